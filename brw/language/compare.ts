// The order of values.
import { BLANK, isException, type Value } from '../../base/index.ts';
import { roman8Byte } from '../../emulator/index.ts';

/** Roman-8 byte order, the shorter string padded with blanks. */
export function compareText(left: string, right: string): number {
  const length = Math.max(left.length, right.length);
  for (let at = 0; at < length; at++) {
    const a = at < left.length ? left.charCodeAt(at) : BLANK;
    const b = at < right.length ? right.charCodeAt(at) : BLANK;
    if (a !== b) return (roman8Byte(a) ?? a) - (roman8Byte(b) ?? b);
  }
  return 0;
}

/** Sort order of two values of one type (N: with the same decimals). Errors follow all values, and NO_VALUE is last. */
export function compareValues(left: Value, right: Value): number {
  if (isException(left) || isException(right)) {
    return (isException(left) ? left.code : 0) - (isException(right) ? right.code : 0);
  }
  if (typeof left === 'string' || typeof right === 'string') return compareText(String(left), String(right));
  return left < right ? -1 : left > right ? 1 : 0;
}
