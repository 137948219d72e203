// The standard functions. HP ALLBASE/BRW Reference Manual, "Strings", "Dates", "Time" and "Conversion Functions".
// Unverified: DIGIT_OF's arguments are a guess, as are the names of TO_NUMERIC, TO_STRING, the real functions and the
// date arithmetic.
import type { Units, Value, ValueType } from '../../base/index.ts';
import {
  absoluteUnits,
  addDays,
  addMonths,
  checkedReal,
  DATE,
  dayNumber,
  dayOf,
  dayOfWeek,
  dayOfYear,
  decimalsOf,
  divideUnits,
  hourOf,
  INTEGER,
  INVALID_VALUE,
  isException,
  MAX_STRING_LENGTH,
  minuteOf,
  monthOf,
  monthsBetween,
  REAL,
  realDecimal,
  remainderUnits,
  SECONDS_A_DAY,
  secondOf,
  shiftUnits,
  TIME,
  weekOf,
  yearOf,
} from '../../base/index.ts';
import type { Conventions } from './conventions.ts';
import type { Expression } from './expression.ts';
import { parsePlain, plainText } from './plain.ts';
import { defaultCalendarText } from './text-mask.ts';
import { converter, FIXED, lengthOf } from './types.ts';

/** What an argument may be. Any number is converted for `I` and `R`; the other kinds are passed as they are. */
export type Takes = 'S' | 'D' | 'T' | 'I' | 'R' | 'number' | 'numberOrString' | 'any';

interface StandardFunction {
  readonly takes: readonly Takes[];
  gives(operands: readonly [Expression, ...Expression[]], conventions: Conventions): ValueType;
  /** The function for a first argument of this type. It is never called with an exception. */
  bind(type: ValueType, conventions: Conventions): (first: never, second: never, third: never) => Value;
}

type Binary = (first: number, second: number) => Value;

const TEXT_LENGTHS = { N: 21, I: 11, R: 14 };

function simple(takes: Takes[], type: ValueType, apply: Binary): StandardFunction {
  return { takes, gives: () => type, bind: () => apply };
}

const ofDate = (part: (date: number) => number): StandardFunction => simple(['D'], INTEGER, part);
const ofTime = (part: (time: number) => number): StandardFunction => simple(['T'], INTEGER, part);
const ofReal = (apply: (real: number) => number): StandardFunction => simple(['R'], REAL, (x) => checkedReal(apply(x)));

function logarithm(apply: (real: number) => number): StandardFunction {
  return ofReal((real) => (real > 0 ? apply(real) : Number.NaN));
}

function conversion(to: ValueType): StandardFunction {
  return {
    takes: ['numberOrString'],
    gives: ([{ type }]) => (to.kind === 'N' && (type.kind === 'N' || type.kind === 'I') ? fixedLike(type) : to),
    bind(from) {
      const exact = to.kind === 'N' && from.kind !== 'R';
      const change = converter(from, exact ? fixedLike(from) : to);
      return (value: Value) => {
        const result = typeof value === 'string' ? parsePlain(value.trim(), to) : change(value);
        return isException(result) ? INVALID_VALUE : result;
      };
    },
  };
}

const fixedLike = (type: ValueType): ValueType => ({ kind: 'N', decimals: decimalsOf(type) });

function substring(text: string, start: number, length: number): string {
  const from = Math.max(start, 1) - 1;
  const count = Math.max(0, Math.min(length, Math.max(text.length, MAX_STRING_LENGTH)));
  return text.slice(from, from + count).padEnd(count);
}

function substringType([text, , length]: readonly [Expression, ...Expression[]]): ValueType {
  const count = length?.op === 'constant' ? Math.min(Number(length.text), MAX_STRING_LENGTH) : lengthOf(text.type);
  return { kind: 'S', length: Math.max(count, 1) };
}

function digitOf(type: ValueType): (number: Units, power: number) => Value {
  return (number, power) => {
    const { units, decimals } =
      type.kind === 'R' ? realDecimal(number as number) : { units: number, decimals: decimalsOf(type) };
    const place = power + decimals;
    return place < 0 || place > 20 ? 0 : remainderUnits(shiftUnits(absoluteUnits(units), -place, 'T'), 10);
  };
}

function scientificText(real: number): string {
  return real.toExponential(6).replace(/e(.)(\d+)/, (_, sign, power) => `E${sign}${power.padStart(2, '0')}`);
}

/** As the site's default masks print a value, without padding. */
const toText: StandardFunction = {
  takes: ['any'],
  gives([{ type }], conventions) {
    if (type.kind === 'S') return type;
    const { kind } = type;
    const length = kind === 'D' || kind === 'T' ? defaultCalendarText(type, conventions).length : TEXT_LENGTHS[kind];
    return { kind: 'S', length };
  },
  bind(type, conventions) {
    if (type.kind === 'S') return (text: string) => text;
    if (type.kind === 'D' || type.kind === 'T') return defaultCalendarText(type, conventions).format;
    const text = type.kind === 'R' ? scientificText : (units: number) => plainText(units, type);
    return (value: number) => text(value).replace('.', () => conventions.decimalPoint);
  },
};

/** X_DIFF, ADD_X and SUB_X for one unit. */
function arithmetic(unit: string, type: ValueType, between: Binary, add: Binary): [string, StandardFunction][] {
  const kind = type.kind as Takes;
  return [
    [`${unit}_DIFF`, simple([kind, kind], INTEGER, between)],
    [`ADD_${unit}`, simple([kind, 'I'], type, add)],
    [`SUB_${unit}`, simple([kind, 'I'], type, (moment, count) => add(moment, -count))],
  ];
}

function timeUnit(unit: string, seconds: number): [string, StandardFunction][] {
  const day = SECONDS_A_DAY;
  const between: Binary = (later, earlier) => divideUnits(later - earlier, seconds, 'R');
  return arithmetic(unit, TIME, between, (time, count) => (((time + count * seconds) % day) + day) % day);
}

function dayUnit(unit: string, days: number): [string, StandardFunction][] {
  const between: Binary = (later, earlier) => divideUnits(dayNumber(later) - dayNumber(earlier), days, 'T');
  return arithmetic(unit, DATE, between, (date, count) => addDays(date, count * days));
}

function monthUnit(unit: string, months: number): [string, StandardFunction][] {
  const between: Binary = (later, earlier) => divideUnits(monthsBetween(later, earlier), months, 'T');
  return arithmetic(unit, DATE, between, (date, count) => addMonths(date, count * months));
}

// Fixed point divides as a real would, and keeps money exact.
const absoluteType: StandardFunction['gives'] = ([{ type }]) => (type.kind === 'I' ? fixedLike(type) : type);

export const STANDARD_FUNCTIONS: ReadonlyMap<string, StandardFunction> = new Map<string, StandardFunction>([
  ['SUBSTRING', { takes: ['S', 'I', 'I'], gives: substringType, bind: () => substring }],
  ['DAY_OF_WEEK', ofDate(dayOfWeek)],
  ['DAY_OF_MONTH', ofDate(dayOf)],
  ['DAY_OF_YEAR', ofDate(dayOfYear)],
  ['WEEK_OF', ofDate(weekOf)],
  ['MONTH_OF', ofDate(monthOf)],
  ['YEAR_OF', ofDate(yearOf)],
  ...dayUnit('DAYS', 1),
  ...dayUnit('WEEKS', 7),
  ...monthUnit('MONTHS', 1),
  ...monthUnit('YEARS', 12),
  ['HOUR_OF', ofTime(hourOf)],
  ['MINUTES_OF', ofTime(minuteOf)],
  ['MINUTE_OF', ofTime(minuteOf)],
  ['SECOND_OF', ofTime(secondOf)],
  ...timeUnit('HOURS', 3600),
  ...timeUnit('MINUTES', 60),
  ...timeUnit('SECONDS', 1),
  ['TO_INTEGER', conversion(INTEGER)],
  ['TO_REAL', conversion(REAL)],
  ['TO_NUMERIC', conversion(FIXED)],
  ['TO_STRING', toText],
  ['DIGIT_OF', { takes: ['number', 'I'], gives: () => INTEGER, bind: digitOf }],
  ['ABS', { takes: ['number'], gives: absoluteType, bind: () => absoluteUnits }],
  ['SQRT', ofReal(Math.sqrt)],
  ['LN', logarithm(Math.log)],
  ['LOG', logarithm(Math.log10)],
  ['EXP', ofReal(Math.exp)],
  ['SIN', ofReal(Math.sin)],
  ['COS', ofReal(Math.cos)],
  ['TAN', ofReal(Math.tan)],
]);
