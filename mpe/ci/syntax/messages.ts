// What can be wrong with the parameters of a command. The messages are ours.
import { eitherOf, own } from '../../../base/index.ts';

const upper = (text: string): string => text.toUpperCase();

export const syntaxErrors = {
  missingParameter: (name: string) => own(`The parameter ${upper(name)} is required.`),
  tooManyParameters: () => own('There are too many parameters.'),
  givenTwice: (name: string) => own(`${upper(name)} is given twice.`),
  takesNoValue: (name: string) => own(`${upper(name)} takes no value.`),
  needsValue: (name: string) => own(`${upper(name)} needs "=" and a value.`),
  unknownKeyword: (known: readonly string[]) =>
    own(known.length > 0 ? `Expected the keyword ${eitherOf(known.map(upper))}.` : 'This command has no such keyword.'),
  unsupportedOption: (name: string) => own(`${upper(name)} is not supported on this system.`),
  conflict: (names: readonly string[]) => own(`Give only one of ${eitherOf(names.map(upper))}.`),
  openQuote: () => own('The closing quote is missing.'),
  expected: (what: string) => own(`Expected ${what}.`),
  expectedInteger: (lowest: number, highest: number) => own(`Expected a number from ${lowest} to ${highest}.`),
  expectedName: () => own('Expected 1 to 8 letters or digits, with a letter first.'),
  expectedFile: () => own('Expected a file name.'),
  expectedOneOf: (words: readonly string[]) => own(`Expected ${eitherOf(words)}.`),
  posixName: () =>
    own('POSIX file names are not supported on this system, except /ACCOUNT/GROUP/FILE and ./FILE in capitals.'),
  badEdit: () => own('The text to change is not in the line.'),
};
