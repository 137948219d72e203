// P and Z: decimal digits, two to a byte or one, with the sign at the end.
// Binary zeros read as 0, since that is what IMAGE stores in an item that DBPUT was not given.
import { type NumberReader, narrow } from './types.ts';

export type Sign = '' | '+' | '-';

const ZERO = 0x30;
const BLANK = 0x20;
const PACKED_SIGNS: Record<Sign, number> = { '': 0xf, '+': 0xc, '-': 0xd };
const LAST_ZONED: Record<Sign, string> = { '': '0123456789', '+': '{ABCDEFGHI', '-': '}JKLMNOPQR' };

/** By byte: the two packed digits in it, or NaN. */
const PACKED_PAIRS = Float64Array.from({ length: 256 }, (_, byte) =>
  byte >> 4 > 9 || (byte & 0xf) > 9 ? Number.NaN : (byte >> 4) * 10 + (byte & 0xf),
);

/** By byte: the digit at the end of a zoned number, plus 10 if the number is negative; or -1. */
const ZONED_ENDINGS = Int8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  return Math.max(LAST_ZONED[''].indexOf(character), (LAST_ZONED['+'] + LAST_ZONED['-']).indexOf(character));
});

function zeroIfUnset(bytes: Uint8Array, offset: number, length: number): 0 | undefined {
  for (let at = offset; at < offset + length; at++) if (bytes[at] !== 0) return undefined;
  return 0;
}

const view = (bytes: Uint8Array, offset: number, length: number): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset + offset, length);

export function packedReader(length: number): NumberReader {
  return (bytes, offset) => {
    const end = offset + length - 1;
    let value = 0;
    for (let at = offset; at < end; at++) value = value * 100 + (PACKED_PAIRS[bytes[at] as number] as number);
    const digit = (bytes[end] as number) >> 4;
    const sign = (bytes[end] as number) & 0xf;
    if (sign < 0xa || digit > 9 || Number.isNaN(value)) return zeroIfUnset(bytes, offset, length);
    value = value * 10 + digit;
    const negative = sign === 0xd || sign === 0xb;
    if (value <= Number.MAX_SAFE_INTEGER) return negative ? 0 - value : value;
    const exact = BigInt(view(bytes, offset, length).toString('hex').slice(0, -1));
    return narrow(negative ? -exact : exact);
  };
}

/** Blanks may stand for leading zeros, but not for the whole number. */
export function zonedReader(length: number): NumberReader {
  return (bytes, offset) => {
    const end = offset + length - 1;
    const ending = ZONED_ENDINGS[bytes[end] as number] as number;
    if (ending < 0) return zeroIfUnset(bytes, offset, length);
    let at = offset;
    while (bytes[at] === BLANK) at++;
    let value = 0;
    for (; at < end; at++) {
      const digit = (bytes[at] as number) - ZERO;
      if (digit < 0 || digit > 9) return undefined;
      value = value * 10 + digit;
    }
    value = value * 10 + (ending % 10);
    if (value <= Number.MAX_SAFE_INTEGER) return ending > 9 ? 0 - value : value;
    const exact = BigInt(view(bytes, offset, length - 1).toString('latin1') + (ending % 10));
    return narrow(ending > 9 ? -exact : exact);
  };
}

/** The digit `place` places from the right, or 0 beyond the left end. */
const digitAt = (digits: string, place: number): number =>
  place < digits.length ? digits.charCodeAt(digits.length - 1 - place) - ZERO : 0;

/** The caller has checked that the digits fit. */
export function writePacked(digits: string, sign: Sign, bytes: Uint8Array, offset: number, length: number): void {
  const end = offset + length - 1;
  bytes[end] = (digitAt(digits, 0) << 4) | PACKED_SIGNS[sign];
  for (let pair = 1; pair < length; pair++) {
    bytes[end - pair] = (digitAt(digits, 2 * pair) << 4) | digitAt(digits, 2 * pair - 1);
  }
}

/** The caller has checked that the digits fit. */
export function writeZoned(digits: string, sign: Sign, bytes: Uint8Array, offset: number, length: number): void {
  const end = offset + length - 1;
  bytes[end] = LAST_ZONED[sign].charCodeAt(digitAt(digits, 0));
  for (let place = 1; place < length; place++) bytes[end - place] = ZERO + digitAt(digits, place);
}
