// What the class commands say. All of it is ours.
import { own } from '../../base/index.ts';

const quoted = (text: string): string => JSON.stringify(text.slice(0, 40));

export const classErrors = {
  badName: (name: string) =>
    own(`${quoted(name)} cannot name a class. Give up to 24 letters, digits and hyphens, a letter first.`),
  exists: (name: string) =>
    own(`The class ${name} exists already. "hp3000 class add" adds a student to it; nothing was changed.`),
  isAccount: (name: string) => own(`${name} is the name of a student's account. Give the class another.`),
  unknown: (name: string, classes: readonly string[]) =>
    own(
      `${quoted(name)} is neither a class nor a student's account. ` +
        (classes.length > 0 ? `The classes are ${classes.join(', ')}.` : '"hp3000 class create" makes a class.'),
    ),
  noClass: (name: string) => own(`There is no class ${name}. "hp3000 class create" makes one.`),
  nobody: () => own('There is no student to add.'),
  tooMany: (limit: number) => own(`A class may have ${limit} students.`),
  noNumbers: (prefix: string) => own(`Too many accounts begin with ${prefix}. Give the class another name.`),
  badStudent: (name: string, limit: number) =>
    own(`${quoted(name)} cannot name a student. Give 1 to ${limit} characters.`),
  inUse: (account: string, id: string) =>
    own(`${id} is still logged on to ${account}, so nothing was changed. Try again.`),
  largeFile: (name: string, megabytes: number) => own(`${name} is larger than ${megabytes} MB.`),
  hasFile: (name: string) => own(`${name} exists, and was left alone. Add --replace to overwrite it.`),
};

export const rosterErrors = {
  notText: (file: string) => own(`${file} is not text. In a spreadsheet, save the roster as CSV.`),
  malformed: (file: string, line: number) => own(`${file}, line ${line}: a quotation mark is never closed.`),
  garbled: (file: string, line: number) =>
    own(`${file}, line ${line}: an accent is garbled. Save the roster again, as CSV in UTF-8.`),
  empty: (file: string) => own(`${file} names no students.`),
  noColumn: (file: string, column: string) => own(`${file} has no column headed ${quoted(column)}.`),
  unclear: (file: string, line: number) =>
    own(
      `${file}, line ${line}: it is not clear which column has the names. Head it "name", or give its heading with --column.`,
    ),
  noName: (file: string, line: number) => own(`${file}, line ${line}: the row has no name.`),
  strayCells: (file: string, line: number) =>
    own(`${file}, line ${line}: the row has more cells than headings. Put a name with a comma in quotes.`),
};
