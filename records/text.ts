// Items as text, for QUERY and the loaders. What is read as text and written back is the same value.
import { decimalText } from '../base/index.ts';
import { decodeRoman8, firstNonRoman8, roman8Byte } from '../emulator/index.ts';
import { itemErrors } from './messages.ts';
import { numberReader, numberWriter } from './numbers.ts';
import { compareBytes } from './order.ts';
import { magnitudeOf, type Ratio, readRatio, rounded, scaled, writeRatio } from './real.ts';
import { type ItemType, isRealType, isTextType, itemTypeName, narrow, type Whole, wholeRange } from './types.ts';

/** Undefined means junk. */
export type TextReader = (bytes: Uint8Array, offset: number) => string | undefined;

/** Throws a HostError that says why a text does not fit. The item is then left as it was. */
export type TextWriter = (text: string, bytes: Uint8Array, offset: number) => void;

const BLANK = 0x20;
const SAFE_DIGITS = 15;
const MAX_NUMBER_LENGTH = 6000;
const NUMBER = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[EL]([+-]?\d{1,4}))?$/i;

/**
 * Text loses the blanks or binary zeros that pad it. A whole number gets a point before its last `decimals` digits.
 * A real gets the fewest digits that tell it from its neighbours.
 */
export function textReader(type: ItemType, decimals = 0): TextReader {
  if (isRealType(type)) return (bytes, offset) => realText(type, bytes, offset);
  if (isTextType(type)) {
    return (bytes, offset) => {
      let end = offset + type.bytes;
      while (end > offset && (bytes[end - 1] === BLANK || bytes[end - 1] === 0)) end--;
      return decodeRoman8(bytes, offset, end);
    };
  }
  const read = numberReader(type);
  return (bytes, offset) => {
    const value = read(bytes, offset);
    return value === undefined ? undefined : decimalText(value, decimals);
  };
}

/**
 * Text is padded with blanks, and upshifted for U. Numbers are written as `-12.50` or `1.25E3`; only a real is ever
 * rounded. As in QUERY, P and Z are stored unsigned unless the text has a sign.
 */
export function textWriter(type: ItemType, decimals = 0): TextWriter {
  if (isTextType(type)) return (text, bytes, offset) => writeCharacters(type, text, bytes, offset);
  if (isRealType(type)) {
    return (text, bytes, offset) => {
      if (!writeRatio(type, ratioIn(text), bytes, offset)) throw itemErrors.beyondReal(text, itemTypeName(type));
    };
  }
  const unsigned = numberWriter(type);
  const signed = numberWriter(type, '+');
  return (text, bytes, offset) => {
    const write = text.includes('+') && text.trimStart().startsWith('+') ? signed : unsigned;
    if (write(wholeIn(text, decimals), bytes, offset)) return;
    const range = wholeRange(type).map((end) => decimalText(end, decimals));
    throw itemErrors.outOfRange(text, itemTypeName(type), range);
  };
}

/** Upper case as far as Roman-8 has it, one character for one. */
export function upshiftRoman8(text: string): string {
  return text.replace(/[a-z]+|[^\0-\x7f]/g, (run) => {
    const upper = run.toUpperCase();
    return upper.length === run.length && firstNonRoman8(upper) === undefined ? upper : run;
  });
}

function writeCharacters(type: ItemType, given: string, bytes: Uint8Array, offset: number): void {
  const text = type.letter === 'U' ? upshiftRoman8(given) : given;
  let length = text.length;
  while (length > 0 && text.charCodeAt(length - 1) === BLANK) length--;
  for (let at = 0; at < length; at++) {
    if (roman8Byte(text.charCodeAt(at)) === undefined) throw itemErrors.notRoman8(text, firstNonRoman8(text) ?? '');
  }
  if (length > type.bytes) throw itemErrors.tooLong(text, length, type.bytes);
  for (let at = 0; at < type.bytes; at++) {
    bytes[offset + at] = at < length ? (roman8Byte(text.charCodeAt(at)) as number) : BLANK;
  }
}

/** The text's value is `digits` times ten to the `power`. */
function splitNumber(text: string): { negative: boolean; digits: string; power: number } {
  const match = text.length <= MAX_NUMBER_LENGTH && NUMBER.exec(text.trim());
  if (!match) throw itemErrors.notNumber(text);
  const [, sign, whole = '', fraction = '', exponent = '0'] = match;
  return { negative: sign === '-', digits: whole + fraction, power: Number(exponent) - fraction.length };
}

function ratioIn(text: string): Ratio {
  const { negative, digits, power } = splitNumber(text);
  return scaled({ negative, numerator: BigInt(digits), denominator: 1n }, power);
}

function wholeIn(text: string, decimals: number): Whole {
  const { negative, digits, power } = splitNumber(text);
  const zeros = power + decimals;
  if (zeros >= 0 && digits.length + zeros <= SAFE_DIGITS) return (negative ? 0 - +digits : +digits) * 10 ** zeros;
  const { numerator, denominator } = scaled({ negative, numerator: BigInt(digits), denominator: 1n }, zeros);
  if (numerator % denominator !== 0n) throw itemErrors.tooPrecise(text, decimals);
  return narrow((negative ? -numerator : numerator) / denominator);
}

function realText(type: ItemType, bytes: Uint8Array, offset: number): string | undefined {
  const value = readRatio(type, bytes, offset);
  if (!value || value.numerator === 0n) return value && '0';
  const trial = new Uint8Array(type.bytes);
  for (let power = Math.floor(magnitudeOf(value) * Math.log10(2)) + 1; ; power--) {
    const digits = rounded(scaled(value, -power));
    const candidate = scaled({ negative: value.negative, numerator: digits, denominator: 1n }, power);
    if (!writeRatio(type, candidate, trial, 0) || compareBytes(trial, 0, bytes, offset, type.bytes) !== 0) continue;
    return (value.negative ? '-' : '') + realNotation(digits, power);
  }
}

/** Plain from 0.000001 up to 21 digits, and with an exponent beyond. */
function realNotation(digits: bigint, power: number): string {
  const length = String(digits).length;
  const leading = length - 1 + power;
  if (leading < -6 || leading > 20) return `${decimalText(digits, length - 1)}E${leading < 0 ? '' : '+'}${leading}`;
  return power < 0 ? decimalText(digits, -power) : digits + '0'.repeat(power);
}
