// How types combine and convert. HP ALLBASE/BRW Reference Manual, "Types" and "Precision of Numbers".
import type { Rounding, TypeKind, Units, Value, ValueType } from '../../base/index.ts';
import {
  checkedFixed,
  checkedInteger,
  checkedReal,
  decimalsOf,
  INTEGER,
  isException,
  isNumeric,
  MAX_DECIMALS,
  MAX_STRING_LENGTH,
  REAL,
  realUnits,
  shiftUnits,
  trimBlanks,
  unitsToReal,
} from '../../base/index.ts';
import type { Arithmetic, Expression, Item, Precision } from './expression.ts';
import { MESSAGES } from './messages.ts';
import { FormulaError } from './scope.ts';

const MAX_EXPONENT = 12;
const CENTS = 2;

export const FIXED: ValueType = { kind: 'N', decimals: MAX_DECIMALS };

export function lengthOf(type: ValueType): number {
  return type.kind === 'S' ? type.length : 0;
}

function sameType(one: ValueType, other: ValueType): boolean {
  return one.kind === other.kind && decimalsOf(one) === decimalsOf(other) && lengthOf(one) === lengthOf(other);
}

/** The type that holds any value of the kind, or any string of the given length. */
export function declaredType(kind: TypeKind, length = MAX_STRING_LENGTH): ValueType {
  if (kind === 'S') return { kind, length };
  return kind === 'N' ? FIXED : { kind };
}

/** The type in which values of both can be compared, if there is one. */
export function commonType(one: ValueType, other: ValueType): ValueType | undefined {
  if (!isNumeric(one) || !isNumeric(other)) {
    if (one.kind !== other.kind) return undefined;
    return lengthOf(other) > lengthOf(one) ? other : one;
  }
  if (one.kind === 'R' || other.kind === 'R') return REAL;
  if (one.kind === 'I' && other.kind === 'I') return INTEGER;
  return { kind: 'N', decimals: Math.max(decimalsOf(one), decimalsOf(other)) };
}

/** The type of the result. A fixed-point one has the decimals that keep it exact, as far as 6 go. */
export function arithmeticType(op: Arithmetic, left: ValueType, right: ValueType): ValueType {
  const common = commonType(left, right) as ValueType;
  if (common.kind !== 'N') return common;
  if (op === '/' || op === '**') return FIXED;
  return op === '*' ? { kind: 'N', decimals: Math.min(decimalsOf(left) + decimalsOf(right), MAX_DECIMALS) } : common;
}

export function itemExpression({ table, name, type, elements }: Item): Expression {
  return { op: 'item', ...(table !== undefined && { table }), name, type, ...(elements !== undefined && { elements }) };
}

/** `expression` as it is once assigned to `type`. A string is cut, and loses its trailing blanks as an item does. */
export function convert(expression: Expression, type: ValueType): Expression {
  if (expression.op === 'exception') return { ...expression, type };
  const tidy = type.kind !== 'S' || expression.op === 'item' || expression.op === 'convert';
  return tidy && sameType(expression.type, type) ? expression : { op: 'convert', operand: expression, type };
}

/**
 * A number rounded to `precision`, and then assigned to `kind`. A fixed-point one has just the decimals that remain,
 * except that tens and more keep their cents: in "Precision of Numbers", 864186.46 with `3C` is 865000.00.
 */
export function withPrecision(operand: Expression, precision: Precision, kind = operand.type.kind): Expression {
  const decimals = precision.exponent > 0 ? Math.min(decimalsOf(operand.type), CENTS) : 0 - precision.exponent;
  const type: ValueType = kind === 'N' ? { kind, decimals } : declaredType(kind);
  return { op: 'convert', operand, precision, type };
}

/** Reads NumPrec, such as `-2R`. Without a letter it rounds. Throws a FormulaError. */
export function parsePrecision(text: string): Precision {
  const [, power, letter] = /^([+-]?\d{1,2}) ?([RTCF]?)$/i.exec(text.trim()) ?? [];
  const exponent = Number(power) + 0;
  if (exponent >= -MAX_DECIMALS && exponent <= MAX_EXPONENT) {
    return { exponent, rounding: (letter || 'R').toUpperCase() as Rounding };
  }
  throw new FormulaError(MESSAGES.badPrecision(text), { start: 0, end: text.length });
}

/** What turns a value of `from` into one of `to`. Exceptions pass through. */
export function converter(from: ValueType, to: ValueType, precision?: Precision): (value: Value) => Value {
  if (to.kind === 'S') return (value) => (typeof value === 'string' ? trimBlanks(value.slice(0, to.length)) : value);
  if (!isNumeric(from) || !isNumeric(to) || (!precision && sameType(from, to))) return (value) => value;
  const change = numberConverter(from, to, precision);
  return (value) => (isException(value) ? value : change(value as Units));
}

function numberConverter(from: ValueType, to: ValueType, precision?: Precision): (number: Units) => Value {
  const [held, wanted] = [decimalsOf(from), decimalsOf(to)];
  if (to.kind === 'R' && !precision) return (units) => unitsToReal(units, held);
  // "Conversion Functions": on the way to an integer, a fixed-point number is truncated but a real is rounded.
  const rounding = precision?.rounding ?? (from.kind === 'N' && to.kind === 'I' ? 'T' : 'R');
  const asked = precision ? -precision.exponent : wanted;
  const kept = to.kind === 'R' ? asked : Math.min(asked, wanted);
  const round =
    from.kind === 'R'
      ? (real: Units): Units => realUnits(real as number, kept, rounding)
      : (units: Units): Units => shiftUnits(units, kept - held, rounding);
  if (to.kind === 'R') return (number) => checkedReal(unitsToReal(round(number), kept));
  if (to.kind === 'I') return (number) => checkedInteger(shiftUnits(round(number), -kept));
  return (number) => checkedFixed(shiftUnits(round(number), wanted - kept), wanted);
}
