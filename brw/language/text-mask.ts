// Edit masks for strings, dates and times.
// Unverified: the masks for strings, dates and times are guesses, except `0m/0d/yy`, which the Tutorial shows.
import {
  BLANK,
  dayOf,
  dayOfWeek,
  dayOfYear,
  hourOf,
  minuteOf,
  monthOf,
  secondOf,
  trimBlanks,
  type ValueType,
  weekOf,
  yearOf,
} from '../../base/index.ts';
import { roman8Byte } from '../../emulator/index.ts';
import type { Conventions } from './conventions.ts';
import type { Edit, EditFault, Editor, Edits } from './editor.ts';
import { MESSAGES } from './messages.ts';
import { lengthOf } from './types.ts';

const QUESTION_MARK = 0x3f;
const MOST_REMEMBERED = 100_000;

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const DAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

/** By byte: what is printed. A control character in the data must not move the paper or command the terminal. */
export const PRINTABLE = Uint8Array.from({ length: 256 }, (_, byte) =>
  byte < BLANK || (byte >= 0x7f && byte < 0xa0) ? BLANK : byte,
);

/** A code of a mask, or a stretch of its literal text. */
interface Piece {
  readonly least: number;
  readonly most: number;
  readonly text: (value: number) => string;
  readonly literal?: true;
}

type Part = (value: number) => number;
type Codes = readonly (readonly [code: string, piece: Piece])[];

function padded(part: Part, width: number, pad = '0'): Piece {
  return { least: width, most: width, text: (value) => String(part(value)).padStart(width, pad) };
}

/** `0m` pads with a zero, `zm` with a blank, and `mm` not at all. */
function twoDigits(letter: string, part: Part): Codes {
  return [
    [`0${letter}`, padded(part, 2)],
    [`z${letter}`, padded(part, 2, ' ')],
    [letter + letter, { least: 1, most: 2, text: (value) => String(part(value)) }],
  ];
}

function named(names: readonly string[], part: Part): Piece {
  const lengths = names.map(({ length }) => length);
  return { least: Math.min(...lengths), most: Math.max(...lengths), text: (value) => names[part(value) - 1] ?? '' };
}

const capitals = (names: readonly string[]): string[] => names.map((name) => name.toUpperCase());
const SHORT_MONTHS = MONTHS.map((name) => name.slice(0, 3));

/** The first that matches is taken. A code with no capital may be written in either case. */
const DATE_CODES: Codes = [
  ['Month', named(MONTHS, monthOf)],
  ['MONTH', named(capitals(MONTHS), monthOf)],
  ['Mon', named(SHORT_MONTHS, monthOf)],
  ['MON', named(capitals(SHORT_MONTHS), monthOf)],
  ['Day', named(DAYS, dayOfWeek)],
  ['DAY', named(capitals(DAYS), dayOfWeek)],
  ['yyyy', padded(yearOf, 4)],
  ['yy', padded((date) => yearOf(date) % 100, 2)],
  ['ddd', padded(dayOfYear, 3)],
  ['ww', padded(weekOf, 2)],
  ...twoDigits('m', monthOf),
  ...twoDigits('d', dayOf),
];

function timeCodes(hour: Part): Codes {
  const half: Part = (time) => (hourOf(time) < 12 ? 1 : 2);
  return [
    ['AM', named(['AM', 'PM'], half)],
    ['am', named(['am', 'pm'], half)],
    ...twoDigits('h', hour),
    ...twoDigits('m', minuteOf),
    ...twoDigits('s', secondOf),
  ];
}

const LONG_CLOCK = timeCodes(hourOf);
const SHORT_CLOCK = timeCodes((time) => hourOf(time) % 12 || 12);

/** Anything that is no code is literal, and so is all text in double quotes. */
function parseMask(mask: string, { kind }: ValueType): Piece[] {
  const codes = kind === 'D' ? DATE_CODES : /AM|am/.test(mask.replace(/"[^"]*"/g, '"')) ? SHORT_CLOCK : LONG_CLOCK;
  const pieces: Piece[] = [];
  for (let rest = mask; rest !== ''; ) {
    const [code, piece] = codes.find(([one]) => rest.startsWith(one) || rest.toLowerCase().startsWith(one)) ?? [];
    const [written, quoted] = /^"([^"]*)"/.exec(rest) ?? [code ?? rest.charAt(0)];
    const text = quoted ?? written;
    pieces.push(piece ?? { least: text.length, most: text.length, text: () => text, literal: true });
    rest = rest.slice(written.length);
  }
  return pieces;
}

export function fitTextMask(edits: Edits, type: ValueType, conventions: Conventions): Edit | EditFault {
  const fitted = (mask: string, least: number, len: number): Edit | EditFault =>
    least <= len
      ? { ...edits, mask, len }
      : { field: edits.mask ? 'mask' : 'len', message: MESSAGES.maskTooLong(least, len) };
  const lacks = (what: string): EditFault => ({ field: 'mask', message: MESSAGES.maskNeeds(what) });
  if (type.kind === 'S') {
    const { mask, len = mask.length || lengthOf(type) } = edits;
    return mask === '' || mask.includes('X') ? fitted(mask, mask.length, len) : lacks('an X for each character');
  }
  const mask = edits.mask || defaultMask(type, conventions);
  const pieces = parseMask(mask, type);
  if (pieces.every(({ literal }) => literal))
    return lacks(`codes such as ${type.kind === 'D' ? '0m/0d/yy' : '0h:0m:0s'}`);
  return fitted(mask, widthOf(pieces, 'least'), edits.len ?? widthOf(pieces, 'most'));
}

const defaultMask = ({ kind }: ValueType, site: Conventions): string => (kind === 'D' ? site.dateMask : site.timeMask);

function widthOf(pieces: readonly Piece[], bound: 'least' | 'most'): number {
  return pieces.reduce((sum, piece) => sum + piece[bound], 0);
}

/** How the site's mask writes a date or a time, without padding, and the longest that it can be. */
export function defaultCalendarText(
  type: ValueType,
  site: Conventions,
): { format: (value: number) => string; length: number } {
  const pieces = parseMask(defaultMask(type, site), type);
  const format = remembering(pieces);
  return { format: (value) => format(value).trim(), length: widthOf(pieces, 'most') };
}

export function textEditor({ mask, len, justify, zeroText }: Edit, type: ValueType): Editor {
  const write = (text: string, line: Uint8Array, at: number): true => {
    const count = Math.min(text.length, len);
    const start = at + (justify === 'L' ? 0 : justify === 'R' ? len - count : (len - count) >> 1);
    for (let index = 0; index < count; index++) {
      line[start + index] = PRINTABLE[roman8Byte(text.charCodeAt(index)) ?? QUESTION_MARK] as number;
    }
    return true;
  };
  if (type.kind === 'S') {
    return (value, line, at) => {
      const text = trimBlanks(value as string);
      return write(text === '' && zeroText !== '' ? zeroText : masked(text, mask), line, at);
    };
  }
  const format = remembering(parseMask(mask, type));
  return (value, line, at) => {
    const text = format(value as number);
    return text.length <= len && write(text, line, at);
  };
}

function masked(text: string, mask: string): string {
  let taken = 0;
  return mask === '' ? text : mask.replace(/X/g, () => text[taken++] ?? ' ');
}

/** A report prints the same few dates again and again. */
function remembering(pieces: readonly Piece[]): (value: number) => string {
  const texts = new Map<number, string>();
  return (value) => {
    let text = texts.get(value);
    if (text === undefined) {
      text = pieces.map((piece) => piece.text(value)).join('');
      if (texts.size < MOST_REMEMBERED) texts.set(value, text);
    }
    return text;
  };
}
