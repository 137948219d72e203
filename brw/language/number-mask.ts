// Edit masks for numbers. HP ALLBASE/BRW Reference Manual, "Numeric/Integer Item Edits Screen".
// Unverified: the order of a number's edits, the places of its affixes and sign, and masks with an exponent are
// guesses.
import type { Units, ValueType } from '../../base/index.ts';
import {
  absoluteUnits,
  BLANK,
  decimalsOf,
  powerOfTen,
  realDecimal,
  realUnits,
  shiftUnits,
  WHOLE_DIGITS,
} from '../../base/index.ts';
import { encodeRoman8 } from '../../emulator/index.ts';
import type { Conventions } from './conventions.ts';
import type { Edit, EditFault, Editor, Edits } from './editor.ts';
import { MESSAGES } from './messages.ts';

const INTEGER_DIGITS = 9;
const MOST_DECIMALS = 9;
const REAL_MASK = '-9.999999E+99';
const EXPONENT = 'E+99';

const MAX_WORD = 2 ** 31 - 1;

const MINUS = 0x2d;
const ZERO = 0x30;

/** The digits of the number being edited, the last first. No mask has more than a line has columns. */
const digits = new Uint8Array(256);

/** Where the parts of a mask stand, from its first character. */
interface Mask {
  /** What is printed whatever the number. */
  readonly literals: string;
  /** The digits before the point, the units first. */
  readonly whole: readonly number[];
  readonly fraction: readonly number[];
  /** How many of each are printed even if they are zeros. */
  readonly leastWhole: number;
  readonly leastFraction: number;
  readonly commas: readonly number[];
  /** Each of these is -1 if the mask has none. */
  readonly point: number;
  readonly sign: number;
  readonly exponent: number;
}

/** Blanks what is plainly text, though it holds codes: the z of `doz`, the period of `No.`, the dashes of `-Z9-`. */
function codesOf(mask: string): string {
  const word = (text: string): string => (/^[Zz]+\.?$/.test(text) ? text : text.replace(/[z.]/g, ' '));
  return mask.replace(/\p{L}+(?:\.(?![9Zz]))?/gu, word).replace(/^-(.*)-$/, (_, inner) => ` ${inner} `);
}

function parseMask(written: string): Mask {
  const text = codesOf(written);
  const sign = text.startsWith('-') ? 0 : text.endsWith('-') ? text.length - 1 : -1;
  const exponent = text.indexOf(EXPONENT);
  const point = text.indexOf('.');
  const end = exponent < 0 ? text.length : exponent;
  const places = (characters: string, from: number, to: number): number[] =>
    [...text].flatMap((character, at) => (at >= from && at < to && characters.includes(character) ? at : []));
  const whole = places('9Zz', 0, point < 0 ? end : point).reverse();
  const fraction = point < 0 ? [] : places('9Zz', point, end);
  const commas = places(',', 0, whole[0] ?? 0);
  const varying = new Set([...whole, ...fraction, ...commas, point, sign]);
  const least = (run: number[]): number => run.findLastIndex((at) => text[at] === '9') + 1;
  const literals = [...written].map((character, at) => (varying.has(at) ? ' ' : character)).join('');
  const [leastWhole, leastFraction] = [least(whole), least(fraction)];
  return { literals, whole, fraction, leastWhole, leastFraction, commas, point, sign, exponent };
}

const prefixRoom = (edits: Edits): number => Math.max(edits.prefix.length, edits.negativePrefix.length);
const suffixRoom = (edits: Edits): number => Math.max(edits.suffix.length, edits.negativeSuffix.length);

/** A given mask must fit the length beside the affixes. A default one is cut or stretched to fit. */
export function fitNumberMask(edits: Edits, type: ValueType): Edit | EditFault {
  const affixes = prefixRoom(edits) + suffixRoom(edits);
  const mask = edits.mask || defaultMask(edits, type, edits.len === undefined ? undefined : edits.len - affixes);
  const { whole, fraction } = parseMask(mask);
  const needed = mask.length + affixes;
  const { len = needed, decimals = 0 } = edits;
  if (whole.length + fraction.length === 0) return { field: 'mask', message: MESSAGES.maskNeeds('a 9 or a Z') };
  if (codesOf(mask).split('.').length > 2) return { field: 'mask', message: MESSAGES.maskPoints() };
  if (decimals > fraction.length) return { field: 'decimals', message: MESSAGES.maskDecimals(decimals) };
  if (needed > len) return { field: edits.mask ? 'mask' : 'len', message: MESSAGES.maskTooLong(needed, len) };
  return { ...edits, mask, len };
}

function defaultMask({ decimals, scaling }: Edits, type: ValueType, room: number | undefined): string {
  if (type.kind === 'R' && decimals === undefined) {
    return REAL_MASK.replace('999999', '9'.repeat(Math.max(1, Math.min(6, (room ?? REAL_MASK.length) - 7))));
  }
  const places = decimals ?? Math.max(0, Math.min(decimalsOf(type) + scaling, MOST_DECIMALS));
  const tail = places > 0 ? `9.${'9'.repeat(places)}` : '9';
  const usual = (type.kind === 'I' ? INTEGER_DIGITS : WHOLE_DIGITS) - Math.min(scaling, 0) - 1 + tail.length;
  return tail.padStart(room ?? usual, 'Z');
}

/** Fills `digits`, and says how many there are; 0 has none. */
function spell(size: Units): number {
  let count = 0;
  if (typeof size === 'number' && size <= MAX_WORD) {
    for (let rest = size | 0; rest > 0; rest = (rest / 10) | 0) digits[count++] = rest % 10;
    return count;
  }
  const text = String(size);
  for (; count < text.length; count++) digits[count] = text.charCodeAt(text.length - 1 - count) - ZERO;
  return count;
}

/** The texts around a number of one sign, by where they go. */
interface Affixes {
  readonly left: Uint8Array;
  readonly before: Uint8Array;
  readonly after: Uint8Array;
  readonly right: Uint8Array;
}

function affixes(prefix: string, adjustPrefix: boolean, suffix: string, adjustSuffix: boolean, minus = ''): Affixes {
  return {
    left: encodeRoman8(adjustPrefix ? '' : prefix),
    before: encodeRoman8(minus + (adjustPrefix ? prefix : '')),
    after: encodeRoman8(adjustSuffix ? suffix : ''),
    right: encodeRoman8(adjustSuffix ? '' : suffix),
  };
}

function copy(text: Uint8Array, line: Uint8Array, at: number): void {
  for (let index = 0; index < text.length; index++) line[at + index] = text[index] as number;
}

export function numberEditor(edit: Edit, type: ValueType, conventions: Conventions): Editor {
  const field = new NumberField(edit, conventions);
  const { fraction, exponent } = field.mask;
  const { scaling, rounding, decimals: kept = fraction.length } = edit;
  const padding = fraction.length - kept;
  const held = decimalsOf(type);
  if (exponent >= 0) {
    return (value, line, at) => {
      const { units, decimals } =
        type.kind === 'R' ? realDecimal(value as number) : { units: value as Units, decimals: held };
      return field.writeScientific(units, decimals + scaling, kept, line, at);
    };
  }
  if (type.kind === 'R') {
    return (real, line, at) =>
      field.write(shiftUnits(realUnits(real as number, kept - scaling, rounding), padding), line, at);
  }
  const shift = kept - scaling - held;
  if (shift === 0 && padding === 0) return field.exactEditor();
  return (units, line, at) => field.write(shiftUnits(shiftUnits(units as Units, shift, rounding), padding), line, at);
}

class NumberField {
  readonly mask: Mask;
  readonly #edit: Edit;
  /** Where the mask starts in the field. */
  readonly #indent: number;
  /** Empty if they are all blanks. */
  readonly #literals: Uint8Array;
  readonly #point: number;
  readonly #thousands: number;
  readonly #zeroText: Uint8Array;
  readonly #positive: Affixes;
  readonly #negative: Affixes;

  constructor(edit: Edit, { decimalPoint, thousands }: Conventions) {
    const { prefix, adjustPrefix, suffix, adjustSuffix, negativePrefix, negativeSuffix } = edit;
    this.mask = parseMask(edit.mask);
    this.#edit = edit;
    this.#indent = edit.len - suffixRoom(edit) - edit.mask.length;
    this.#literals = encodeRoman8(this.mask.literals.trimEnd());
    this.#point = encodeRoman8(decimalPoint)[0] ?? BLANK;
    this.#thousands = encodeRoman8(thousands)[0] ?? BLANK;
    this.#zeroText = encodeRoman8(edit.zeroText);
    this.#positive = affixes(prefix, adjustPrefix, suffix, adjustSuffix);
    this.#negative =
      negativePrefix || negativeSuffix
        ? affixes(negativePrefix, edit.adjustNegativePrefix, negativeSuffix, edit.adjustNegativeSuffix)
        : affixes(prefix, adjustPrefix, suffix, adjustSuffix, this.mask.sign < 0 ? '-' : '');
  }

  /** `write` as an editor, with a short cut for the commonest case: a modest amount with no text around it. */
  exactEditor(): Editor {
    const { whole, fraction, leastWhole, leastFraction, commas, point } = this.mask;
    const bare = this.#literals.length + commas.length + this.#edit.prefix.length + this.#edit.suffix.length === 0;
    if (!bare || leastFraction < fraction.length) return (units, line, at) => this.write(units as Units, line, at);
    const places = Int32Array.from([...fraction.toReversed(), ...whole], (place) => this.#indent + place);
    const [least, most] = [fraction.length + leastWhole, Math.min(10 ** places.length - 1, MAX_WORD)];
    return (units, line, at) => {
      if (typeof units !== 'number' || units <= 0 || units > most) return this.write(units as Units, line, at);
      for (let place = 0, rest = units | 0; rest > 0 || place < least; place++) {
        const tens = (rest / 10) | 0;
        line[at + (places[place] as number)] = ZERO + rest - 10 * tens;
        rest = tens;
      }
      if (point >= 0) line[at + this.#indent + point] = this.#point;
      return true;
    };
  }

  /** `units` counts the mask's last place. */
  write(units: Units, line: Uint8Array, at: number): boolean {
    const end = at + this.#edit.len;
    if (units === 0 && this.#zeroText.length > 0) {
      copy(this.#zeroText, line, end - this.#zeroText.length);
      return true;
    }
    const start = at + this.#indent;
    copy(this.#literals, line, start);
    const first = this.#writeDigits(spell(absoluteUnits(units)), line, start);
    if (first < 0) return false;
    if (units < 0 && this.mask.sign >= 0) line[start + this.mask.sign] = MINUS;
    const { left, before, after, right } = units < 0 ? this.#negative : this.#positive;
    copy(left, line, at);
    copy(right, line, end - right.length);
    if (after.length > 0) {
      let last = start + this.#edit.mask.length;
      while (last > first && line[last - 1] === BLANK) last--;
      copy(after, line, last);
    }
    return before.length === 0 || writeBefore(before, line, at + left.length, first);
  }

  /** Writes a number that has `decimals` places, with `kept` digits after the point. */
  writeScientific(units: Units, decimals: number, kept: number, line: Uint8Array, at: number): boolean {
    const { whole, fraction, exponent } = this.mask;
    const size = String(absoluteUnits(units)).length;
    const rounded = shiftUnits(units, whole.length + kept - size, this.#edit.rounding);
    const carry = absoluteUnits(rounded) < powerOfTen(whole.length + kept) ? 0 : 1;
    const power = units === 0 ? 0 : size - decimals - whole.length + carry;
    if (Math.abs(power) > 99 || !this.write(shiftUnits(rounded, fraction.length - kept - carry), line, at))
      return false;
    const text = `E${power < 0 ? '-' : '+'}${String(Math.abs(power)).padStart(2, '0')}`;
    if (rounded !== 0 || this.#zeroText.length === 0) copy(encodeRoman8(text), line, at + this.#indent + exponent);
    return true;
  }

  /** Gives the place of the first digit, or -1 if there are too many. */
  #writeDigits(count: number, line: Uint8Array, start: number): number {
    const { whole, fraction, leastWhole, leastFraction, commas, point } = this.mask;
    const decimals = fraction.length;
    if (count > whole.length + decimals) return -1;
    const shown = Math.max(count - decimals, leastWhole);
    for (let place = count; place < shown + decimals; place++) digits[place] = 0;
    let printed = decimals;
    while (printed > leastFraction && digits[decimals - printed] === 0) printed--;
    for (let place = 0; place < printed; place++) {
      line[start + (fraction[place] as number)] = ZERO + (digits[decimals - 1 - place] as number);
    }
    let first = point < 0 ? (whole[0] as number) + 1 : point;
    for (let place = 0; place < shown; place++) {
      first = whole[place] as number;
      line[start + first] = ZERO + (digits[decimals + place] as number);
    }
    if (point >= 0 && shown + printed > 0) line[start + point] = this.#point;
    for (const comma of commas) if (comma > first) line[start + comma] = this.#thousands;
    return start + first;
  }
}

/** Puts `text` in the nearest run of blanks left of `first` that can hold it, no further left than `limit`. */
function writeBefore(text: Uint8Array, line: Uint8Array, limit: number, first: number): boolean {
  let blanks = 0;
  for (let at = first - 1; at >= limit; at--) {
    blanks = line[at] === BLANK ? blanks + 1 : 0;
    if (blanks < text.length) continue;
    copy(text, line, at);
    return true;
  }
  return false;
}
