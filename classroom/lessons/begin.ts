// Lets a student begin a lesson from the solution of the one before.

import { DiscOutput, type FileName, FileSystem, fullName, type Logon, writeLines } from '../../mpe/index.ts';
import { SPECIFICATION } from '../../toydb/index.ts';
import { solutionText } from './library.ts';
import { beginNotes, lessonErrors } from './messages.ts';
import type { Lesson } from './schema.ts';

const SPARE_NAMES = Array.from({ length: 99 }, (_, at) => `KEPT${at + 1}`);

/** Renames the student's own file, if there is one, and says so. It keeps its lockword. */
async function setAside(files: FileSystem, name: FileName): Promise<string[]> {
  const old = files.find(name, 'permanent');
  if (!old) return [];
  files.checkCreator(old);
  const spare = SPARE_NAMES.map((file) => ({ ...name, file })).find((each) => !files.find(each));
  if (!spare) throw lessonErrors.noSpareName();
  await files.move(old, spare, 'permanent', true);
  return [beginNotes.kept(fullName(spare))];
}

/** Nothing of the student's is lost. Returns sentences that say what was done. */
export async function beginLesson(
  { host, identity }: Pick<Logon, 'host' | 'identity'>,
  { start }: Lesson,
): Promise<string[]> {
  // Files of its own, so that a report that is open at the terminal counts as busy.
  const files = new FileSystem(host, { identity });
  const notes: string[] = [];
  for (const { file, solution } of start) {
    const name = files.name(file);
    const kept = await setAside(files, name);
    const output = await DiscOutput.open(files, name, { attributes: SPECIFICATION, existing: 'refuse' });
    await writeLines(output, solutionText(solution).trimEnd().split('\n'));
    notes.push(beginNotes.copied(fullName(name), name.lockword), ...kept);
  }
  return notes;
}
