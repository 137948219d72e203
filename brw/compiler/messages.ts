// What the compiler says about a specification. Only `noSource` is known to be HP's wording.
import { suggestion, TYPE_NAMES, type ValueType } from '../../base/index.ts';
import { withoutLockword } from '../spec/index.ts';

type Names = Iterable<string>;

const DEGREES = {
  S: 'a count of leading characters',
  D: 'Y, M, W or D',
  T: 'H, M or S',
  N: 'a power of ten from -6 to 12, such as 3 for thousands',
};

export const MESSAGES = {
  noSource: (name: string, known: Names) => `Source table doesn't exist: ${name}${suggestion(name, known)}`,
  noSourceOrLocation: (name: string, tables: Names) =>
    `Source table doesn't exist: ${name}${suggestion(name, tables) || '; a data set or file needs its location'}`,
  missing: (what: string, name: string, known: Names) => `${what} ${name} doesn't exist${suggestion(name, known)}`,
  repeated: (what: string, name: string) => `${what} ${name} already exists`,
  noTable: () => 'The report has no table',
  unusedTable: (name: string) => `Table ${name} is not used by the final access table`,
  noSources: (table: string) => `Table ${table} has no source table`,
  circular: (name: string) => `Table ${name} would be a source of itself`,
  sourceTwice: (name: string) =>
    `${name} is a source twice; to join it to itself, read it once through a table of its own`,
  shortRecord: (name: string, item: string, bytes: number) =>
    `The dictionary places ${item} beyond the end of the ${bytes}-byte records of ${name}`,
  onlyFor: (what: string, kind: string) => `${what} applies only to ${kind}`,
  notKey: (item: string, keys: Names) =>
    `Item is not a key in this data set: ${item}${[...keys].length ? `; its keys are ${[...keys].join(', ')}` : ''}`,
  keyWithoutValue: (source: string, key: string) =>
    `${source} is read serially, as no earlier source, parameter or constant gives a value for its key ${key}`,
  inexactKey: (source: string, key: string) =>
    `${source} is read serially, as one value of its key ${key} can be stored in many ways`,
  notInMerge: (what: string) => `A merge cannot have ${what}`,
  openAlone: () => 'An open join needs two sources or more',
  openNotLast: (name: string) => `${name} is the open-join source, so it must be last in the access sequence`,
  lonelyRelation: () => 'A relation needs common items of two sources or more',
  relatedTwice: (source: string) => `${source} is in this relation twice`,
  relatedArray: (item: string) => `${item} is an array, and cannot be a common item`,
  relatedCalculation: (item: string) => `${item} is calculated in this table, so it cannot be a common item here`,
  typesDiffer: (one: string, oneType: ValueType, other: string, otherType: ValueType) =>
    `${one} is ${TYPE_NAMES[oneType.kind]} but ${other} is ${TYPE_NAMES[otherType.kind]}`,
  sizesDiffer: (name: string) => `The arrays merged as ${name} differ in size`,
  projectedTwice: (name: string) => `Two projected items are named ${name}; give one an alias, or do not project it`,
  listedTwice: (what: string, name: string) => `${what} ${name} is listed twice`,
  notProjected: (name: string, table: string) =>
    `Item ${name} is not projected from table ${table}; project it, under an alias if its name is taken`,
  // HP ALLBASE/BRW Tutorial, "Lesson 3: Quiz 3": layout items get their values only after the sort has run.
  sortOnLayoutItem: (name: string) => `Cannot sort on layout calculated item ${name}; make it a table calculated item`,
  sortOnArray: (name: string) => `Cannot sort on array ${name}; sort on a table calculated item that picks one element`,
  unknownLanguage: (name: string, known: Names) => `Sort language ${name} is not one of ${[...known].join(', ')}`,
  noSelectionSet: (name: string, known: readonly string[]) =>
    `Selection set ${name} doesn't exist; the report has ${known.join(', ') || 'none'}`,
  frozenBlank: (name: string) => `Parameter ${name} is required, so it cannot be frozen without a value`,
  notInSelection: (name: string) => `Parameter ${name} is not in the selection set; NO_VALUE is used`,
  tooManyItems: (limit: number) => `The sources of the report's tables have more than ${limit} items between them`,
  tooLarge: () => 'With the tables that it reads many times over, the report is too large to plan',
  longDescription: (limit: number) => `REPORT-DESCRIPT and the screens have only the first ${limit} characters`,
  onePaper: (paper: string) => `The printer has only standard paper, so ${paper} is merely listed`,
  idlePosition: (lineset: string) => `Lineset ${lineset} has no lines, so its absolute position has no effect`,
  idleSequence: () => 'A merge reads its sources in the order in which they are listed, whatever their sequence',
  idlePassword: (source: string) => `The location of ${source} has a lockword, which is used in place of the password`,
  idleProjection: (item: string) => `Item ${item} is not projected, so its alias and precision have no effect`,
  tooManyBlocks: (limit: number) => `The report would need more than ${limit} access blocks`,

  // The layout.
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
