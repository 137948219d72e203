// Students' accounts, and their work.

import { enrolStudents } from '../../classroom/accounts/accounts.ts';
import { checkWork } from '../../classroom/checks/check.ts';
import { lessonNamed } from '../../classroom/lessons/library.ts';
import type { Host } from '../../mpe/host/host.ts';
import { importFile } from '../../mpe/io/import.ts';
import { outsideBytes } from '../../mpe/io/text.ts';
import { identify } from '../../mpe/jobs/authenticate.ts';
import { runAs } from '../../mpe/jobs/run-as.ts';
import { tutorialHost } from '../brw/screens/support.ts';

/** A system with the class LAB: the accounts LAB001 and so on. */
export async function classroom(students: number | string[] = 1, limits?) {
  const host = await tutorialHost();
  return { host, slips: await enrolStudents(host, { class: 'LAB', students, limits }) };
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
