// Where each student stands, and the class as CSV.
import type { Host } from '../../mpe/index.ts';
import { csvCell, guarded } from '../../tabular/index.ts';
import type { Lesson, Progress, Score, Student } from '../lessons/index.ts';
import { allLessons, progressOf, scoreIn } from '../lessons/index.ts';
import type { Slip } from './accounts.ts';

/** A student's progress, with a score for each of the lessons. */
export function standingOf(
  host: Host,
  { account }: Student,
  lessons: readonly Lesson[],
): Progress & { readonly scores: Score[] } {
  const progress = progressOf(host, { user: 'MGR', account });
  return { ...progress, scores: lessons.map((lesson) => scoreIn(lesson, progress)) };
}

/** A cell that a spreadsheet would take for a formula gets an apostrophe before it. */
const csv = (rows: (string | number)[][]): string =>
  rows.map((cells) => `${cells.map((cell) => csvCell(guarded(String(cell)))).join()}\n`).join('');

export function slipsCsv(slips: readonly Slip[]): string {
  return csv([
    ['student', 'logon'],
    ...slips.map(({ name, account, password }) => [name, `MGR.${account}/${password}`]),
  ]);
}

export function studentsCsv(students: readonly Student[]): string {
  return csv([['class', 'student', 'account'], ...students.map((one) => [one.class, one.name, one.account])]);
}

function localTime(time: number | undefined): string {
  if (time === undefined) return '';
  const shifted = new Date(time - new Date(time).getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, 16).replace('T', ' ');
}

export function resultsCsv(host: Host, students: readonly Student[]): string {
  const lessons = allLessons(host);
  const totals = lessons.flatMap((lesson) => {
    const { exercises, questions } = scoreIn(lesson, { done: [], answers: {} });
    return [`${lesson.id} exercises (of ${exercises})`, `${lesson.id} quiz (of ${questions})`];
  });
  const rows = students.map((student) => {
    const { scores, active, failure } = standingOf(host, student, lessons);
    const marks = scores.flatMap(({ done, right }) => [done, right]);
    const failed = failure ? `${failure.lesson}, exercise ${failure.exercise}: ${failure.message}` : '';
    return [student.class, student.name, student.account, ...marks, localTime(active), failed];
  });
  return csv([['class', 'student', 'account', ...totals, 'last active', 'last failed check'], ...rows]);
}
