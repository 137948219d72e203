// What the class commands say. All of it is ours.
import { HostError } from '../../base/index.ts';

const quoted = (text: string): string => JSON.stringify(text.slice(0, 40));

export const classErrors = {
  badName: (name: string) =>
    new HostError(`${quoted(name)} cannot name a class. Give up to 24 letters, digits and hyphens, a letter first.`),
  exists: (name: string) =>
    new HostError(`The class ${name} exists already. "hp3000 class add" adds a student to it; nothing was changed.`),
  isAccount: (name: string) => new HostError(`${name} is the name of a student's account. Give the class another.`),
  unknown: (name: string, classes: readonly string[]) =>
    new HostError(
      `${quoted(name)} is neither a class nor a student's account. ` +
        (classes.length > 0 ? `The classes are ${classes.join(', ')}.` : '"hp3000 class create" makes a class.'),
    ),
  noClass: (name: string) => new HostError(`There is no class ${name}. "hp3000 class create" makes one.`),
  nobody: () => new HostError('There is no student to add.'),
  tooMany: (limit: number) => new HostError(`A class may have ${limit} students.`),
  noNumbers: (prefix: string) => new HostError(`Too many accounts begin with ${prefix}. Give the class another name.`),
  badStudent: (name: string, limit: number) =>
    new HostError(`${quoted(name)} cannot name a student. Give 1 to ${limit} characters.`),
  inUse: (account: string, id: string) =>
    new HostError(`${id} is still logged on to ${account}, so nothing was changed. Try again.`),
  largeFile: (name: string, megabytes: number) => new HostError(`${name} is larger than ${megabytes} MB.`),
  hasFile: (name: string) => new HostError(`${name} exists, and was left alone. Add --replace to overwrite it.`),
};

export const rosterErrors = {
  notText: (file: string) => new HostError(`${file} is not text. In a spreadsheet, save the roster as CSV.`),
  malformed: (file: string, line: number) => new HostError(`${file}, line ${line}: a quotation mark is never closed.`),
  garbled: (file: string, line: number) =>
    new HostError(`${file}, line ${line}: an accent is garbled. Save the roster again, as CSV in UTF-8.`),
  empty: (file: string) => new HostError(`${file} names no students.`),
  noColumn: (file: string, column: string) => new HostError(`${file} has no column headed ${quoted(column)}.`),
  unclear: (file: string, line: number) =>
    new HostError(
      `${file}, line ${line}: it is not clear which column has the names. Head it "name", or give its heading with --column.`,
    ),
  noName: (file: string, line: number) => new HostError(`${file}, line ${line}: the row has no name.`),
  strayCells: (file: string, line: number) =>
    new HostError(`${file}, line ${line}: the row has more cells than headings. Put a name with a comma in quotes.`),
};
