// hp3000 class: the students' accounts, for whoever owns the data folder.

import {
  enrolStudents,
  giveFile,
  type Limits,
  newPasswords,
  readRoster,
  removeAccounts,
  resetAccounts,
  resultsCsv,
  slipsCsv,
  studentsCsv,
  studentsNamed,
} from '../../classroom/index.ts';
import { type Caller, localFile, type Operation } from '../system/index.ts';
import { classNotes } from './messages.ts';
import type { PutRequest } from './transfer.ts';

export interface Named {
  readonly name: string;
}

export interface EnrolRequest extends Named {
  readonly isNew: boolean;
  readonly names?: readonly string[];
  readonly size?: number;
  readonly roster?: string;
  readonly column?: string;
  readonly limits?: Limits;
}

async function rosterNames(caller: Caller, path: string, column: string | undefined): Promise<string[]> {
  const { names, headings } = await readRoster(await localFile(caller, path), column);
  await caller.note(classNotes.rosterRead(names.length, headings));
  for (const name of new Set(names.filter((each, at) => names.indexOf(each) < at))) {
    await caller.note(classNotes.twice(name));
  }
  return names;
}

export const enrol: Operation<EnrolRequest> = async ({ host, caller, signal }, request) => {
  const { name, isNew, names = [], size, roster, column, limits } = request;
  const students = roster ? await rosterNames(caller, roster, column) : (size ?? names);
  const slips = await enrolStudents(host, { class: name, students, isNew, limits, signal });
  await caller.print(slipsCsv(slips));
  await caller.note(classNotes.shownOnce);
};

export const list: Operation<Partial<Named>> = ({ host, caller }, { name }) =>
  caller.print(studentsCsv(studentsNamed(host, name)));

export const results: Operation<Partial<Named>> = ({ host, caller }, { name }) =>
  caller.print(resultsCsv(host, studentsNamed(host, name)));

export const password: Operation<Named> = async ({ host, caller }, { name }) =>
  caller.print(slipsCsv(await newPasswords(host, name)));

export const reset: Operation<Named> = async ({ host, caller }, { name }) =>
  caller.note(classNotes.done('Reset', await resetAccounts(host, name)));

export const remove: Operation<Named> = async ({ host, caller }, { name }) =>
  caller.note(classNotes.done('Removed', await removeAccounts(host, name)));

/** As for `put`, but `name` is the class, and `file` the name in each account. */
type GiveRequest = Omit<PutRequest, 'logon'> & { readonly file: string };

export const give: Operation<GiveRequest> = async ({ host, caller, signal }, request) => {
  const students = studentsNamed(host, request.name);
  const { binary, rec: recordBytes, replace } = request;
  const file = await localFile(caller, request.local);
  const gift = { file, name: request.file, binary, recordBytes, replace, signal };
  const refusals = await giveFile(host, students, gift);
  for (const refusal of refusals) await caller.note(refusal);
  await caller.note(classNotes.given(students.length - refusals.length, students.length));
  return refusals.length === 0;
};
