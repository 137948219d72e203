// Draws display memory on an ANSI terminal. Only glyphs and the painter's own sequences ever come out.
import { spell } from './glyphs.ts';
import { type Line, SPACE } from './line.ts';
import { Style } from './marks.ts';
import { clamp, type DisplayMemory, NO_LINE, ROWS } from './memory.ts';

/** The room on the ANSI terminal. If the screen does not fit, the part around the cursor is drawn. */
export interface Viewport {
  readonly rows: number;
  readonly columns: number;
}

/** What one row of the ANSI terminal shows. */
interface Row {
  line: Line;
  version: number;
  readonly cells: Uint16Array;
}

const EVERY_ROW = Array.from({ length: ROWS }, (_, row) => row);
const CSI = '\x1b[';
const RENDITIONS = [
  [Style.halfBright, ';2'],
  [Style.underline, ';4'],
  [Style.blink, ';5'],
  [Style.inverse, ';7'],
] as const;
const VISIBLE_STYLES = 0xf;
const SELECT_STYLE = Array.from(
  { length: VISIBLE_STYLES + 1 },
  (_, style) => `${CSI}0${RENDITIONS.map(([bit, code]) => (style & bit ? code : '')).join('')}m`,
);
/** Unchanged cells are written again when that is shorter than moving over them. */
const MAX_GAP = 6;

function moveTo(row: number, column: number): string {
  return `${CSI}${row + 1};${column + 1}H`;
}

function visibleStyle(cell: number): number {
  return (cell >> 8) & VISIBLE_STYLES;
}

/** The last cell of the change that begins at `start`, taking in short gaps. */
function lastOfChange(shown: Uint16Array, wanted: Uint16Array, start: number): number {
  let last = start;
  for (let next = Math.min(last + MAX_GAP, wanted.length - 1); next > last; next--) {
    if (shown[next] === wanted[next]) continue;
    last = next;
    next = Math.min(last + MAX_GAP + 1, wanted.length);
  }
  return last;
}

function isEmpty(line: Line): boolean {
  return !line.marked && line.shown().trim() === '';
}

export class Painter {
  #viewport: Viewport | undefined;
  #rows: Row[] = [];
  /** One line of display memory, as rendered. */
  #rendered = new Uint16Array(0);
  #firstRow = 0;
  #firstColumn = 0;
  #style = 0;
  #cursor = '';

  /** Forgets what the ANSI terminal shows, so the next `paint` draws it all. */
  reset(viewport = this.#viewport): void {
    this.#viewport = viewport;
    this.#rows = [];
  }

  /** The ANSI that brings the terminal up to date; empty if it is. It leaves the plain style selected. */
  paint(memory: DisplayMemory, isForm: boolean): string {
    let ansi = this.#frame(memory);
    const rows = this.#rowsOnView(memory, isForm);
    const lines = rows.map((row) => memory.line(memory.top + row));
    ansi += this.#scroll(lines);
    for (const [row, line] of lines.entries()) ansi += this.#paintRow(row, line);
    ansi += this.#select(0);
    const cursor = moveTo(rows.indexOf(memory.row), memory.column - this.#firstColumn);
    if (ansi === '' && cursor === this.#cursor) return '';
    this.#cursor = cursor;
    return ansi + cursor;
  }

  /** The rows around the cursor. A form first gives up empty rows, so that its title and messages stay on view. */
  #rowsOnView(memory: DisplayMemory, isForm: boolean): number[] {
    const height = this.#rows.length;
    const rows = [...EVERY_ROW];
    for (let row = ROWS - 1; isForm && row >= 0 && rows.length > height; row--) {
      if (row !== memory.row && isEmpty(memory.line(memory.top + row))) rows.splice(row, 1);
    }
    const cursor = rows.indexOf(memory.row);
    this.#firstRow = clamp(clamp(this.#firstRow, cursor - height + 1, cursor), 0, rows.length - height);
    return rows.slice(this.#firstRow, this.#firstRow + height);
  }

  /** Keeps the cursor's column in view, and starts afresh when the width or the columns on view change. */
  #frame(memory: DisplayMemory): string {
    const height = clamp(this.#viewport?.rows ?? ROWS, 1, ROWS);
    const width = clamp(this.#viewport?.columns ?? memory.columns, 1, memory.columns);
    const firstColumn =
      memory.column < width ? 0 : Math.min(memory.column - (memory.column % width), memory.columns - width);
    if (this.#rows.length > 0 && this.#rendered.length === memory.columns && firstColumn === this.#firstColumn)
      return '';
    this.#firstColumn = firstColumn;
    this.#rendered = new Uint16Array(memory.columns);
    const emptyRow = (): Row => ({ line: NO_LINE, version: 0, cells: new Uint16Array(width).fill(SPACE) });
    this.#rows = Array.from({ length: height }, emptyRow);
    // Wrapping goes off, so that the last cell of the last row can be written.
    return `${CSI}0m${CSI}?7l${this.#rows.map((_, row) => `${moveTo(row, 0)}${CSI}K`).join('')}`;
  }

  /** Finds lines that have only moved, and has the ANSI terminal move them. */
  #scroll(lines: readonly Line[]): string {
    const rows = this.#rows;
    const first = lines.findIndex((line, row) => line !== rows[row]?.line);
    if (first < 0) return '';
    const [wanted, shown] = [lines[first], rows[first]?.line];
    const up = wanted === NO_LINE ? -1 : rows.findIndex(({ line }) => line === wanted) - first;
    const down = shown === NO_LINE ? -1 : lines.indexOf(shown as Line) - first;
    if (up <= 0 && down <= 0) return '';
    const emptied = up > 0 ? rows.splice(first, up) : rows.splice(-down);
    for (const row of emptied) {
      row.line = NO_LINE;
      row.version = 0;
      row.cells.fill(SPACE);
    }
    rows.splice(up > 0 ? rows.length : first, 0, ...emptied);
    return `${CSI}1;${rows.length}r${moveTo(first, 0)}${CSI}${up > 0 ? `${up}M` : `${down}L`}${CSI}r`;
  }

  #paintRow(index: number, line: Line): string {
    const row = this.#rows[index] as Row;
    if (row.line === line && row.version === line.version) return '';
    row.line = line;
    row.version = line.version;
    line.render(this.#rendered);
    const cells = this.#rendered.subarray(this.#firstColumn, this.#firstColumn + row.cells.length);
    const ansi = this.#difference(index, row.cells, cells);
    row.cells.set(cells);
    return ansi;
  }

  #difference(row: number, shown: Uint16Array, wanted: Uint16Array): string {
    let used = wanted.length;
    while (used > 0 && wanted[used - 1] === SPACE) used--;
    let ansi = '';
    for (let column = 0; column < wanted.length; column++) {
      if (shown[column] === wanted[column]) continue;
      const start = column;
      column = lastOfChange(shown, wanted, start);
      ansi += moveTo(row, start) + this.#cells(wanted, start, Math.min(column + 1, used));
      if (column >= used) return `${ansi}${this.#select(0)}${CSI}K`;
    }
    return ansi;
  }

  /** Makes one string for each run of a style, and not one for each cell. */
  #cells(cells: Uint16Array, start: number, end: number): string {
    let ansi = '';
    for (let column = start; column < end; ) {
      const style = visibleStyle(cells[column] as number);
      const first = column++;
      while (column < end && visibleStyle(cells[column] as number) === style) column++;
      ansi += this.#select(style) + spell(cells, first, column);
    }
    return ansi;
  }

  #select(style: number): string {
    if (style === this.#style) return '';
    this.#style = style;
    return SELECT_STYLE[style] as string;
  }
}
