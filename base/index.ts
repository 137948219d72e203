export { copyBytes, copyFewBytes, halfwordAt, setHalfwordAt, setWordAt, viewOf, wordAt } from './binary.ts';
export {
  addDays,
  addMonths,
  dateOf,
  dateOfDigits,
  dayNumber,
  dayOf,
  dayOfWeek,
  dayOfYear,
  fullYear,
  hourOf,
  minuteOf,
  monthOf,
  monthsBetween,
  readMpeDate,
  SECONDS_A_DAY,
  secondOf,
  timeOf,
  weekOf,
  yearOf,
} from './calendar.ts';
export {
  absoluteUnits,
  addUnits,
  checkedFixed,
  checkedInteger,
  checkedReal,
  decimalText,
  divideUnits,
  fixedPoint,
  multiplyUnits,
  negateUnits,
  powerOfTen,
  type Rounding,
  readDecimal,
  realDecimal,
  realUnits,
  remainderUnits,
  shiftUnits,
  toUnits,
  unitsToReal,
  WHOLE_DIGITS,
} from './decimal.ts';
export { cierr, ciwarn, failingAs, fserr, HostError, own } from './error.ts';
export { type PatternDialect, patternMatcher } from './pattern.ts';
export { Scanner, type Wanted, withoutQuotes } from './scanner.ts';
export { type LineFault, SourceError } from './source-error.ts';
export { nearestWord, suggestion } from './suggestion.ts';
export { hangingIndent, printable, upshift, wrap } from './text.ts';
export type { Exception, TypeKind, Units, Value, ValueReader, ValueType } from './value.ts';
export {
  BLANK,
  DATE,
  DIVIDE_BY_ZERO,
  decimalsOf,
  EXCEPTIONS,
  exceptionOf,
  INDEXVIOLATION,
  INTEGER,
  INVALID_VALUE,
  isError,
  isException,
  isNumeric,
  MAX_DECIMALS,
  MAX_STRING_LENGTH,
  NO_VALUE,
  OVERFLOW,
  REAL,
  TIME,
  TYPE_NAMES,
  trimBlanks,
} from './value.ts';
export { counted, eitherOf } from './wording.ts';
