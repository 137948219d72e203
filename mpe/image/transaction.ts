// A DBX transaction: one change to the disc, which swaps its blocks out when they outgrow its share of memory.
import { type Change, type Disc, SpillFile } from '../../store/index.ts';
import type { Reservation } from '../host/index.ts';
import type { SetLayout } from './layout.ts';
import { ImageError, imageErrors } from './messages.ts';
import { Sets } from './sets.ts';

/** A change that swaps must copy its sets whole, so it is slow to begin. From then on it needs little memory. */
const FIRST_BUDGET_BYTES = 8 * 2 ** 20;
const LEAST_BUDGET_BYTES = 2 * 2 ** 20;
const MAX_BUDGET_BYTES = 256 * 2 ** 20;

export class Transaction {
  readonly sets: Sets;
  /** For working data. */
  readonly scratch: SpillFile;
  /** Entries have been put that are not yet on all their chains. */
  incomplete = false;
  readonly #change: Change;
  readonly #memory: Reservation | undefined;
  #budget: number | undefined;
  #broken = false;

  constructor(disc: Disc, layouts: readonly SetLayout[], memory?: Reservation) {
    this.#memory = memory;
    this.#change = disc.begin();
    this.scratch = new SpillFile(disc.scratchFolder);
    this.sets = new Sets(this.#change, layouts);
  }

  get dirtyBytes(): number {
    return this.#change.dirtyBytes;
  }

  get isOverBudget(): boolean {
    return this.#change.dirtyBytes > (this.#budget ?? FIRST_BUDGET_BYTES);
  }

  /** IMAGE's own refusals change nothing. After any other failure the transaction can only be undone. */
  edit<Result>(edit: (sets: Sets) => Result): Result {
    if (this.#broken) throw imageErrors.onlyUndo();
    try {
      return edit(this.sets);
    } catch (error) {
      this.#broken = !(error instanceof ImageError);
      throw error;
    }
  }

  /** Keys in random order keep coming back to the same blocks. Swapping those out is in vain, so the budget grows. */
  makeRoom(): void {
    const budget = this.#budget;
    if (budget && this.#change.swappedInBytes > budget / 2 && budget < MAX_BUDGET_BYTES && this.#reserve(2 * budget))
      this.#budget = 2 * budget;
    else this.swapOut();
  }

  swapOut(): void {
    this.#budget ??= LEAST_BUDGET_BYTES;
    const files = [...this.sets.files];
    for (const file of files) file.forget();
    this.edit(() => this.#change.swapOut(files.map(({ layout }) => layout.area)));
  }

  async commit(): Promise<void> {
    if (this.#broken || this.incomplete) throw imageErrors.onlyUndo();
    this.#broken = true;
    this.scratch.close();
    await this.#change.commit().finally(this.#memory?.release);
  }

  abandon(): void {
    this.scratch.close();
    this.#change.abandon();
    this.#memory?.release();
  }

  /** Without the memory it goes on swapping, which is slower but as sure. */
  #reserve(bytes: number): boolean {
    try {
      this.#memory?.resize(bytes);
      return true;
    } catch {
      return false;
    }
  }
}
