// The package's entry: one system, opened in your own process.

import { text as textOf } from 'node:stream/consumers';
import {
  attachTerminal,
  jobTable,
  outsideBytes,
  printoutName,
  readOutsideText,
  runScript,
  spooler,
} from './mpe/index.ts';
import { openHost } from './operator/index.ts';

export interface BootOptions {
  /** The data folder, which is set up on first use. Absent: HP3000_DATA, or else the user's data folder. */
  readonly data?: string;
  /** Where the clock starts. */
  readonly now?: Date;
  /** For a new system. Absent: HP3000_MANAGER_PASSWORD, or else one that is generated and written to stderr. */
  readonly managerPassword?: string;
}

export interface RunOptions {
  /** Goes on after an error. The script has failed all the same. */
  readonly keepGoing?: boolean;
  readonly signal?: AbortSignal;
}

export interface RunResult {
  /** No command failed unguarded, and no job failed. */
  readonly ok: boolean;
  readonly transcript: string;
  /** Lines count from 1. */
  readonly failures: readonly { readonly line: number; readonly message: string }[];
  /** What the script and its jobs printed, named as `O12-J5-CUSTREP1`, with a form feed between pages. */
  readonly printouts: readonly { readonly name: string; readonly text: string }[];
}

/** The terminal's end of an HP line. */
export interface Connection {
  write(bytes: Uint8Array): void;
  /** The Break key. */
  break(): void;
  close(): void;
}

export interface System {
  /** Does what `hp3000 run` does with this text. */
  run(script: string, options?: RunOptions): Promise<RunResult>;
  /** Opens a line, on which the host prompts for a logon. `receive` gets all that the host sends. */
  attach(receive: (bytes: Uint8Array) => void, onHangUp?: () => void): Connection;
  /** Ends the sessions and jobs, and lets go of the data folder. */
  close(): Promise<void>;
}

/** Rejects if another process, or another `boot`, has the data folder. */
export async function boot({ data, now, managerPassword }: BootOptions = {}): Promise<System> {
  const host = await openHost({ data, now, managerPassword, note: console.error });
  jobTable(host).queue.serve();
  return {
    async run(script, { keepGoing, signal } = {}) {
      let transcript = '';
      const printouts: { name: string; text: string }[] = [];
      const lines = await readOutsideText(outsideBytes('The script', Buffer.from(script)));
      const { ok, failures } = await runScript(host, lines, {
        keepGoing,
        signal,
        transcript(text) {
          transcript += text;
        },
        async printed(file) {
          printouts.push({ name: printoutName(file), text: await textOf(spooler(host).text(file)) });
        },
      });
      return { ok, transcript, failures, printouts };
    },
    attach(receive, onHangUp = () => {}) {
      const line = attachTerminal(host, { send: (bytes) => void receive(bytes), hangUp: onHangUp });
      return { write: (bytes) => line.receive(bytes), break: () => line.break(), close: () => line.disconnect() };
    },
    close: () => host.close(),
  };
}
