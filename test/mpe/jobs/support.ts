// Scripts, files and terminals on a bare host, for the tests of jobs and the spooler.
import { expect, vi } from 'vitest';
import { Terminal } from '../../../emulator/terminal.ts';
import { textAttributes } from '../../../mpe/files/label.ts';
import type { Host } from '../../../mpe/host/host.ts';
import { DiscOutput, writeLines } from '../../../mpe/io/disc-output.ts';
import { runScript, type ScriptOptions } from '../../../mpe/jobs/script.ts';
import { attachTerminal } from '../../../mpe/jobs/terminal.ts';
import { readPages } from '../../../mpe/spool/pages.ts';
import type { SpoolFile } from '../../../mpe/spool/spool-file.ts';
import { filesOf, MANAGER_PASSWORD } from '../../support/host.ts';

export const MANAGER = `HELLO MANAGER/${MANAGER_PASSWORD}.SYS`;

/** The lines of an indented template string. */
const linesOf = (text: string) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.trim());

export async function pagesOf(host: Host, file: SpoolFile) {
  const pages: string[][] = [];
  for await (const { lines } of readPages(host.disc, file)) pages.push(lines);
  return pages;
}

/** Runs a script. `printed` has the text of each printout. */
export async function run(host: Host, script: string, options: ScriptOptions = {}) {
  let transcript = '';
  const printed: string[] = [];
  const result = await runScript(host, linesOf(script), {
    transcript: (text) => {
      transcript += text;
    },
    printed: async (file) => {
      printed.push((await pagesOf(host, file)).flat().join('\n'));
    },
    ...options,
  });
  return { ...result, transcript, printed };
}

/** Runs a script that must succeed. */
export async function succeed(host: Host, script: string, options: ScriptOptions = {}) {
  const result = await run(host, script, options);
  expect(result.ok, result.transcript + result.printed.join('\n')).toBe(true);
  return result;
}

/** Saves a text file in ADA's home group. */
export async function save(host: Host, name: string, text: string | string[], attributes = {}) {
  const files = filesOf(host);
  const lines = typeof text === 'string' ? linesOf(text) : text;
  const output = await DiscOutput.open(files, files.name(name), {
    attributes: { ...textAttributes(lines), ...attributes },
    existing: 'replace',
  });
  if (!('cctl' in attributes)) return writeLines(output, lines);
  for (const line of lines) output.put(Buffer.from(line, 'latin1'));
  return output.close();
}

export const until = (check: () => unknown) => vi.waitFor(check, { timeout: 20_000, interval: 5 });

/** A real emulated terminal on a line to the host. */
export function terminalOn(host: Host) {
  const screen = new Terminal({ send: (bytes) => attached.receive(bytes) });
  const hangUp = vi.fn();
  const attached = attachTerminal(host, { send: (bytes) => screen.write(bytes), hangUp });
  const text = () =>
    screen
      .lines()
      .map((line) => line.trimEnd())
      .join('\n')
      .trimEnd();
  const sees = (wanted: string) => until(() => expect(text()).toContain(wanted));
  /** Waits for the prompt, and types a line at it. */
  const answer = async (prompt: string, line: string) => {
    await until(() => expect(text().split('\n').at(-1)).toBe(prompt));
    const before = text();
    screen.type(line);
    screen.press('Return');
    await until(() => expect(text()).not.toBe(before));
  };
  return { attached, hangUp, text, sees, answer };
}

export async function loggedOn(host: Host, hello: string) {
  const terminal = terminalOn(host);
  await terminal.answer('MPE/iX:', hello);
  await until(() => expect(terminal.text()).toMatch(/\n:$/));
  return terminal;
}
