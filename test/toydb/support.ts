// Students' accounts, and their work.
import { type Host, identify, importFile, outsideBytes, runAs } from '../../mpe/index.ts';
import { enrol } from '../../toydb/class/index.ts';
import { checkWork, lessonNamed } from '../../toydb/course/index.ts';
import { tutorialHost } from '../brw/screens/support.ts';

/** A system with the class LAB: the accounts LAB001 and so on. */
export async function classroom(students: number | string[] = 1, limits?) {
  const host = await tutorialHost();
  return { host, slips: await enrol(host, { class: 'LAB', students, limits }) };
}

export const seatOf = (host: Host, account = 'ITF3000', group = 'BRWSPEC') => ({
  host,
  identity: identify(host, { user: 'MGR', account, group }),
  signal: new AbortController().signal,
});

export const check = (seat, lesson: string, exercise: number) =>
  checkWork(seat, lessonNamed(seat.host, lesson), exercise);

export const saveAs = ({ host, identity }, name: string, text: string) =>
  runAs(host, identity, ({ files }) =>
    importFile(files, outsideBytes(name, Buffer.from(text)), name, { replace: true }),
  );
