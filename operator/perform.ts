// Runs one operation for the person at this terminal, and sets the exit status.

import { CommanderError } from 'commander';
import { HostError } from '../base/index.ts';
import { Host } from '../mpe/index.ts';
import { type OperationName, type RequestOf, runOperation, serveCaller } from './operations/index.ts';
import type { Caller, Channel } from './system/index.ts';
import { dataFolder, LocalCaller, operatorErrors, operatorNotes, reachSystem, UsageError } from './system/index.ts';

export interface PerformOptions {
  readonly data?: string;
  readonly now?: Date;
  /**
   * The file that the operation will read. A pipe is drained before the data folder is taken, or two commands
   * joined by one would wait for each other.
   */
  readonly input?: string;
}

/** The first Control-C or SIGTERM stops the work tidily; a second ends the process, which the store survives. */
function interruption(): AbortSignal {
  const interrupt = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM']) process.once(name, () => interrupt.abort(operatorErrors.interrupted()));
  return interrupt.signal;
}

async function callServer(
  server: Channel,
  caller: Caller,
  signal: AbortSignal,
  call: [string, unknown],
): Promise<boolean> {
  serveCaller(server, caller);
  signal.addEventListener('abort', () => server.close());
  try {
    return (await server.call(...call)) === true;
  } catch (error) {
    throw signal.aborted ? signal.reason : error;
  }
}

export async function perform<Name extends OperationName>(
  name: Name,
  request: RequestOf<Name>,
  { data, now, input }: PerformOptions,
): Promise<void> {
  const caller = new LocalCaller();
  if (input !== undefined) await caller.size(input);
  const signal = interruption();
  const system = await reachSystem({ data, now, note: (line) => void caller.note(line) }, signal);
  try {
    if (now && !(system instanceof Host)) throw operatorErrors.served(dataFolder(data), '--now cannot set the clock');
    const done = await (system instanceof Host
      ? runOperation(name, { host: system, caller, signal }, request)
      : callServer(system, caller, signal, [name, request]));
    process.exitCode = done ? 0 : 1;
  } finally {
    await caller.close();
    await system.close();
  }
}

/** Tells the user what ended the command, without a stack trace, and sets the exit status. */
export function reportFailure(error: unknown): void {
  // Commander has printed its own message already.
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    return;
  }
  const expected = error instanceof HostError;
  console.error(expected ? error.message : operatorNotes.fault(error));
  if (!expected && process.env.HP3000_DEBUG) console.error(error);
  process.exitCode = error instanceof UsageError ? 2 : 1;
}
