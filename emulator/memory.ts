// Display memory, rolling and memory lock, after the HP 2624A and 2625A/2628A manuals.
import { Line, type SavedLine } from './line.ts';

export const ROWS = 24;
/** Unverified: Display memory holds eight pages of 24 lines. */
export const MEMORY_LINES = 8 * ROWS;

/** Stands for every line below the last. Nothing writes to it. */
export const NO_LINE = new Line();

export interface SavedMemory {
  readonly lines: readonly SavedLine[];
  readonly top: number;
  readonly row: number;
  readonly column: number;
  readonly columns: number;
  readonly lockRow: number | null;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(value, high));
}

/**
 * Display memory, the 24-row window on it, and the cursor. A `row` counts from the top of the screen, an `index` from
 * the top of memory. The window is always 24 consecutive lines: under memory lock, a line that rolls off is moved
 * past the locked ones.
 */
export class DisplayMemory {
  /** The index of the line in row 0. */
  top = 0;
  row = 0;
  column = 0;
  columns = 80;
  /** The cursor's row when memory lock went on. Row 0 freezes nothing, and guards against overflow instead. */
  lockRow: number | null = null;
  #lines: Line[] = [];
  readonly #spare: Line[] = [];

  /** The number of lines in use. */
  get length(): number {
    return this.#lines.length;
  }

  /** The index of the cursor's line. */
  get index(): number {
    return this.top + this.row;
  }

  get lockedRows(): number {
    return this.lockRow ?? 0;
  }

  /** Whether overflow protection is refusing new lines. */
  get full(): boolean {
    return this.lockRow === 0 && this.length >= MEMORY_LINES;
  }

  /** For reading; below the last line it is `NO_LINE`. */
  line(index: number): Line {
    return this.#lines[index] ?? NO_LINE;
  }

  /** The line in a row, for writing. It is made if need be, which may cost the oldest line and so shift every index. */
  edit(row = this.row): Line {
    const lines = this.#lines;
    while (this.top + row >= lines.length) {
      if (this.full) return new Line();
      if (lines.length >= MEMORY_LINES) this.#dropOldest();
      lines.push(this.#spare.pop() ?? new Line());
    }
    return lines[this.top + row] as Line;
  }

  lock(wanted: boolean): void {
    this.lockRow = wanted ? this.row : null;
  }

  /** Down one row, rolling at the bottom of the screen. */
  lineFeed(): void {
    this.edit();
    if (this.full && this.index + 1 >= MEMORY_LINES) return;
    if (this.row < ROWS - 1) this.row++;
    else this.#rollUpOnce();
  }

  /** Rolls the text up, or down if `count` is negative, until the last or first line is in the top unlocked row. */
  roll(count: number): void {
    for (let left = count; left > 0 && this.top + this.lockedRows < this.length - 1; left--) this.#rollUpOnce();
    for (let left = count; left < 0 && this.top > 0; left++) this.#rollDownOnce();
  }

  /** Puts the cursor on a line of memory, rolling just enough to show it. */
  moveTo(index: number, column: number): void {
    const row = index - this.top;
    if (row < 0) this.roll(row);
    this.row = row < 0 ? this.lockedRows : Math.min(row, ROWS - 1);
    for (let below = row - this.row; below > 0; below--) this.lineFeed();
    this.column = column;
  }

  /** Opens an empty line in a row. In a full memory the oldest line goes, or the last if the oldest is on view. */
  insertLine(row = this.row): void {
    if (this.top + row >= this.length || this.full) return;
    this.#lines.splice(this.top + row, 0, this.#spare.pop() ?? new Line());
    if (this.length <= MEMORY_LINES) return;
    if (this.top > 0) this.#dropOldest();
    else this.truncate(MEMORY_LINES);
  }

  deleteLine(): void {
    for (const line of this.#lines.splice(this.index, 1)) this.#recycle(line);
  }

  /** Drops the lines from `index` on. */
  truncate(index: number): void {
    for (const line of this.#lines.splice(index)) this.#recycle(line);
  }

  /** Unverified: Text survives a change of the screen's width, except for what no longer fits. */
  resize(columns: number): void {
    if (columns < this.columns) for (const line of this.#lines) line.truncate(columns);
    this.columns = columns;
    this.column = Math.min(this.column, columns - 1);
  }

  save(): SavedMemory {
    const { top, row, column, columns, lockRow } = this;
    return { lines: this.#lines.map((line) => line.save()), top, row, column, columns, lockRow };
  }

  static restore({ lines, top, row, column, columns, lockRow }: SavedMemory): DisplayMemory {
    const memory = Object.assign(new DisplayMemory(), { top, row, column, columns, lockRow });
    memory.#lines = lines.map(Line.restore);
    return memory;
  }

  #rollUpOnce(): void {
    if (this.lockedRows > 0) this.#move(this.top + this.lockedRows, this.top);
    this.top++;
  }

  #rollDownOnce(): void {
    if (this.lockedRows > 0) {
      this.edit(this.lockedRows - 1);
      this.#move(this.top - 1, this.top - 1 + this.lockedRows);
    }
    this.top--;
  }

  #move(from: number, to: number): void {
    this.#lines.splice(to, 0, ...this.#lines.splice(from, 1));
  }

  #dropOldest(): void {
    this.#recycle(this.#lines.shift() as Line);
    this.top--;
  }

  #recycle(line: Line): void {
    line.truncate(0);
    this.#spare.push(line);
  }
}
