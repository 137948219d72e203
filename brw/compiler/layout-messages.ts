// What the compiler says about the layout. None of it is known to be HP's wording.

import { suggestion } from '../../base/index.ts';
import { withoutLockword } from '../spec/index.ts';

const DEGREES = {
  S: 'a count of leading characters',
  D: 'Y, M, W or D',
  T: 'H, M or S',
  N: 'a power of ten from -6 to 12, such as 3 for thousands',
};

export const LAYOUT_MESSAGES = {
  notAnItem: (text: string) => `${text} is not an item; give the formula to a layout calculated item`,
  badColCalc: (word: string, known: readonly string[]) =>
    `Column calculation ${word} is not one of ${known.join(', ')}${suggestion(word, known)}`,
  badLevels: () => 'Write the reset level (R, P, 1 to 9), then a comma and the source level (D, P, 1 to 9): AVG 1,2',
  noLevel: (level: string | number) => `The report has no sort level ${level}`,
  coarseSource: (source: string, reset: string) => `Source level ${source} is outside reset level ${reset}`,
  notNumber: (kind: string, item: string) => `${kind} needs a number, and ${item} is not one`,
  calcOnItem: (item: string) => `CALC applies only to a layout calculated item, and ${item} is not one`,
  calcWithLevels: () => 'CALC takes no levels',
  calcFails: (item: string, reason: string) => `${item} cannot be calculated from this lineset's items: ${reason}`,
  faultyEntry: (item: string) => `The entry of ${item} in this lineset has an error`,
  onlyFor: (what: string, kind: string) => `${what} applies only to ${kind}`,
  tooDeep: (name: string, limit: number) =>
    `With the layout items that it uses, ${name} is nested more than ${limit} deep`,
  badDegree: (item: string, kind: keyof typeof DEGREES) => `A break on part of ${item} takes ${DEGREES[kind]}`,
  pastWidth: (what: string, end: number, width: number) => `${what} ends in column ${end}, but the page has ${width}`,
  overlapsText: (item: string, pos: number, end: number) =>
    `Item ${item}, in columns ${pos} to ${end}, overlaps the text`,
  overlapsItem: (item: string, other: string) => `Item ${item} overlaps item ${other}`,
  pastLength: (end: number, length: number) => `The lineset ends on line ${end}, but the page has ${length}`,
  noBody: (length: number) => `The page heading and footing leave no room on a page of ${length} lines`,
  notOnPageLinesets: (what: string) => `A page heading or footing cannot have ${what}`,
  noLines: () => 'The report has no lines and no output file, so it will print nothing',
  noFile: () => 'The output file needs a name',
  badFile: (file: string) =>
    `${file.replace(/(?<=\w)\/[^.]*/, '/...')} is not a file name: FILE.GROUP.ACCOUNT, with up to 8 letters and digits in each`,
  sharedFile: (file: string, lineset: string) =>
    `Output file ${withoutLockword(file)} already belongs to lineset ${lineset}`,
  noItems: () => 'The output file has no items',
  sameName: (name: string) => `Two items of the output file are named ${name}; give one another name`,
  noAppend: (type: string) => `A ${type} file is one whole table, so it cannot be added to`,
  wideRecord: (bytes: number, limit: number) =>
    `The output file's records would have ${bytes} bytes; the limit is ${limit}`,
  manyValues: (limit: number) => `With the elements of its arrays, the output file has more than ${limit} values`,
  needsFormat: (type: string) => `An output file of type ${type} needs the name of a format in the dictionary`,
  noFormat: (name: string) => `Format ${name} is not in the dictionary`,
  noElement: (name: string, format: string, known: readonly string[]) =>
    `Format ${format} has no element ${name}${suggestion(name, known)}`,
  elementDiffers: (name: string, held: string, given: string) =>
    `Element ${name} holds ${held}, but the item is ${given}`,
} satisfies Record<string, (...words: never[]) => string>;
