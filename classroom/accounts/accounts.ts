// Making, resetting and removing students' accounts. Each is one change, however many students it concerns.
import type { Account, Host, HostChange } from '../../mpe/index.ts';
import {
  findAccount,
  findUser,
  generatePassword,
  groupNamesOf,
  hashPassword,
  jobTable,
  purge,
  SECTOR_BYTES,
  setPassword,
} from '../../mpe/index.ts';
import { addTutorialAccount, TUTORIAL_ACCOUNT } from '../../toydb/index.ts';
import { STUDENTS, type Student, studentKey } from '../lessons/index.ts';
import { DEFAULT_LIMITS, type Limits, MAX_CLASS_SIZE } from './limits.ts';
import { classErrors } from './messages.ts';
import { className, freeAccounts, membersOf, studentName, studentsNamed } from './students.ts';
import { copyTemplate, makeTemplate } from './template.ts';

/** The only time that a password can be read is when it is made. */
export interface Slip extends Student {
  readonly password: string;
}

export interface Enrolment {
  readonly class: string;
  /** Their names, or how many there are. */
  readonly students: readonly string[] | number;
  /** Whether the class must be new, or must exist. Absent, either will do. */
  readonly isNew?: boolean;
  /** For a new class. Late students get the limits of the first. */
  readonly limits?: Limits;
  readonly signal?: AbortSignal;
}

type AccountLimits = Pick<Account, 'sectorLimit' | 'jobLimit' | 'sessionLimit' | 'reportLimit'>;

function limitsFor(host: Host, first: Student | undefined, limits = DEFAULT_LIMITS): AccountLimits {
  const model = first && findAccount(host, first.account);
  if (model) {
    const { sectorLimit, jobLimit, sessionLimit, reportLimit } = model;
    return { sectorLimit, jobLimit, sessionLimit, reportLimit };
  }
  const sectorLimit = (limits.disc * 2 ** 20) / SECTOR_BYTES;
  return { sectorLimit, jobLimit: limits.jobs, sessionLimit: limits.sessions, reportLimit: limits.reportSeconds };
}

/** Hashes are queued a pair at a time, so that a logon never has a whole class's ahead of its own. */
async function withPasswords<Row>(rows: readonly Row[]): Promise<{ row: Row; password: string; hash: string }[]> {
  const made = rows.map((row) => ({ row, password: generatePassword(), hash: '' }));
  const waiting = made.values();
  const hashInTurn = async (): Promise<void> => {
    for (const entry of waiting) entry.hash = await hashPassword(entry.password);
  };
  await Promise.all([hashInTurn(), hashInTurn()]);
  return made;
}

/** The present members, if there is room for so many more. */
function checkSize(host: Host, name: string, count: number, isNew: boolean | undefined): Student[] {
  const members = membersOf(host, name);
  if (isNew === true && members.length > 0) throw classErrors.exists(name);
  if (isNew === false && members.length === 0) throw classErrors.noClass(name);
  if (count < 1) throw classErrors.nobody();
  if (members.length + count > MAX_CLASS_SIZE) throw classErrors.tooMany(MAX_CLASS_SIZE);
  return members;
}

/** The password is the account's, so it also guards any user that the student adds, and only SM can change it. */
export async function enrolStudents(
  host: Host,
  { students, isNew, limits, signal, ...request }: Enrolment,
): Promise<Slip[]> {
  const name = className(host, request.class);
  const count = typeof students === 'number' ? students : students.length;
  const before = checkSize(host, name, count, isNew).length;
  const names =
    typeof students === 'number'
      ? Array.from({ length: count }, (_, at) => `Student ${before + at + 1}`)
      : students.map(studentName);
  const [template, entrants] = await Promise.all([makeTemplate(host), withPasswords(names)]);
  signal?.throwIfAborted();
  return host.change((change) => {
    const settings = limitsFor(host, checkSize(host, name, count, isNew)[0], limits);
    const accounts = freeAccounts(host, name, count);
    return entrants.map(({ row, password, hash }, at) => {
      const student = { account: accounts[at] as string, class: name, name: row };
      addTutorialAccount(change, { name: student.account, password: hash, ...settings });
      copyTemplate(change, template, student.account);
      change.put(STUDENTS, studentKey(student.account), student);
      return { ...student, password };
    });
  });
}

/** Ends the accounts' sessions and jobs, and then calls `edit` for each in one change. */
async function changeAccounts(
  host: Host,
  accounts: readonly string[],
  edit: (change: HostChange, account: string) => void,
): Promise<void> {
  await jobTable(host).abortAll(({ details }) => accounts.includes(details.account));
  await host.change((change) => {
    const late = jobTable(host)
      .list()
      .find(({ isRunning, details }) => isRunning && accounts.includes(details.account));
    if (late) throw classErrors.inUse(late.details.account, late.id);
    for (const account of accounts) edit(change, account);
  });
}

/** Puts a student, a class or ITF3000 back to the start, with the same passwords and limits. Returns the accounts. */
export async function resetAccounts(host: Host, name: string): Promise<string[]> {
  const isTutorial = name.toUpperCase() === TUTORIAL_ACCOUNT;
  const accounts = isTutorial ? [TUTORIAL_ACCOUNT] : studentsNamed(host, name).map(({ account }) => account);
  const template = await makeTemplate(host);
  await changeAccounts(host, accounts, (change, account) => {
    const student = STUDENTS.find(host, studentKey(account));
    if (!student && !isTutorial) throw classErrors.unknown(account, []);
    const settings = { ...findAccount(host, account), name: account, cpuSeconds: 0, connectMinutes: 0 };
    purge(host, change, { account });
    addTutorialAccount(change, settings, { password: findUser(host, `MGR.${account}`)?.password });
    copyTemplate(change, template, account);
    if (student) change.put(STUDENTS, studentKey(account), student);
  });
  host.log.warn({ accounts }, 'accounts were reset');
  return accounts;
}

export async function removeAccounts(host: Host, name: string): Promise<string[]> {
  const accounts = studentsNamed(host, name).map(({ account }) => account);
  await changeAccounts(host, accounts, (change, account) => purge(host, change, { account }));
  host.log.warn({ accounts }, 'accounts were removed');
  return accounts;
}

/** Also takes away any password that the student has put on MGR or on a group, and may have forgotten. */
export async function newPasswords(host: Host, name: string): Promise<Slip[]> {
  const made = await withPasswords(studentsNamed(host, name));
  await host.change((change) => {
    for (const { row: student, hash } of made) {
      if (!findAccount(host, student.account)) throw classErrors.unknown(student.account, []);
      setPassword(change, 'account', student.account, hash);
      setPassword(change, 'user', `MGR.${student.account}`);
      for (const group of groupNamesOf(host, student.account)) setPassword(change, 'group', group);
    }
  });
  host.log.warn({ accounts: made.map(({ row }) => row.account) }, 'accounts got new passwords');
  return made.map(({ row, password }) => ({ ...row, password }));
}
