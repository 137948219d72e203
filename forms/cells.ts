// The grid of cells through which all painting passes. Each holds one printable character, so no text can become an
// escape sequence or spill out of its place.
import { isControl } from '../mpe/tty/sequences.ts';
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

const STYLES = Object.keys(ENHANCEMENTS) as Style[];
const MARKS = ['', '\x1b[', '\x1b]'];

/** Above its character, a cell holds its style and its field mark, as places in those lists. */
const STYLE_SHIFT = 16;
const MARK_SHIFT = 24;
const CHARACTER_BITS = 0xffff;
const STYLE_BITS = 0xff << STYLE_SHIFT;

const SHIFT_OUT = '\x0e';
const SHIFT_IN = '\x0f';
const BLANK = 0x20;
const NO_CELL = -1;

export class Cells {
  readonly #cells = new Int32Array(SCREEN_ROWS * SCREEN_COLUMNS).fill(NO_CELL);

  clear(): void {
    this.#cells.fill(BLANK);
  }

  /** Cuts or pads `text` to `width`. What falls outside the screen is cut off too. Field marks are lost. */
  put(row: number, col: number, text: string, style: Style, width = text.length): void {
    const styled = STYLES.indexOf(style) << STYLE_SHIFT;
    const cells = this.#cells;
    const base = row * SCREEN_COLUMNS;
    const end = Math.min(col + width, SCREEN_COLUMNS);
    const textEnd = Math.min(col + text.length, end);
    let at = Math.max(0, col);
    for (; at < textEnd; at++) {
      const code = text.charCodeAt(at - col);
      cells[base + at] = (isControl(code) ? BLANK : code) | styled;
    }
    for (; at < end; at++) cells[base + at] = BLANK | styled;
  }

  restyle(row: number, start: number, end: number, style: Style): void {
    const styled = STYLES.indexOf(style) << STYLE_SHIFT;
    for (let at = Math.max(0, start); at < Math.min(end, SCREEN_COLUMNS); at++) this.#set(row, at, STYLE_BITS, styled);
  }

  /** A mark goes before its cell's character. */
  markField(row: number, start: number, end: number): void {
    this.#set(row, start, -1 << MARK_SHIFT, 1 << MARK_SHIFT);
    if (end < SCREEN_COLUMNS) this.#set(row, end, -1 << MARK_SHIFT, 2 << MARK_SHIFT);
  }

  /** Makes a row differ from any that can be painted, as all rows of a new grid do. */
  forget(row: number): void {
    this.#cells[row * SCREEN_COLUMNS] = NO_CELL;
  }

  /** Becomes a copy of `wanted`, and gives the sequences that repaint the rows in which the two differed. */
  changeTo(wanted: Cells): string {
    const [own, cells] = [this.#cells, wanted.#cells];
    let output = '';
    for (let row = 0; row < SCREEN_ROWS; row++) {
      const end = (row + 1) * SCREEN_COLUMNS;
      let at = row * SCREEN_COLUMNS;
      while (at < end && own[at] === cells[at]) at++;
      if (at === end) continue;
      const changed = cells.subarray(end - SCREEN_COLUMNS, end);
      own.set(changed, end - SCREEN_COLUMNS);
      output += `\x1b&a${row}y0C\x1bK${encodeRow(changed)}`;
    }
    return output;
  }

  #set(row: number, col: number, bits: number, value: number): void {
    const at = row * SCREEN_COLUMNS + col;
    this.#cells[at] = ((this.#cells[at] as number) & ~bits) | value;
  }
}

/** Where a row is put together, since adding one character at a time would leave a chain of as many strings. */
const CODES: number[] = [];

function encodeRow(cells: Int32Array): string {
  let end = SCREEN_COLUMNS;
  while (end > 0 && ((cells[end - 1] as number) & (CHARACTER_BITS | STYLE_BITS)) === BLANK) end--;
  let length = 0;
  const add = (text: string): void => {
    for (let at = 0; at < text.length; at++) CODES[length++] = text.charCodeAt(at);
  };
  let current = 0;
  // The cell after the last one in use supplies the closing marks.
  for (let at = 0; at <= end && at < SCREEN_COLUMNS; at++) {
    const cell = cells[at] as number;
    const style = (cell & STYLE_BITS) >> STYLE_SHIFT;
    if (style !== current) add(changeOfStyle(current, style));
    current = style;
    add(MARKS[cell >> MARK_SHIFT] as string);
    if (at < end) CODES[length++] = cell & CHARACTER_BITS;
  }
  return String.fromCharCode(...CODES.slice(0, length));
}

function changeOfStyle(from: number, to: number): string {
  const before = STYLES[from] as Style;
  const after = STYLES[to] as Style;
  const enhancement = ENHANCEMENTS[after] === ENHANCEMENTS[before] ? '' : `\x1b&d${ENHANCEMENTS[after]}`;
  if ((after === 'rule') === (before === 'rule')) return enhancement;
  return enhancement + (after === 'rule' ? SHIFT_OUT : SHIFT_IN);
}
