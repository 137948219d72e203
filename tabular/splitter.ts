// Splits CSV text into rows of cells, as RFC 4180 has it and as people bend it. csv-parse is too slow for a large load.

const QUOTE = 0x22;
const BLANK = 0x20;
const TAB = 0x09;
const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const INCOMPLETE = -1;

export interface Row {
  /** As a spreadsheet counts them: from 1, and a cell with line breaks is in one row. */
  readonly number: number;
  /** Blanks around a cell are dropped, and those inside its quotes are kept. */
  readonly cells: string[];
  /** The first cell, from 0, whose quotes are never closed or have text after them; otherwise -1. */
  misquoted: number;
  /** Its last cell has no closing quote, and so holds the rest of the file. */
  unclosed?: boolean;
  /** It starts with `""`, which is how a file of one column tells an empty cell from an empty line. */
  emptyQuotes?: boolean;
  /** The file stops in this row, without a line end. Whoever reads the file sets it. */
  unended?: boolean;
}

export class Splitter {
  readonly #delimiter: number;
  #text = '';
  #rows = 0;

  constructor(delimiter: string) {
    this.#delimiter = delimiter.charCodeAt(0);
  }

  /** The row that has not ended yet, and how many characters of it have come. */
  get unfinished(): { number: number; length: number } {
    return { number: this.#rows + 1, length: this.#text.length };
  }

  /** The rows that this piece completes. The `last` piece completes them all. */
  split(piece: string, last: boolean): Row[] {
    // Joining makes a flat string, whose characters are quicker to reach than those of a sum.
    const text = [this.#text, piece, last ? '\n' : ''].join('');
    const rows: Row[] = [];
    let at = 0;
    while (at < text.length) {
      const row: Row = { number: this.#rows + 1, cells: [], misquoted: -1 };
      const end = this.#readRow(text, at, row, last);
      if (end === INCOMPLETE) break;
      rows.push(row);
      this.#rows++;
      at = end;
    }
    this.#text = text.slice(at);
    return rows;
  }

  /** Gives the start of the next row. */
  #readRow(text: string, from: number, row: Row, last: boolean): number {
    for (let at = from; ; at++) {
      while (at < text.length && this.#isBlank(text.charCodeAt(at))) at++;
      if (at === text.length) return INCOMPLETE;
      at = text.charCodeAt(at) === QUOTE ? this.#readQuoted(text, at, row, last) : this.#readPlain(text, at, row);
      if (at === text.length) return INCOMPLETE;
      if (text.charCodeAt(at) !== this.#delimiter) return afterLineEnd(text, at);
    }
  }

  #readPlain(text: string, start: number, row: Row): number {
    const end = this.#endOfCell(text, start);
    let filled = end;
    while (filled > start && this.#isBlank(text.charCodeAt(filled - 1))) filled--;
    row.cells.push(text.slice(start, filled));
    return end;
  }

  #readQuoted(text: string, open: number, row: Row, last: boolean): number {
    let close = text.indexOf('"', open + 1);
    let doubled = false;
    for (; close >= 0 && text.charCodeAt(close + 1) === QUOTE; doubled = true) close = text.indexOf('"', close + 2);
    if (close < 0 && !last) return text.length;
    const end = close < 0 ? text.length - 1 : this.#endOfCell(text, close + 1);
    const sound = close >= 0 && (end === close + 1 || text.slice(close + 1, end).trim() === '');
    if (!sound && row.misquoted < 0) row.misquoted = row.cells.length;
    if (close < 0) row.unclosed = true;
    const cell = sound ? text.slice(open + 1, close) : text.slice(open, end);
    if (cell === '' && row.cells.length === 0) row.emptyQuotes = true;
    row.cells.push(doubled ? cell.replaceAll('""', '"') : cell);
    return end;
  }

  #endOfCell(text: string, from: number): number {
    const delimiter = this.#delimiter;
    for (let at = from; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === delimiter || code === LINE_FEED || code === RETURN) return at;
    }
    return text.length;
  }

  #isBlank(code: number): boolean {
    return (code === BLANK || code === TAB) && code !== this.#delimiter;
  }
}

/** A line ends with LF, CR, CR LF, or the CR CR LF of a file that was converted twice. */
function afterLineEnd(text: string, at: number): number {
  for (let next = at; next <= at + 2; next++) {
    if (next === text.length) return INCOMPLETE;
    if (text.charCodeAt(next) === LINE_FEED) return next + 1;
    if (text.charCodeAt(next) !== RETURN) break;
  }
  return at + 1;
}
