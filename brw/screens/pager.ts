import { FieldError, type Text } from '../../forms/index.ts';
import { MESSAGES } from './messages.ts';
import type { Key } from './screen.ts';

const RULER = [...'1234567890'].map((digit) => `....+....${digit}`).join('');

/** Which page of a long list is on the screen. */
export class Pager {
  /** The index of the first row shown. */
  top = 0;
  readonly size: number;
  readonly #count: () => number;

  /** `count` is how many rows there are to page through, with any blank ones that can be filled in. */
  constructor(size: number, count: () => number) {
    this.size = size;
    this.#count = count;
  }

  get more(): boolean {
    return this.top + this.size < this.#count();
  }

  /** The entries on this page. If the page no longer exists, the last one is shown. */
  of<Entry>(entries: readonly Entry[]): Entry[] {
    while (this.top > 0 && this.top >= this.#count()) this.top = Math.max(0, this.top - this.size);
    return entries.slice(this.top, this.top + this.size);
  }

  /** `entries` with this page's replaced. */
  splice<Entry>(entries: readonly Entry[], page: readonly Entry[]): Entry[] {
    return entries.toSpliced(this.top, this.size, ...page);
  }

  /** Moves to the page that holds entry `index`. */
  reveal(index: number): void {
    if (index < this.top || index >= this.top + this.size) this.top = Math.max(0, index - (index % this.size));
  }

  turn(direction: 1 | -1, noun: string): undefined {
    if (direction > 0 ? !this.more : this.top === 0) throw new FieldError(MESSAGES.noMore(noun, direction));
    this.top = Math.max(0, this.top + direction * this.size);
  }

  /** `Prev Items` and `Next Items`, for the noun `Items`. */
  keys(noun: string, rows = noun.toLowerCase()): [Key, Key] {
    const key = (label: string, help: string, direction: 1 | -1): Key => ({
      label,
      help,
      entersFirst: true,
      run: () => this.turn(direction, rows),
    });
    return [
      key(`Prev ${noun}`, `Shows the page of ${rows} before this one.`, -1),
      key(`Next ${noun}`, `Shows the next page of ${rows}.`, 1),
    ];
  }

  /** Says, at the right of `row`, where in a list of several pages the screen is. */
  position(row: number, total = this.#count()): Text[] {
    if (this.top === 0 && total <= this.size) return [];
    const last = Math.min(total, this.top + this.size);
    const text = last > this.top ? ` ${this.top + 1}-${last} of ${total} ` : ` after ${total} `;
    return [{ row, col: 77 - text.length, text, style: 'dim' }];
  }
}

/** Which columns of wide lines are on the screen. */
export class Scroller {
  /** The index of the first column shown. */
  left = 0;
  readonly width: number;
  readonly #step: number;
  readonly #fullWidth: () => number;

  constructor(width: number, step: number, fullWidth: () => number) {
    this.width = width;
    this.#step = step;
    this.#fullWidth = fullWidth;
  }

  of(line: string): string {
    return line.slice(this.left, this.left + this.width);
  }

  /** `....+....1....+....2`, for the columns shown. */
  ruler(): string {
    return this.of(RULER.repeat(Math.ceil((this.left + this.width) / RULER.length)));
  }

  keys(): [Key, Key] {
    const key = (arrow: string, side: string, direction: 1 | -1): Key => ({
      label: `Scroll ${arrow}`,
      help: `Moves the view ${this.#step} columns to the ${side}.`,
      entersFirst: true,
      run: () => this.#scroll(direction),
    });
    return [key('<---', 'left', -1), key('--->', 'right', 1)];
  }

  #scroll(direction: 1 | -1): string {
    if (direction > 0 ? this.left + this.width >= this.#fullWidth() : this.left === 0) {
      throw new FieldError(MESSAGES.noMoreColumns(direction));
    }
    this.left += direction * this.#step;
    return MESSAGES.columns(this.left + 1, this.left + this.width);
  }
}
