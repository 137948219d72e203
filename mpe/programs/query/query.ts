// QUERY: looks at and changes the entries of an IMAGE database.
import { formatDateTime } from '../../host/clock.ts';
import type { Process } from '../../process/process.ts';
import { obey } from './commands.ts';
import { queryTexts as texts } from './messages.ts';
import { Session } from './session.ts';
import { Words } from './words.ts';

export async function run(process: Process): Promise<void> {
  const session = new Session(process);
  await process.print(...texts.banner(formatDateTime(process.host.clock.now())));
  try {
    await session.dialogue.converse((line) => obey(session, new Words(line)));
  } finally {
    if (!process.signal.aborted) await session.closePrinter();
  }
}
