// What one column's cells have in common, and so which item holds them all without changing any.
import { MAX_DECIMALS, MAX_STRING_LENGTH, WHOLE_DIGITS } from '../base/index.ts';
import type { Element } from '../dictionary/index.ts';
import { cellText } from './cells-in.ts';
import { readSpelledDate, readSpelledTime } from './dates.ts';
import { choices } from './messages.ts';
import { type Figure, hasLostDigits, hasMark, readFigure } from './numbers.ts';
import type { DecimalMark } from './options.ts';

const INTEGER_DIGITS = 9;
/** What a long real tells apart. */
const REAL_DIGITS = 17;
/** A long real changes the last digits of a longer whole number. */
const EXACT_DIGITS = 15;
const MAX_REAL_EXPONENT = 75;
/** A leading zero or plus sign makes a code or a telephone number of it. */
const CODE = /^(?:0\d|\+[\d ]{7})/;
/** 192.168.100.200 would pass for a number with points between its thousands. */
const IP_ADDRESS = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/;
const REMEMBERED_DATES = 20_000;
/** How many rows under the headings may be units or more headings. */
export const MAX_UNIT_ROWS = 2;

export interface Choice {
  readonly meaning: Pick<Element, 'storage' | 'decimals' | 'date' | 'time' | 'nullable'>;
  /** For the user. */
  readonly said: string;
}

/** Blanks in these are NO_VALUE. */
const DATES: Choice = { meaning: { storage: { type: 'X', length: 8 }, date: 'yyyymmdd' }, said: choices.date() };
const TIMES: Choice = { meaning: { storage: { type: 'X', length: 6 }, time: 'hhmmss' }, said: choices.time() };

/** The numbers of a column, as one decimal mark reads them. */
class Figures {
  /** Every cell so far is a number. */
  possible = true;
  #whole = 0;
  #decimals = 0;
  #significant = 0;
  #codeLike = false;
  #currency: string | undefined;

  add(figure: Figure | undefined): void {
    this.#currency ??= figure?.currency;
    if (!figure || hasLostDigits(figure) || (figure.currency ?? this.#currency) !== this.#currency) {
      this.possible = false;
      return;
    }
    const { whole, fraction, exponent } = figure;
    this.#whole = Math.max(this.#whole, whole.length + (exponent ?? 0));
    this.#decimals = Math.max(this.#decimals, fraction.length - (exponent ?? 0));
    this.#significant = Math.max(this.#significant, (whole + fraction).replace(/^0+/, '').length);
    this.#codeLike ||= whole.length > EXACT_DIGITS || (exponent !== undefined && exponent >= 0 && fraction === '');
  }

  /** Undefined if BRW has no number for them. */
  choose(): Choice | undefined {
    const decimals = this.#decimals;
    // 12E3 and its like are more often part numbers, and so are very long ones.
    if (!this.possible || this.#codeLike) return undefined;
    if (decimals === 0 && this.#whole <= INTEGER_DIGITS) {
      return { meaning: { storage: { type: 'J', length: 2 } }, said: choices.number(0, this.#currency) };
    }
    if (decimals <= MAX_DECIMALS && this.#whole <= WHOLE_DIGITS) {
      const storage = { type: 'P', length: 2 * Math.ceil((WHOLE_DIGITS + decimals + 1) / 2) } as const;
      return { meaning: { storage, decimals }, said: choices.number(decimals, this.#currency) };
    }
    const inRange = Math.max(this.#whole, decimals) <= MAX_REAL_EXPONENT && this.#significant <= REAL_DIGITS;
    if (decimals <= MAX_DECIMALS || !inRange) return undefined;
    return { meaning: { storage: { type: 'E', length: 4 } }, said: choices.real() };
  }
}

export class Profile {
  readonly #figures: Readonly<Record<DecimalMark, Figures>> = { '.': new Figures(), ',': new Figures() };
  readonly #knownDates = new Set<string>();
  #dates = true;
  #times = true;
  #addresses = true;
  #marked = false;
  #width = 0;
  #filled = 0;
  #empty = 0;
  /** The cell that showed a column of numbers, dates or times to be text after all. */
  #spoiler: { row: number; text: string; first: boolean } | undefined;
  /** If its first cell is text: the cells below that one, which may be numbers under their unit. */
  #below: Profile | undefined;
  readonly #depth: number;

  /** `depth` is the number of cells above that it does not see. */
  constructor(depth = 0) {
    this.#depth = depth;
  }

  /** Its numbers depend on the file's decimal mark. */
  get needsMark(): boolean {
    return this.#marked && this.#mayBeNumbers && !this.#dates && !this.#addresses;
  }

  /** The decimal marks with which all its cells are numbers, if they have a mark. */
  get marks(): DecimalMark[] {
    return this.needsMark ? (['.', ','] as const).filter((mark) => this.#figures[mark].possible) : [];
  }

  /** The rows of the cells at its top that alone keep it from being numbers, dates or times. */
  get unitRows(): number[] {
    const below = this.#below;
    if (!this.#spoiler || !below || below.#filled === 0) return [];
    const more = below.unitRows;
    return below.#spoiler && more.length === 0 ? [] : [this.#spoiler.row, ...more];
  }

  get #mayBeNumbers(): boolean {
    return this.#figures['.'].possible || this.#figures[','].possible;
  }

  add(cell: string, row: number): void {
    const whole = cellText(cell);
    // Blanks at the end take no room in an item, but a line break or a no-break space does.
    this.#width = Math.max(this.#width, whole.length > this.#width ? whole.replace(/(?<! ) +$/, '').length : 0);
    this.#classify(whole.trim(), row);
  }

  #classify(text: string, row: number): void {
    if (text === '') {
      this.#empty++;
      return;
    }
    this.#filled++;
    if (this.#below) this.#below.#classify(text, row);
    if (this.#spoiler) return;
    const isCode = CODE.test(text);
    for (const mark of ['.', ','] as const) {
      const figures = this.#figures[mark];
      if (figures.possible) figures.add(isCode ? undefined : readFigure(text, mark));
    }
    this.#marked ||= hasMark(text);
    this.#addresses &&= IP_ADDRESS.test(text);
    this.#dates &&= this.#isDate(text);
    this.#times &&= readSpelledTime(text) !== undefined;
    if (this.#mayBeNumbers || this.#dates || this.#times) return;
    const first = this.#filled === 1;
    this.#spoiler = { row, text, first };
    if (first && !isCode && this.#depth < MAX_UNIT_ROWS) this.#below = new Profile(this.#depth + 1);
  }

  /** While the file has not shown its mark, either will do: loading the cells then asks for it. */
  choose(mark: DecimalMark | undefined): Choice {
    if (this.#filled === 0) return this.#text(choices.empty());
    if (this.#addresses && !this.#spoiler) return this.#text(choices.text());
    if (this.#dates) return this.#withEmpty(DATES);
    if (this.#times) return this.#withEmpty(TIMES);
    const number = this.#figures[mark ?? '.'].choose();
    // Nullable even with no empty cell, since a later load may bring one.
    if (number) return this.#withEmpty({ ...number, meaning: { ...number.meaning, nullable: true } });
    if (!this.#spoiler) return this.#text(choices.notNumbers());
    const { row, text, first } = this.#spoiler;
    if (CODE.test(text)) return this.#text(choices.code(text));
    return this.#text(first && this.unitRows.length === 0 ? choices.text() : choices.spoiled(row, text));
  }

  #withEmpty({ meaning, said }: Choice): Choice {
    return { meaning, said: choices.withEmpty(said, this.#empty) };
  }

  #text(said: string): Choice {
    const length = Math.min(Math.max(1, this.#width), MAX_STRING_LENGTH);
    return { meaning: { storage: { type: 'X', length } }, said };
  }

  /** Digits alone may as well be a number, and a time of day would be lost. */
  #isDate(text: string): boolean {
    if (this.#knownDates.has(text)) return true;
    const date = /^\d+$/.test(text) ? undefined : readSpelledDate(text);
    if (!date || date.timed || date.monthOnly) return false;
    if (this.#knownDates.size < REMEMBERED_DATES) this.#knownDates.add(text);
    return true;
  }
}
