// What the compiler says about tables, sorts and selection sets. Only `noSource` is known to be HP's wording.
import { suggestion, TYPE_NAMES, type ValueType } from '../../base/index.ts';

type Names = Iterable<string>;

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
} satisfies Record<string, (...words: never[]) => string>;
