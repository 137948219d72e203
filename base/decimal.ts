// Exact arithmetic on counts of a decimal place. Each operation stays with numbers while they are safe integers.

import { INVALID_VALUE, OVERFLOW, type Units, type Value } from './value.ts';

/** To the nearest (a half goes away from zero), truncated, to the ceiling, or to the floor. */
export type Rounding = 'R' | 'T' | 'C' | 'F';

export const WHOLE_DIGITS = 13;
const FIXED_LIMIT = 10 ** WHOLE_DIGITS;
const MAX_INTEGER = 999_999_999;
const MAX_REAL = 1e76;
const MIN_REAL = 1e-77;
const SAFE = Number.MAX_SAFE_INTEGER;
const BIG_SAFE = BigInt(SAFE);

export function toUnits(whole: bigint): Units {
  return whole <= BIG_SAFE && whole >= -BIG_SAFE ? Number(whole) : whole;
}

const POWERS = Array.from({ length: 32 }, (_, exponent) => toUnits(10n ** BigInt(exponent)));

export function powerOfTen(exponent: number): Units {
  return POWERS[exponent] ?? 10n ** BigInt(exponent);
}

export function negateUnits(units: Units): Units {
  return typeof units === 'number' ? 0 - units : -units;
}

export function addUnits(left: Units, right: Units): Units {
  if (typeof left === 'number' && typeof right === 'number') {
    const sum = left + right;
    if (Math.abs(sum) <= SAFE) return sum;
  }
  return toUnits(BigInt(left) + BigInt(right));
}

export function multiplyUnits(left: Units, right: Units): Units {
  if (typeof left === 'number' && typeof right === 'number') {
    const product = left * right;
    // Adding 0 turns -0 into 0.
    if (Math.abs(product) <= SAFE) return product + 0;
  }
  return toUnits(BigInt(left) * BigInt(right));
}

/** The remainder has the sign of the dividend. */
export function remainderUnits(dividend: Units, divisor: Units): Units {
  if (typeof dividend === 'number' && typeof divisor === 'number') return (dividend % divisor) + 0;
  return toUnits(BigInt(dividend) % BigInt(divisor));
}

export function absoluteUnits(units: Units): Units {
  return units < 0 ? negateUnits(units) : units;
}

/** `divisor` is not 0. */
export function divideUnits(dividend: Units, divisor: Units, rounding: Rounding): Units {
  const rest = remainderUnits(dividend, divisor);
  const truncated =
    typeof dividend === 'number' && typeof divisor === 'number'
      ? (dividend - (rest as number)) / divisor + 0
      : toUnits(BigInt(dividend) / BigInt(divisor));
  if (rest === 0 || rounding === 'T') return truncated;
  const negative = dividend < 0 !== divisor < 0;
  const away =
    rounding === 'R'
      ? multiplyUnits(absoluteUnits(rest), 2) >= absoluteUnits(divisor)
      : negative === (rounding === 'F');
  return away ? addUnits(truncated, negative ? -1 : 1) : truncated;
}

/** Multiplies by ten to the power of `places`, which may be negative. */
export function shiftUnits(units: Units, places: number, rounding: Rounding = 'R'): Units {
  if (places === 0) return units;
  return places > 0 ? multiplyUnits(units, powerOfTen(places)) : divideUnits(units, powerOfTen(-places), rounding);
}

/** The N value that has `units` of its last decimal place, or OVERFLOW. */
export function checkedFixed(units: Units, decimals: number): Value {
  if (typeof units === 'number' && Math.abs(units) < FIXED_LIMIT) return units;
  return absoluteUnits(units) < powerOfTen(WHOLE_DIGITS + decimals) ? units : OVERFLOW;
}

/** The N value with `to` decimals that is nearest to `units` with `from` decimals, or OVERFLOW. */
export function fixedPoint(units: Units, from: number, to: number): Value {
  return checkedFixed(shiftUnits(typeof units === 'bigint' ? toUnits(units) : units, to - from), to);
}

export function checkedInteger(whole: Units): Value {
  return whole <= MAX_INTEGER && whole >= -MAX_INTEGER ? whole : OVERFLOW;
}

export function checkedReal(real: number): Value {
  if (Number.isNaN(real)) return INVALID_VALUE;
  const size = Math.abs(real);
  if (size > MAX_REAL) return OVERFLOW;
  return size < MIN_REAL ? 0 : real;
}

export function unitsToReal(units: Units, decimals: number): number {
  const power = POWERS[decimals];
  return typeof units === 'number' && typeof power === 'number' ? units / power : Number(`${units}e${-decimals}`);
}

/** A number as it is written: `units` of the place `decimals` right of the point, or left of it if negative. */
export interface Decimal {
  readonly units: Units;
  readonly decimals: number;
}

const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:E([+-]?\d{1,3}))?$/i;

/** Reads `-12.50` or `1.5E3` exactly. */
export function readDecimal(text: string): Decimal | undefined {
  const [, sign, whole = '', fraction = '', exponent = '0'] = DECIMAL.exec(text) ?? [];
  if (whole === '' && fraction === '') return undefined;
  return { units: toUnits(BigInt(sign + whole + fraction)), decimals: fraction.length - Number(exponent) };
}

/** The decimal that a real stands for. One that needs 17 digits ends in binary noise, which is rounded off. */
export function realDecimal(real: number): Decimal {
  const shortest = readDecimal(real.toExponential()) as Decimal;
  return absoluteUnits(shortest.units) < powerOfTen(16) ? shortest : (readDecimal(real.toExponential(14)) as Decimal);
}

/** A real as a count of the given decimal place. */
export function realUnits(real: number, decimals: number, rounding: Rounding): Units {
  const written = realDecimal(real);
  return shiftUnits(written.units, decimals - written.decimals, rounding);
}

/** As `-12.50`. */
export function decimalText(units: Units, decimals: number): string {
  if (decimals === 0) return String(units);
  const digits = String(absoluteUnits(units)).padStart(decimals + 1, '0');
  const point = digits.length - decimals;
  return `${units < 0 ? '-' : ''}${digits.slice(0, point)}.${digits.slice(point)}`;
}
