// EDITOR (EDIT/3000): a line editor that works on a copy of the text until it is kept.

import type { Process } from '../../process/process.ts';
import { obey } from './commands.ts';
import { rescue } from './keep.ts';
import { editorErrors as errors, editorTexts as texts } from './messages.ts';
import { EditorScanner } from './scanner.ts';
import { Session } from './session.ts';

/** INFO is the list file or a first command. Deviation: EDITOR reads a plain file name in INFO with TEXT. */
function takeInfo(session: Session, info: string): void {
  if (/^[*$]/.test(info)) session.listFile = info;
  else if (/^[\w./]+$/.test(info)) session.follow([`TEXT ${info}`]);
  else if (info) session.follow([info]);
}

export async function run(process: Process): Promise<void> {
  const session = new Session(process);
  await session.greet(texts.title);
  takeInfo(session, process.info.trim());
  try {
    await session.converse((line) => obey(session, new EditorScanner(line)));
  } finally {
    if (session.work.changed && process.tty.kind === 'line') await rescue(session);
  }
  if (session.work.changed) throw errors.unkept();
}
