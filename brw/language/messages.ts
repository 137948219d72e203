// What BRW says about formulas, typed values and edit masks. None of it is known to be HP's wording.
import { suggestion, TYPE_NAMES, type ValueType } from '../../base/index.ts';

type Names = Iterable<string>;

const DATE_ORDERS = { MDY: "'4/20/1992'", DMY: "'20/4/1992'", YMD: "'1992/4/20'" };
const PARAMETER_USES = {
  single: 'holds a single value; compare it with =, < or the like',
  list: 'holds a list of values; use it after IN or MATCHES',
  predicate: 'holds a comparison predicate; use it after SATISFIES',
};

const named = ({ kind }: ValueType): string => TYPE_NAMES[kind];
const cut = (word: string): string => (word.length > 40 ? `${word.slice(0, 37)}...` : word);
const found = (word: string): string => (word === '' ? 'at the end' : `in place of ${cut(word)}`);

export const MESSAGES = {
  tooLong: (limit: number) => `The text is longer than ${limit} characters`,
  strayCharacter: (character: string) => `The character ${character} has no meaning here`,
  openComment: () => 'The comment has no closing >>',
  openQuote: (quote: string) => `The closing ${quote} is missing`,
  notRoman8: (character: string) => `The Roman-8 character set lacks ${character}`,
  empty: (what: string) => `The ${what} is missing`,
  expected: (what: string, word: string) => `Expected ${what} ${found(word)}`,
  leftOver: (word: string, keywords: Names) => `Expected an operator before ${cut(word)}${suggestion(word, keywords)}`,
  tooDeep: (limit: number) => `The formula is nested more than ${limit} deep; give a part of it to a calculated item`,
  tooLarge: (limit: number) => `With the functions that it calls, the formula has more than ${limit} parts`,
  reportTooLarge: () => "The report's formulas, with the functions that they call, are too large to check",
  badNumber: (word: string) => `${cut(word)} is not a number`,
  notWhole: (word: string) => `${cut(word)} is not a whole number`,
  tooManyDecimals: (word: string, limit: number) => `${cut(word)} has more than ${limit} decimal places`,
  outOfRange: (word: string, type: ValueType) => `${cut(word)} is too large for ${named(type)}`,
  badDate: (word: string, order: keyof typeof DATE_ORDERS) =>
    `${cut(word)} is not a date, such as ${DATE_ORDERS[order]}`,
  badTime: (word: string) => `${cut(word)} is not a time from 0:00:00 to 23:59:59`,
  unknown: (what: string, name: string, known: Names) => `${what} ${cut(name)} doesn't exist${suggestion(name, known)}`,
  joinedMinus: (name: string) => `Item ${cut(name)} doesn't exist; to subtract, put a blank before the minus sign`,
  noParameter: (name: string, known: Names) => `Parameter ${cut(name)} does not exist${suggestion(name, known)}`,
  wrongParameter: (name: string, kind: keyof typeof PARAMETER_USES) => `Parameter ${name} ${PARAMETER_USES[kind]}`,
  layoutOnly: (name: string) => `${name} has a value only in the layout`,
  notArray: (name: string) => `${name} is not an array`,
  oneIndex: (name: string) => `Array ${name} takes one index`,
  argumentCount: (name: string, count: number) => `${name} takes ${count} argument${count === 1 ? '' : 's'}`,
  wrongType: (wanted: string, type: ValueType) => `Expected ${wanted}, but this is ${named(type)}`,
  dateArithmetic: (type: ValueType) =>
    `Expected a number, but this is ${named(type)}; use ${type.kind === 'D' ? 'ADD_DAYS or DAYS_DIFF' : 'ADD_MINUTES or MINUTES_DIFF'}`,
  wrongResult: (declared: ValueType, type: ValueType) =>
    `The formula gives ${named(type)}, but the result type is ${declared.kind}`,
  conditionForValue: () => 'Expected a value, but this is a condition; use IF ... THEN ... ELSE',
  valueForCondition: () => 'Expected a condition, such as a comparison, but this is a value',
  patternNotConstant: () => 'A pattern must be a string in quotes',
  badPrecision: (text: string) => `Precision ${text} is not a power of ten from -6 to 12 and R, T, C or F, such as -2R`,
  onlyFor: (what: string, kind: string) => `${what} applies only to ${kind}`,
  repeated: (what: string, name: string) => `${what} ${name} already exists`,
  reserved: (name: string) => `${name} is a reserved word`,
  recursive: (circle: readonly string[]) => `Recursion is not allowed: ${circle.join(' uses ')}`,
  usesFaulty: (name: string) => `${name} cannot be used until its own definition is corrected`,
  valueTooLong: (word: string, length: number) => `${cut(word)} is longer than ${length} characters`,
  oneValue: () => 'This parameter takes one value; put text with blanks or commas in double quotes',
  noOperators: (word: string) => `${word} needs a parameter that is a comparison predicate`,
  required: () => 'Value required for this parameter',
  frozen: () => 'The value of this parameter is frozen',
  notAsked: (known: Names, name: string) => `The report has no such parameter${suggestion(name, known)}`,
  maskTooLong: (needed: number, length: number) =>
    `Edit mask too long for item: it needs ${needed}, the length is ${length}`,
  maskNeeds: (what: string) => `The edit mask needs ${what}`,
  maskPoints: () => 'The edit mask has more than one decimal point',
  maskDecimals: (decimals: number) => `The edit mask has no room for ${decimals} decimals`,
} satisfies Record<string, (...words: never[]) => string>;
