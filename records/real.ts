// R and E: a sign, a biased exponent and a fraction after a hidden 1. HP's reals have nine bits of exponent, no
// infinities and no subnormals. R4 is two bits more precise than a double, so text goes in and out by way of BigInt.
import { wordAt } from '../base/index.ts';
import { readBits, writeBinary } from './binary.ts';
import type { ItemType, NumberReader } from './types.ts';

const IEEE_EXPONENT_BITS: Readonly<Record<number, number>> = { 4: 8, 8: 11, 16: 15 };
const HP_EXPONENT_BITS = 9;
const HP_BIAS = 256;

/** An exact value: `numerator / denominator`, neither of them negative. */
export interface Ratio {
  readonly negative: boolean;
  readonly numerator: bigint;
  readonly denominator: bigint;
}

function formatOf({ letter, bytes }: ItemType) {
  const ieee = letter === 'E';
  const exponentBits = ieee ? (IEEE_EXPONENT_BITS[bytes] as number) : HP_EXPONENT_BITS;
  return {
    ieee,
    fractionBits: 8 * bytes - 1 - exponentBits,
    bias: ieee ? 2 ** (exponentBits - 1) - 1 : HP_BIAS,
    greatestExponent: 2 ** exponentBits - (ieee ? 2 : 1),
    signBit: 1n << BigInt(8 * bytes - 1),
  };
}

const bitLength = (value: bigint): number => value.toString(2).length;

/** Times two to the `power`. */
function shifted({ negative, numerator, denominator }: Ratio, power: number): Ratio {
  return power < 0
    ? { negative, numerator, denominator: denominator << BigInt(-power) }
    : { negative, numerator: numerator << BigInt(power), denominator };
}

/** Times ten to the `power`. */
export function scaled({ negative, numerator, denominator }: Ratio, power: number): Ratio {
  const factor = 10n ** BigInt(Math.abs(power));
  return power < 0
    ? { negative, numerator, denominator: denominator * factor }
    : { negative, numerator: numerator * factor, denominator };
}

/** The nearest whole number, a tie going to the even one. The sign is left out. */
export function rounded({ numerator, denominator }: Ratio): bigint {
  const quotient = numerator / denominator;
  const excess = 2n * (numerator % denominator) - denominator;
  return excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

/** The greatest power of two that a value other than zero reaches. */
export function magnitudeOf(value: Ratio): number {
  const power = bitLength(value.numerator) - bitLength(value.denominator);
  const { numerator, denominator } = shifted(value, -power);
  return numerator < denominator ? power - 1 : power;
}

/** Undefined for IEEE's infinities and not-numbers. */
export function readRatio(type: ItemType, bytes: Uint8Array, offset: number): Ratio | undefined {
  const { ieee, fractionBits, bias, greatestExponent, signBit } = formatOf(type);
  const bits = readBits(bytes, offset, type.bytes);
  const magnitude = bits % signBit;
  const hidden = 1n << BigInt(fractionBits);
  const exponent = Number(magnitude / hidden);
  if (exponent > greatestExponent) return undefined;
  const subnormal = exponent === 0 && (ieee || magnitude === 0n);
  const significand = { negative: bits >= signBit, numerator: (magnitude % hidden) + (subnormal ? 0n : hidden) };
  return shifted({ ...significand, denominator: 1n }, (subnormal ? 1 : exponent) - bias - fractionBits);
}

/** Stores the nearest real. False if the value is too large, or so small that it would become zero. */
export function writeRatio(type: ItemType, value: Ratio, bytes: Uint8Array, offset: number): boolean {
  const { ieee, fractionBits, bias, greatestExponent, signBit } = formatOf(type);
  let bits = 0n;
  if (value.numerator > 0n) {
    const exponent = Math.max(magnitudeOf(value) + bias, ieee ? 1 : 0);
    // Adding the significand whole lets its hidden bit, and any carry from rounding, complete the exponent.
    bits = (BigInt(exponent - 1) << BigInt(fractionBits)) + rounded(shifted(value, fractionBits + bias - exponent));
    if (bits <= 0n || bits >> BigInt(fractionBits) > greatestExponent) return false;
    if (value.negative) bits += signBit;
  }
  writeBinary(bits, bytes, offset, type.bytes);
  return true;
}

const scratch = new DataView(new ArrayBuffer(8));
const DOUBLE: ItemType = { letter: 'E', bytes: 8 };

/** Undefined unless it is finite. */
export function ratioOf(value: number | bigint): Ratio | undefined {
  if (typeof value === 'bigint')
    return { negative: value < 0n, numerator: value < 0n ? -value : value, denominator: 1n };
  scratch.setFloat64(0, value);
  return readRatio(DOUBLE, new Uint8Array(scratch.buffer), 0);
}

/** Gives the nearest double. */
export function realReader(type: ItemType): NumberReader {
  if (type.letter === 'R' && (type.bytes === 4 || type.bytes === 8)) return hpRealReader(type.bytes === 8);
  if (type.letter === 'E' && type.bytes <= 8) return ieeeReader(type.bytes === 8);
  return (bytes, offset) => {
    const value = readRatio(type, bytes, offset);
    if (!value) return undefined;
    if (writeRatio(DOUBLE, value, new Uint8Array(scratch.buffer), 0)) return scratch.getFloat64(0);
    return value.numerator < value.denominator ? 0 : undefined;
  };
}

function hpRealReader(long: boolean): NumberReader {
  return (bytes, offset) => {
    const high = wordAt(bytes, offset);
    const low = long ? wordAt(bytes, offset + 4) >>> 0 : 0;
    if ((high & 0x7fffffff) === 0 && low === 0) return 0;
    const significand = 0x400000 + (high & 0x3fffff) + low / 2 ** 32;
    const magnitude = significand * 2 ** (((high >>> 22) & 0x1ff) - HP_BIAS - 22);
    return high < 0 ? -magnitude : magnitude;
  };
}

function ieeeReader(long: boolean): NumberReader {
  return (bytes, offset) => {
    scratch.setInt32(0, wordAt(bytes, offset));
    if (long) scratch.setInt32(4, wordAt(bytes, offset + 4));
    const value = long ? scratch.getFloat64(0) : scratch.getFloat32(0);
    return Number.isFinite(value) ? value + 0 : undefined;
  };
}
