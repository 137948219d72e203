// Who is in which class, and what their accounts are called.
import { findAccount, type Host } from '../../mpe/index.ts';
import { STUDENTS, type Student, studentKey } from '../lessons/index.ts';
import { classErrors } from './messages.ts';

const PREFIX_LENGTH = 5;
const LAST_NUMBER = 999;
const MAX_NAME_LENGTH = 100;

export function allStudents(host: Host): Student[] {
  const order = (student: Student): string => `${student.class} ${student.account}`;
  return [...STUDENTS.all(host).values()].sort((a, b) => (order(a) < order(b) ? -1 : 1));
}

export const membersOf = (host: Host, name: string): Student[] =>
  allStudents(host).filter((student) => student.class === name);

/** The student whose account this is, or else all of the class. Without a name, every student. */
export function studentsNamed(host: Host, text: string | undefined): Student[] {
  if (text === undefined) return allStudents(host);
  const name = text.toUpperCase();
  const student = STUDENTS.find(host, studentKey(name));
  const students = student ? [student] : membersOf(host, name);
  if (students.length > 0) return students;
  throw classErrors.unknown(text, [...new Set(allStudents(host).map((each) => each.class))]);
}

export function className(host: Host, text: string): string {
  if (!/^[A-Z][A-Z0-9-]{0,23}$/i.test(text)) throw classErrors.badName(text);
  const name = text.toUpperCase();
  if (STUDENTS.find(host, studentKey(name))) throw classErrors.isAccount(name);
  return name;
}

/** On one line, without the characters that would steer a terminal or turn the text around. */
export const tidy = (text: string): string =>
  text
    .normalize('NFC')
    .replace(/[\s\p{Cc}\u200b\u202a-\u202e\u2066-\u2069]+/gu, ' ')
    .trim();

export function studentName(text: string): string {
  const name = tidy(text);
  if (name === '' || name.length > MAX_NAME_LENGTH) throw classErrors.badStudent(name, MAX_NAME_LENGTH);
  return name;
}

/** The first free names of the form CS101001: the start of the class's name, and three digits. */
export function freeAccounts(host: Host, name: string, count: number): string[] {
  const prefix = name.replaceAll('-', '').slice(0, PREFIX_LENGTH);
  const classes = new Set([name, ...allStudents(host).map((student) => student.class)]);
  const free = Array.from({ length: LAST_NUMBER }, (_, at) => `${prefix}${String(at + 1).padStart(3, '0')}`).filter(
    (account) => !findAccount(host, account) && !classes.has(account),
  );
  if (free.length < count) throw classErrors.noNumbers(prefix);
  return free.slice(0, count);
}
