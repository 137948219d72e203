// The values of a dictionary's elements, read from stored records, and the stored forms of a key's value.

import type { Units, Value, ValueReader } from '../base/index.ts';
import {
  addDays,
  dateOf,
  fixedPoint,
  fullYear,
  INVALID_VALUE,
  NO_VALUE,
  OVERFLOW,
  timeOf,
  yearOf,
} from '../base/index.ts';
import { encodeRoman8 } from '../emulator/index.ts';
import { compareBytes, type ItemType, isTextType, numberReader, numberWriter } from '../records/index.ts';
import type { Element } from './dictionary.ts';
import { itemTypeOf, noValueBytes, valueTypeOf } from './elements.ts';
import { readPadded } from './padded-text.ts';
import { type PatternField, patternFields, spelled } from './patterns.ts';

const MAX_INTEGER = 999_999_999;
const MAX_REAL = 1e76;
const ZERO = 0x30;
const BLANK = 0x20;

/** Reads one value. Junk is INVALID_VALUE, and a number too large for its BRW type is OVERFLOW. */
export function elementReader(element: Element, centuryRounding: boolean): ValueReader {
  const [read, none] = [presentReader(element, centuryRounding), noValueBytes(element)];
  if (!none) return read;
  return (bytes, at) => (compareBytes(bytes, at, none, 0, none.length) === 0 ? NO_VALUE : read(bytes, at));
}

function presentReader(element: Element, centuryRounding: boolean): ValueReader {
  const type = valueTypeOf(element);
  if (type.kind === 'S') return (bytes, at) => readPadded(bytes, at, type.length);
  if (type.kind === 'D' || type.kind === 'T') return calendarReader(element, centuryRounding);
  const read = numberReader(itemTypeOf(element));
  const { decimals = 0 } = element;
  if (type.kind === 'N') {
    return (bytes, at) => {
      const units = read(bytes, at);
      return units === undefined ? INVALID_VALUE : fixedPoint(units, decimals, type.decimals);
    };
  }
  const limit = type.kind === 'I' ? MAX_INTEGER : MAX_REAL;
  return (bytes, at) => {
    const value = read(bytes, at);
    if (value === undefined) return INVALID_VALUE;
    return value > limit || value < -limit ? OVERFLOW : value;
  };
}

/** What `digitsReader` gives for an item that was left blank, and for junk. */
const UNSET = -1;
const JUNK = -2;

/** A date that is blank or zero was never set, and so is NO_VALUE. So is a blank time. */
function calendarReader(element: Element, centuryRounding: boolean): ValueReader {
  const pattern = element.date ?? element.time ?? '';
  const fields = patternFields(pattern);
  const read = digitsReader(itemTypeOf(element), pattern);
  const part = (letter: string): ((digits: number) => number) => fieldReader(fields, letter);
  const [year, month, day, hour, second] = [part('y'), part('m'), part('d'), part('h'), part('s')];
  const [shortYear, ordinal, monthOnly] = [!pattern.includes('yyyy'), pattern.includes('ddd'), !pattern.includes('d')];
  const date = (digits: number): Value => {
    if (digits === 0) return NO_VALUE;
    const whole = shortYear ? fullYear(year(digits), centuryRounding) : year(digits);
    return ordinal ? ordinalDate(whole, day(digits)) : dateOf(whole, month(digits), monthOnly ? 1 : day(digits));
  };
  const time = (digits: number): Value => timeOf(hour(digits), month(digits), second(digits));
  const convert = element.date ? date : time;
  return (bytes, at) => {
    const digits = read(bytes, at);
    return digits >= 0 ? convert(digits) : digits === UNSET ? NO_VALUE : INVALID_VALUE;
  };
}

/** Takes one field from the number that all the digits of a pattern make. A field that the pattern lacks is 0. */
function fieldReader(fields: readonly PatternField[], letter: string): (digits: number) => number {
  const place = fields.findIndex((field) => field.letter === letter);
  const unit = 10 ** fields.slice(place + 1).reduce((count, { digits }) => count + digits, 0);
  const range = 10 ** (fields[place]?.digits ?? 0);
  // The remainder of two 32-bit integers is many times quicker than that of two reals.
  return (digits) => ((digits / unit) | 0) % (range | 0);
}

function digitsReader(type: ItemType, pattern: string): (bytes: Uint8Array, at: number) => number {
  if (!isTextType(type)) {
    const [read, limit] = [numberReader(type), 10 ** pattern.length];
    return (bytes, at) => {
      const value = read(bytes, at);
      if (value === undefined) return isBlank(bytes, at, type.bytes) ? UNSET : JUNK;
      return value >= 0 && value < limit ? Number(value) : JUNK;
    };
  }
  /** 0 where a digit belongs. */
  const separators = encodeRoman8(pattern.replace(/[a-z]/g, '\0'));
  return (bytes, at) => {
    let digits = 0;
    for (let place = 0; place < separators.length; place++) {
      const byte = bytes[at + place] as number;
      if (separators[place] === 0 && byte >= ZERO && byte <= ZERO + 9) digits = digits * 10 + byte - ZERO;
      else if (byte === 0 || byte !== separators[place]) return isBlank(bytes, at, separators.length) ? UNSET : JUNK;
    }
    return digits;
  };
}

function isBlank(bytes: Uint8Array, at: number, length: number): boolean {
  return bytes.subarray(at, at + length).every((byte) => byte === BLANK || byte === 0);
}

function ordinalDate(year: number, day: number): Value {
  const date = addDays(year * 10_000 + 101, day - 1);
  return typeof date === 'number' && yearOf(date) === year ? date : INVALID_VALUE;
}

/** Every way in which `element` can hold `value`, which is of its type. Some may stand for other values too. */
export function storedForms(element: Element, value: Units | string): Uint8Array[] {
  const type = itemTypeOf(element);
  const pattern = element.date ?? element.time;
  const plain = pattern ? spelled(Number(value), pattern, valueTypeOf(element)) : value;
  if (isTextType(type)) return [encodeRoman8(String(plain).padEnd(type.bytes).slice(0, type.bytes))];
  const whole = typeof plain === 'string' ? Number(plain) : plain;
  const first = new Uint8Array(type.bytes);
  // J is I with a narrower range, which nothing enforces in stored data.
  if (!numberWriter(type.letter === 'J' ? { ...type, letter: 'I' } : type)(whole, first, 0)) return [];
  const none = noValueBytes(element);
  if (none && Buffer.compare(first, none) === 0) return [];
  if (type.letter !== 'P' && type.letter !== 'Z') return [first];
  const read = numberReader(type);
  const candidates = [
    ...(type.letter === 'P' ? packedForms(first) : zonedForms(first, whole)),
    new Uint8Array(type.bytes),
  ];
  return candidates.filter((form) => read(form, 0) === whole);
}

function packedForms(first: Uint8Array): Uint8Array[] {
  return [0xa, 0xb, 0xc, 0xd, 0xe, 0xf].map((sign) => first.with(-1, ((first.at(-1) as number) & 0xf0) | sign));
}

/** Any sign on the last digit, and any number of blanks for leading zeros. */
function zonedForms(first: Uint8Array, value: Units): Uint8Array[] {
  const digits = String(value).replace('-', '');
  const endings = ['0123456789', '{ABCDEFGHI', '}JKLMNOPQR'].map((row) => row.charCodeAt(Number(digits.at(-1))));
  const blanks = Array.from({ length: first.length - digits.length + 1 }, (_, count) => count);
  return endings.flatMap((ending) => blanks.map((count) => first.with(-1, ending).fill(BLANK, 0, count)));
}
