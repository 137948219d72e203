// Values as plain text, the same everywhere: -12.50, 1.5e+30, 1992-04-20, 16:22:00.

import type { Units, Value, ValueType } from '../../base/index.ts';
import {
  checkedInteger,
  checkedReal,
  dateOf,
  dayOf,
  decimalsOf,
  decimalText,
  fixedPoint,
  hourOf,
  INVALID_VALUE,
  isException,
  minuteOf,
  monthOf,
  readDecimal,
  secondOf,
  shiftUnits,
  timeOf,
  yearOf,
} from '../../base/index.ts';

const ISO_DATE = /^(\d{4})-(\d\d?)-(\d\d?)$/;
const CLOCK_TIME = /^(\d\d?):(\d\d?)(?::(\d\d?))?$/;

const zeroPadded = (part: number, digits = 2): string => String(part).padStart(digits, '0');

/** An exception gives its name. */
export function plainText(value: Value, type: ValueType): string {
  if (isException(value)) return value.name;
  const number = value as number;
  switch (type.kind) {
    case 'N':
      return decimalText(value as Units, type.decimals);
    case 'D':
      return `${zeroPadded(yearOf(number), 4)}-${zeroPadded(monthOf(number))}-${zeroPadded(dayOf(number))}`;
    case 'T':
      return `${zeroPadded(hourOf(number))}:${zeroPadded(minuteOf(number))}:${zeroPadded(secondOf(number))}`;
    default:
      return String(value);
  }
}

/** The reverse of `plainText`: INVALID_VALUE for other text, OVERFLOW for a number out of range. */
export function parsePlain(text: string, type: ValueType): Value {
  if (type.kind === 'S') return text;
  if (type.kind === 'D' || type.kind === 'T') {
    const [, first, second, third = '0'] = (type.kind === 'D' ? ISO_DATE : CLOCK_TIME).exec(text) ?? [];
    if (first === undefined) return INVALID_VALUE;
    return (type.kind === 'D' ? dateOf : timeOf)(Number(first), Number(second), Number(third));
  }
  const decimal = readDecimal(text);
  if (!decimal) return INVALID_VALUE;
  if (type.kind === 'R') return checkedReal(Number(text));
  if (type.kind === 'I') return checkedInteger(shiftUnits(decimal.units, -decimal.decimals, 'T'));
  return fixedPoint(decimal.units, decimal.decimals, decimalsOf(type));
}
