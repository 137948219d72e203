// hp3000 run: a script, its transcript, its printouts and its verdict.

import { join } from 'node:path';
import type { ScriptOptions, ScriptResult, SpoolFile } from '../../mpe/index.ts';
import { printoutName, readOutsideText, runScript, spooler } from '../../mpe/index.ts';
import { type Caller, deliver, localFile, type Operation } from '../system/index.ts';
import { runNotes } from './messages.ts';

/** The transcript is gathered for this long, since each piece may cross a socket. */
const GATHER_MS = 20;
const GATHER_LENGTH = 65_536;

export interface RunRequest extends Pick<ScriptOptions, 'keepGoing' | 'variables'> {
  /** A path, or `-`. */
  readonly script: string;
  /** The folder for what is printed. */
  readonly printer?: string;
}

class Transcript {
  readonly #caller: Caller;
  #held = '';
  #timer: NodeJS.Timeout | undefined;
  #sent: Promise<void> = Promise.resolve();

  constructor(caller: Caller) {
    this.#caller = caller;
  }

  async add(text: string): Promise<void> {
    this.#held += text;
    if (this.#held.length > GATHER_LENGTH) await this.flush();
    else this.#timer ??= setTimeout(() => this.flush().catch(() => {}), GATHER_MS);
  }

  /** Rejects if any piece so far could not be written. */
  flush(): Promise<void> {
    clearTimeout(this.#timer);
    const text = this.#held;
    this.#timer = undefined;
    this.#held = '';
    if (text) this.#sent = this.#sent.then(() => this.#caller.print(text));
    return this.#sent;
  }
}

function verdict(script: string, { failures, jobs }: ScriptResult): string[] {
  return [
    ...failures.map(({ line, message }) => runNotes.failed(script, line, message)),
    ...jobs.flatMap((job) => (job.state === 'done' || job.state === 'cancelled' ? [] : runNotes.job(job))),
  ];
}

export const run: Operation<RunRequest> = async ({ host, caller, signal }, { script, printer, ...options }) => {
  const file = await localFile(caller, script);
  const lines = await readOutsideText(file);
  if (lines.length === 0) await caller.note(runNotes.empty(file.name));
  if (printer !== undefined) await caller.makeFolder(printer);
  const transcript = new Transcript(caller);
  const printed = async (printout: SpoolFile): Promise<void> => {
    if (printer === undefined) return;
    const path = join(printer, `${printoutName(printout)}.txt`);
    await deliver(caller, path, spooler(host).text(printout, printout.copies));
  };
  const running = runScript(host, lines, { ...options, signal, printed, transcript: (text) => transcript.add(text) });
  const result = await running.finally(() => transcript.flush());
  for (const line of verdict(file.name, result)) await caller.note(line);
  return result.ok;
};
