// Sessions on a real host, typed by the script runner.
import type { Host } from '../../../mpe/host/host.ts';
import { bareHost, MANAGER_PASSWORD } from '../../support/host.ts';
import { run, save } from '../jobs/support.ts';

export const MANAGER = `MANAGER/${MANAGER_PASSWORD}.SYS`;

/** Types `text` after HELLO, going on after errors. `output` is the transcript without the commands themselves. */
export async function session(host: Host, text: string, who = 'ADA.CLASS') {
  const result = await run(host, `HELLO ${who}\nECHO <<\n${text.trim()}`, { keepGoing: true });
  const transcript = result.transcript
    .slice(result.transcript.indexOf('\n<<\n') + 4)
    .replace(/(:BYE\n)?CPU=.*\n?$/, '');
  const shown = transcript.split('\n').filter((line) => !line.startsWith(':'));
  return { ...result, transcript: transcript.trimEnd(), output: shown.join('\n').trimEnd() };
}

/** A fresh system with these text files in ADA's group. */
export async function hostWith(files = {}) {
  const host = await bareHost();
  for (const [name, text] of Object.entries(files)) await save(host, name, text);
  return host;
}

/** What ADA sees when she types `text` on a fresh system that has these files. */
export async function output(text: string, files = {}) {
  return (await session(await hostWith(files), text)).output;
}

/** The lines of a template string, without the indentation of its first. */
export function listing(text: string) {
  const lines = text.replace(/^\n/, '').trimEnd().split('\n');
  const indent = Math.min(...lines.filter(Boolean).map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(indent)).join('\n');
}
