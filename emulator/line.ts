import { fromByteString, toByteString } from './byte-string.ts';
import { spell } from './glyphs.ts';
import { mergeMarks, Style, styleAfter } from './marks.ts';

const MAX_COLUMNS = 132;
export const SPACE = 0x20;

/** From this many bytes on, a native copy beats a loop. */
const BULK_COPY = 32;

export interface SavedLine {
  readonly text: string;
  readonly marks: readonly (readonly [column: number, marks: number])[];
  readonly inputStart: number | null;
}

/** One line of display memory: bytes, and the marks before each. Only the first `length` cells exist. */
export class Line {
  length = 0;
  /** Rises with every change, so a painter can skip what it has seen. */
  version = 0;
  /** False means that the line has no marks. */
  marked = false;
  /** Where the user began typing after a prompt; the modify modes send from here. */
  inputStart: number | null = null;
  readonly #bytes = new Uint8Array(MAX_COLUMNS);
  readonly #marks = new Uint16Array(MAX_COLUMNS + 1);

  byteAt(column: number): number {
    return column < this.length ? (this.#bytes[column] as number) : SPACE;
  }

  marksAt(column: number): number {
    return this.#marks[column] as number;
  }

  /** The style of the cell at `column`; plain for column -1. */
  styleAt(column: number): number {
    let style = 0;
    for (let at = 0; this.marked && at <= column; at++) style = styleAfter(style, this.marksAt(at));
    return style;
  }

  /** Overwrites cells from `column` with `source[start..end)`. Their marks stay. */
  write(column: number, source: Uint8Array, start: number, end: number): void {
    this.#reach(column);
    const bytes = this.#bytes;
    const count = end - start;
    if (count >= BULK_COPY) bytes.set(source.subarray(start, end), column);
    else for (let at = 0; at < count; at++) bytes[column + at] = source[start + at] as number;
    if (column + count > this.length) this.length = column + count;
  }

  put(column: number, byte: number): void {
    this.#reach(column + 1);
    this.#bytes[column] = byte;
  }

  addMarks(column: number, marks: number): void {
    this.#reach(column);
    this.#marks[column] = mergeMarks(this.marksAt(column), marks);
    this.marked = true;
  }

  removeMarks(column: number, marks: number): void {
    this.#marks[column] = this.marksAt(column) & ~marks;
    this.version++;
  }

  /** Turns the cells in `[start, end)` to spaces. Their marks stay. */
  blank(start: number, end: number): void {
    this.#bytes.fill(SPACE, start, end);
    this.version++;
  }

  /** Drops the cells and marks from `column` on. */
  truncate(column: number): void {
    if (column < this.length) this.length = column;
    if (this.marked) this.#marks.fill(0, column);
    if (column === 0) this.marked = false;
    if (this.inputStart !== null && column <= this.inputStart) this.inputStart = null;
    this.version++;
  }

  /** Shifts `[column, end)` right to make room for `byte`. Returns the byte pushed out, if that cell existed. */
  insert(column: number, end: number, byte: number, moveMarks: boolean): number | undefined {
    const lost = this.length >= end ? this.byteAt(end - 1) : undefined;
    this.#reach(Math.min(end, Math.max(this.length, column) + 1));
    this.#bytes.copyWithin(column + 1, column, end - 1);
    this.#bytes[column] = byte;
    if (moveMarks && this.marked && column + 1 < end) {
      this.#marks.copyWithin(column + 2, column + 1, end - 1);
      this.#marks[column + 1] = 0;
    }
    return lost;
  }

  /** Closes `[column, end)` up over the cell at `column`. */
  remove(column: number, end: number, moveMarks: boolean): void {
    if (column >= this.length) return;
    this.#bytes.copyWithin(column, column + 1, end);
    this.#bytes[Math.min(end, this.length) - 1] = SPACE;
    this.version++;
    if (!moveMarks) return;
    const shrinks = this.length <= end;
    const last = shrinks ? this.length : end - 1;
    if (column < last) {
      this.#marks[column] = mergeMarks(this.marksAt(column), this.marksAt(column + 1));
      this.#marks.copyWithin(column + 1, column + 2, last + 1);
      this.#marks[last] = 0;
    }
    if (shrinks) this.length--;
  }

  /** Fills `cells` with what the line shows: each byte with its style above it. Hidden text comes out as spaces. */
  render(cells: Uint16Array): void {
    const length = Math.min(this.length, cells.length);
    const bytes = this.#bytes;
    const marks = this.#marks;
    let style = 0;
    let hidden = false;
    for (let column = 0; column < length; column++) {
      if (marks[column] !== 0) {
        style = styleAfter(style, marks[column] as number);
        hidden = (style & Style.hidden) !== 0;
      }
      cells[column] = (style << 8) | (hidden ? SPACE : (bytes[column] as number));
    }
    cells.fill(SPACE, length);
  }

  /** What `[start, end)` shows, as Unicode. */
  shown(start = 0, end = this.length): string {
    const cells = new Uint16Array(end);
    this.render(cells);
    return spell(cells, Math.min(start, end));
  }

  save(): SavedLine {
    const marks: [number, number][] = [];
    for (let column = 0; this.marked && column <= this.length; column++) {
      if (this.marksAt(column) !== 0) marks.push([column, this.marksAt(column)]);
    }
    return { text: toByteString(this.#bytes.subarray(0, this.length)), marks, inputStart: this.inputStart };
  }

  static restore(saved: SavedLine): Line {
    const line = new Line();
    line.write(0, fromByteString(saved.text), 0, saved.text.length);
    for (const [column, marks] of saved.marks) line.addMarks(column, marks);
    line.inputStart = saved.inputStart;
    return line;
  }

  /** Notes a change, and pads with spaces so that `length` cells exist. */
  #reach(length: number): void {
    this.version++;
    if (length <= this.length) return;
    for (let column = this.length; column < length; column++) this.#bytes[column] = SPACE;
    this.length = length;
  }
}
