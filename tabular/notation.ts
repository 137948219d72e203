// A file's decimal mark and date order. When a cell first depends on one, the file is searched for a cell that shows it.
import { DATE_ORDERS, readSpelledDate, type SpelledDate } from './dates.ts';
import { cellErrors, sheetNotes } from './messages.ts';
import { type Figure, hasMark, readFigure } from './numbers.ts';
import type { DateOrder, DecimalMark, ReadingOptions } from './options.ts';
import type { Sheet } from './sheet.ts';
import type { Row } from './splitter.ts';

/** Where commas mark decimals, spreadsheets put semicolons between cells. */
const USUAL_MARKS: Readonly<Record<string, DecimalMark>> = { ',': '.', ';': ',' };
const MAY_BE_ORDERED = /^\D*\d\d?[-/., ]+\d/;

/** The columns, from 0, that hold numbers and dates. */
export interface Survey {
  readonly numbers: readonly { readonly at: number; readonly decimals: number }[];
  readonly dates: readonly number[];
}

const other = (mark: DecimalMark): DecimalMark => (mark === '.' ? ',' : '.');

export class Notation {
  /** Undefined while the file has not shown it. */
  mark: DecimalMark | undefined;
  #orders: readonly DateOrder[];
  readonly #sheet: Sheet;
  readonly #pace: () => Promise<void>;
  #markSought: boolean;
  #orderSought: boolean;

  constructor(sheet: Sheet, { decimal, dateOrder }: ReadingOptions, pace: () => Promise<void>) {
    this.#sheet = sheet;
    this.#pace = pace;
    this.mark = decimal;
    this.#orders = dateOrder ? [dateOrder] : DATE_ORDERS;
    this.#markSought = decimal !== undefined;
    this.#orderSought = dateOrder !== undefined;
  }

  /** Await it before reading the cells of these rows. */
  async prepare(rows: readonly Row[], { numbers, dates }: Survey): Promise<void> {
    const any = (at: number, test: (cell: string) => boolean): boolean =>
      rows.some(({ cells }) => test(cells[at] ?? ''));
    if (!this.#markSought && numbers.some(({ at }) => any(at, hasMark))) await this.seekMark(numbers);
    if (!this.#orderSought && dates.some((at) => any(at, (cell) => MAY_BE_ORDERED.test(cell)))) {
      await this.#seekOrder(dates);
    }
  }

  figure(text: string): Figure {
    const figure = readFigure(text, this.mark ?? '.');
    if (figure && (this.mark || !hasMark(text))) return figure;
    if (!readFigure(text, other(this.mark ?? '.'))) throw cellErrors.notNumber(text);
    throw this.mark ? cellErrors.otherMark(text, this.mark) : cellErrors.whichMark(text);
  }

  /** As YYYYMMDD. */
  date(text: string, { readings }: SpelledDate): number {
    const [date, rival] = new Set(this.#orders.flatMap((order) => readings[order] ?? []));
    if (date === undefined) throw cellErrors.otherOrder(text, this.#orders);
    if (rival !== undefined) throw cellErrors.whichOrder(text, date, rival, this.#orders);
    return date;
  }

  /** Unless the user gave the mark. */
  async seekMark(columns: Survey['numbers']): Promise<void> {
    if (this.#markSought) return;
    this.#markSought = true;
    let likely: { mark: DecimalMark; cell: string } | undefined;
    for await (const cells of this.#rows()) {
      for (const { at, decimals } of columns) {
        const cell = cells[at] ?? '';
        const marks = hasMark(cell) ? (['.', ','] as const).filter((mark) => readFigure(cell, mark)) : [];
        if (marks.length === 1) {
          this.mark = marks[0];
          return;
        }
        const mark = marks.length === 2 && !likely && likelyMark(cell, decimals, this.#sheet.delimiter);
        if (mark) likely = { mark, cell };
      }
    }
    this.mark = likely?.mark;
    const isStandard = likely?.mark === '.' && likely.cell.includes('.');
    if (likely && !isStandard) this.#sheet.notes.add(sheetNotes.likelyMark(likely.cell, likely.mark));
  }

  async #seekOrder(columns: Survey['dates']): Promise<void> {
    this.#orderSought = true;
    let dotted: boolean | undefined;
    for await (const cells of this.#rows()) {
      for (const cell of columns.map((at) => cells[at] ?? '')) {
        const date = MAY_BE_ORDERED.test(cell) ? readSpelledDate(cell) : undefined;
        if (!date?.ordered) continue;
        const left = this.#orders.filter((order) => date.readings[order] !== undefined);
        if (left.length > 0) this.#orders = left;
        if (left.length === 1) return;
        dotted = dotted !== false && /\d\.\d/.test(cell);
      }
    }
    if (!dotted || !this.#orders.includes('dmy')) return;
    this.#orders = ['dmy'];
    this.#sheet.notes.add(sheetNotes.dayFirst());
  }

  async *#rows(): AsyncGenerator<readonly string[]> {
    for await (const rows of this.#sheet.batches()) {
      await this.#pace();
      for (const { cells } of rows) yield cells;
    }
  }
}

/** For a cell such as 1,234: the mark on which the delimiter and the item's decimal places agree, if they do. */
function likelyMark(cell: string, decimals: number, delimiter: string): DecimalMark | undefined {
  const written = cell.includes('.') ? '.' : ',';
  const fitting = decimals >= 3 ? written : other(written);
  const usual = USUAL_MARKS[delimiter];
  if (usual) return usual === fitting ? usual : undefined;
  return decimals === 0 && !/[.,]000/.test(cell) ? fitting : undefined;
}
