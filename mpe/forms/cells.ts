// The grid of cells through which all painting passes. Each holds one printable character, so no text can become an
// escape sequence or spill out of its place.
import { printable } from '../tty/sequences.ts';
import { SCREEN_COLUMNS, SCREEN_ROWS } from './form.ts';

/** The argument of `ESC &d`. Errors are inverse and underlined, as VPLUS's are by default. */
const ENHANCEMENTS = {
  plain: '@',
  rule: 'H',
  dim: 'H',
  shaded: 'J',
  banner: 'B',
  field: 'J',
  waiting: 'L',
  error: 'F',
  secret: 'sJ',
  secretError: 'sF',
} as const;

type Style = keyof typeof ENHANCEMENTS;

/** A cell holds its style and its field mark as places in these lists. */
const STYLES = Object.keys(ENHANCEMENTS) as Style[];
const MARKS = ['', '\x1b[', '\x1b]'];

const SHIFT_OUT = '\x0e';
const SHIFT_IN = '\x0f';
const BLANK = 0x20;
const SIZE = SCREEN_ROWS * SCREEN_COLUMNS;

export class Cells {
  readonly #characters = new Uint16Array(SIZE);
  readonly #styles = new Uint8Array(SIZE);
  readonly #marks = new Uint8Array(SIZE);

  clear(): void {
    this.#characters.fill(BLANK);
    this.#styles.fill(0);
    this.#marks.fill(0);
  }

  /** What falls outside the screen is cut off. */
  put(row: number, col: number, text: string, style: Style): void {
    const shown = printable(text);
    const end = Math.min(col + shown.length, SCREEN_COLUMNS);
    for (let at = Math.max(0, col); at < end; at++) {
      this.#characters[row * SCREEN_COLUMNS + at] = shown.charCodeAt(at - col);
    }
    this.restyle(row, col, end, style);
  }

  restyle(row: number, start: number, end: number, style: Style): void {
    const number = STYLES.indexOf(style);
    for (let at = Math.max(0, start); at < Math.min(end, SCREEN_COLUMNS); at++) {
      this.#styles[row * SCREEN_COLUMNS + at] = number;
    }
  }

  /** A mark goes before its cell's character. */
  markField(row: number, start: number, end: number): void {
    this.#marks[row * SCREEN_COLUMNS + start] = 1;
    if (end < SCREEN_COLUMNS) this.#marks[row * SCREEN_COLUMNS + end] = 2;
  }

  encode(): string[] {
    const characters = Buffer.from(this.#characters.buffer).toString('utf16le');
    return Array.from({ length: SCREEN_ROWS }, (_, row) => this.#encodeRow(characters, row * SCREEN_COLUMNS));
  }

  #encodeRow(characters: string, start: number): string {
    const [styles, marks] = [this.#styles, this.#marks];
    let end = start + SCREEN_COLUMNS;
    while (end > start && this.#characters[end - 1] === BLANK && styles[end - 1] === 0) end--;
    const parts: string[] = [];
    let [written, current] = [start, 0];
    // The cell after the last one in use supplies the closing marks.
    for (let at = start; at <= end && at < start + SCREEN_COLUMNS; at++) {
      const style = styles[at] as number;
      if (style === current && marks[at] === 0) continue;
      parts.push(characters.slice(written, at), changeOfStyle(current, style), MARKS[marks[at] as number] as string);
      written = at;
      current = style;
    }
    parts.push(characters.slice(written, end));
    return parts.join('');
  }
}

function changeOfStyle(from: number, to: number): string {
  const before = STYLES[from] as Style;
  const after = STYLES[to] as Style;
  const enhancement = ENHANCEMENTS[after] === ENHANCEMENTS[before] ? '' : `\x1b&d${ENHANCEMENTS[after]}`;
  if ((after === 'rule') === (before === 'rule')) return enhancement;
  return enhancement + (after === 'rule' ? SHIFT_OUT : SHIFT_IN);
}
