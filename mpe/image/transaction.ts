// A DBX transaction: one change to the disc, which spills when it outgrows its share of memory.
import { accountOwner } from '../accounts/space.ts';
import type { Change } from '../disc/change.ts';
import type { FileSystem } from '../files/file-system.ts';
import { ImageError, imageErrors } from '../messages/image.ts';
import type { SetLayout } from './layout.ts';
import { Sets } from './sets.ts';

const FIRST_BUDGET_BYTES = 8 * 2 ** 20;
const MAX_BUDGET_BYTES = 256 * 2 ** 20;

export class Transaction {
  readonly sets: Sets;
  /** For working data. It is never committed. */
  readonly scratch: Change;
  /** Whose space the working data takes up. */
  readonly owner: string;
  /** Entries have been put that are not yet on all their chains. */
  incomplete = false;
  readonly #change: Change;
  #budget = FIRST_BUDGET_BYTES;
  #broken = false;

  constructor({ host, identity }: FileSystem, layouts: readonly SetLayout[]) {
    this.#change = host.disc.begin();
    this.scratch = host.disc.begin();
    this.owner = accountOwner(identity.account);
    this.sets = new Sets(this.#change, layouts);
  }

  get dirtyBytes(): number {
    return this.#change.dirtyBytes;
  }

  setBudget(bytes = FIRST_BUDGET_BYTES): void {
    this.#budget = bytes;
  }

  get mustSpill(): boolean {
    return this.#change.dirtyBytes > this.#budget;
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

  /** Keys in random order keep coming back to the same blocks. Spilling those is in vain, so the budget grows. */
  async spill(): Promise<void> {
    const files = [...this.sets.files];
    const reworked = files.reduce((bytes, { blocks }) => bytes + blocks.reworkedBytes, 0);
    if (reworked > this.#budget / 2 && this.#budget < MAX_BUDGET_BYTES) {
      this.#budget *= 2;
      return;
    }
    for (const file of files) {
      file.blocks.noteSpill();
      file.forget();
    }
    this.#broken = true;
    await this.#change.spill();
    this.#broken = false;
  }

  async commit(): Promise<void> {
    if (this.#broken || this.incomplete) throw imageErrors.onlyUndo();
    this.#broken = true;
    this.scratch.abandon();
    if (this.#change.dirtyBytes > FIRST_BUDGET_BYTES) await this.#change.spill();
    await this.#change.commit();
  }

  abandon(): void {
    this.scratch.abandon();
    this.#change.abandon();
  }
}
