// A session on a real host, typed at line by line.
import { ACCOUNTS, USERS } from '../../../mpe/accounts/directory.ts';
import { interpret } from '../../../mpe/ci/interpreter.ts';
import { hidePasswords } from '../../../mpe/ci/secrets.ts';
import { DiscOutput, type Host, textAttributes, writeLines } from '../../../mpe/index.ts';
import { Logon } from '../../../mpe/process/logon.ts';
import { bareHost, filesOf } from '../../support/host.ts';

export function logonOf(host: Host, who, tty, kind = 'session') {
  const [user, account, named] = who.split(/[.,]/);
  const { home, capabilities } = host.disc.row(USERS, `${user}.${account}`);
  const allowed = capabilities.filter((each) => host.disc.row(ACCOUNTS, account).capabilities.includes(each));
  const identity = { user, account, group: named ?? home, home, capabilities: allowed };
  return new Logon(host, { kind, number: 1, identity, tty });
}

export const linesOf = (text) => text.trim().split(/\n */);

/** Types each line of `text` at the next prompt. `output` is what was printed, and `transcript` has the prompts too. */
export async function session(host: Host, text, { who = 'ADA.CLASS', kind = 'session' } = {}) {
  const lines = linesOf(text);
  const result = { output: '', transcript: '', failures: [], outcome: undefined };
  const tty = {
    kind: kind === 'job' ? 'batch' : 'script',
    async write(text) {
      result.output += text;
      result.transcript += text;
    },
    async read({ prompt = '', hidden } = {}) {
      const text = lines.shift();
      if (text === undefined) return { kind: 'end' };
      result.transcript += `${prompt}${hidden ? '' : hidePasswords(text)}\n`;
      return { kind: 'text', text };
    },
    setMode() {},
    onBreak: () => () => {},
  };
  const logon = logonOf(host, who, tty, kind);
  result.outcome = await interpret(logon, { failed: (error) => result.failures.push(error.message) });
  await logon.files.close();
  return result;
}

/** Stores text files in ADA's group, or where their names say. */
export async function store(host: Host, files) {
  const system = filesOf(host, 'ADA.CLASS,LAB', ['SF', 'SM']);
  for (const [name, text] of Object.entries(files)) {
    const lines = Array.isArray(text) ? text : linesOf(text);
    const options = { attributes: textAttributes(lines), existing: 'replace' };
    await writeLines(await DiscOutput.open(system, system.name(name), options), lines);
  }
}

/** What ADA sees when she types `text` on a fresh system that has these files. */
export async function output(text, files = {}, options = {}) {
  const host = await bareHost();
  await store(host, files);
  return (await session(host, text, options)).output.trimEnd();
}
