// QUERY: looks at and changes the entries of an IMAGE database.

import { HostError } from '../../../base/error.ts';
import { runCommand } from '../../ci/command-loop.ts';
import { formatDateTime } from '../../host/clock.ts';
import type { Process } from '../../process/process.ts';
import { printableError } from '../subsystem/listing.ts';
import { commandNamed } from './commands.ts';
import { Interrupted } from './dialogue.ts';
import { queryErrors as errors, queryTexts as texts } from './messages.ts';
import { Session } from './session.ts';
import { Words } from './words.ts';

export async function run(process: Process): Promise<void> {
  const session = new Session(process);
  await process.print(...texts.banner(formatDateTime(process.host.clock.now())));
  try {
    for (let more = true; more; ) more = await obeyNext(session).catch((error) => recover(session, error));
  } finally {
    if (!process.signal.aborted) await session.closePrinter();
  }
}

/** False when QUERY should end. */
async function obeyNext(session: Session): Promise<boolean> {
  const line = await session.dialogue.command();
  const { confirmationSkipped } = session;
  session.confirmationSkipped = false;
  if (line === undefined) return false;
  if (line === '' || (confirmationSkipped && /^Y(ES)?$/i.test(line))) return true;
  if (line.startsWith(':')) return obeyMpe(session, line.slice(1)).then(() => true);
  const words = new Words(line);
  const command = commandNamed(words.expect(/[A-Z][A-Z-]*/iy, 'a command'));
  await command.run(session, words);
  return command.name !== 'EXIT';
}

/** The command interpreter shows its own errors. */
async function obeyMpe({ process }: Session, line: string): Promise<void> {
  if (await runCommand(process, line)) throw errors.mpeFailed();
}

/** Later commands may rest on the one that failed, so a job or an XEQ file goes no further. */
async function recover({ process, dialogue }: Session, error: unknown): Promise<true> {
  if (process.signal.aborted) throw error;
  if (error instanceof Interrupted) await process.print(texts.interrupted);
  else if (!(error instanceof HostError)) throw error;
  else if (dialogue.inJob) throw printableError(error);
  else await process.complain(printableError(error));
  await dialogue.abandonFile();
  return true;
}
