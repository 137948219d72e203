// EDITOR's messages. Those in capitals are HP's as recalled, without HP's numbers; the rest are ours.
import { own } from '../../../base/index.ts';

export const editorTexts = {
  title: 'EDIT/3000',
  interrupted: '...',
  unnumbered: 'FILE UNNUMBERED',
  exists: (name: string) => `${name} ALREADY EXISTS - RESPOND YES TO PURGE OLD AND KEEP NEW`,
  purgeOld: 'PURGE OLD?',
  notKept: 'PURGE OF OLD FILE NOT CONFIRMED - TEXT NOT KEPT',
  okToClear: 'IF IT IS OK TO CLEAR RESPOND "YES"',
  clear: 'CLEAR?',
  notCleared: 'CLEAR NOT CONFIRMED - TEXT IS UNCHANGED',
  deleted: (count: number) => `NUMBER OF LINES DELETED = ${count}`,
  joined: (count: number) => `NUMBER OF LINES JOINED = ${count}`,
  modify: (number: string) => `MODIFY${number}`,
  changedMeanwhile: (name: string) => `${name} has been changed by someone else since it was read.`,
  widened: (name: string, bytes: number) => `The records of ${name} now have ${bytes} bytes, to hold its longest line.`,
  respaced: 'The added lines have been numbered more closely, to make room.',
  unchanged: (text: string) => `No line of the range holds "${text}".`,
  help: (syntax: string, summary: string) => [syntax, `    ${summary}`],
  helpFoot: [
    '',
    'A command may be cut to its first letter (COPY to CO), and a Q after it keeps',
    'it quiet. A semicolon separates commands, and :command gives one to MPE.',
    'A line is 3, 2.1, FIRST, LAST, * (the current one) or "text", with +n or -n',
    'if you like. A range is a line, line/line or ALL.',
  ],
};

export const editorErrors = {
  unsupported: (word: string) => own(`EDITOR's ${word} is not supported.`),
  expected: (wanted: string, found: string) => own(`Expected ${wanted}, but found ${found || 'nothing'}.`),
  openString: (mark: string) => own(`The string that starts with ${mark} has no end.`),
  emptyString: () => own('The string to look for is empty.'),
  badNumber: (text: string) => own(`${text} is no line number: they run from .001 to 99999.999.`),
  empty: () => own('There are no lines yet. TEXT reads a file, and ADD takes new lines.'),
  noLine: (number: number) => own(`There is no line ${number}.`),
  noLines: (from: number, to: number) => own(`There are no lines from ${from} to ${to}.`),
  beyond: (offset: number) => own(`Counting ${offset} lines from there leads out of the text.`),
  notFound: (text: string) => own(`STRING NOT FOUND: "${text}"`),
  noRoom: (number: number) => own(`There is no room for the lines after ${number}. GATHER ALL renumbers.`),
  lineTooLong: (number: number, most: number) => own(`Line ${number} would have over ${most} characters.`),
  tooLarge: (lines: number, characters: number) =>
    own(`EDITOR holds at most ${lines} lines and ${characters} characters.`),
  noName: () => own('This text has no file yet: give KEEP a name.'),
  notForKeep: (name: string) => own(`KEEP writes a whole disc file, which the equation for ${name} rules out.`),
  unkept: () => own('The input ended before the changes were kept.'),
  unfinished: (number: number) => own(`The input ended while line ${number} was being changed.`),
};
