// The memory that users' work may take. Whatever holds memory in proportion to a user's input reserves it first.
import { memoryErrors } from './messages.ts';

const ACCOUNT_BYTES = 256 * 2 ** 20;
/** A job or session is never refused this much, whatever the others of its account hold. */
const ASSURED_LOGON_BYTES = 2 ** 20;
/** Nor is an account refused this much, whatever the other accounts hold. */
const ASSURED_ACCOUNT_BYTES = 16 * 2 ** 20;
/** All the accounts together may hold this part of what Node allows its heap. The rest is for garbage, and for us. */
const PART_OF_HEAP = 0.4;
/** What a line of text costs in memory beyond its characters. */
const LINE_BYTES = 64;

/** About how much memory this much text takes. */
export const textBytes = (lines: number, characters: number): number => lines * LINE_BYTES + characters;

/** An amount of memory, counted against an account until it is released or its process ends. */
export interface Reservation {
  readonly bytes: number;
  /** Throws a HostError, and stays as it was, if there is no room. Shrinking never fails. */
  resize(bytes: number): void;
  /** The same, for memory that has its own limit and cannot be refused without losing something. */
  force(bytes: number): void;
  release(): void;
}

/** What the accounts of one system hold. */
export class MemoryBudgets {
  readonly #accountBytes: number;
  readonly #held = new Map<string, number>();
  #total = 0;

  constructor(accountBytes = ACCOUNT_BYTES) {
    this.#accountBytes = accountBytes;
  }

  heldBy(account: string): number {
    return this.#held.get(account) ?? 0;
  }

  checkRoom(account: string, bytes: number): void {
    const wanted = this.heldBy(account) + bytes;
    if (wanted > this.#accountBytes) throw memoryErrors.accountFull(account, this.#accountBytes);
    if (wanted > ASSURED_ACCOUNT_BYTES && this.#total + bytes > systemBytes()) throw memoryErrors.systemFull(account);
  }

  add(account: string, bytes: number): void {
    this.#held.set(account, this.heldBy(account) + bytes);
    this.#total += bytes;
  }
}

const systemBytes = (): number =>
  process.getBuiltinModule('node:v8').getHeapStatistics().heap_size_limit * PART_OF_HEAP;

/** What one job or session holds of its account's budget. */
export class LogonMemory {
  readonly #budgets: MemoryBudgets;
  readonly #account: string;
  #held = 0;
  #closed = false;

  constructor(budgets: MemoryBudgets, account: string) {
    this.#budgets = budgets;
    this.#account = account;
  }

  /** It lasts until it is released, or else until the logoff. `Process.reserve` suits most work better. */
  reserve(bytes = 0): Reservation {
    const reservation = {
      bytes: 0,
      resize: (wanted: number): void => {
        const more = wanted - reservation.bytes;
        if (more > 0 && this.#held + more > ASSURED_LOGON_BYTES) this.#budgets.checkRoom(this.#account, more);
        reservation.force(wanted);
      },
      force: (wanted: number): void => {
        this.#add(wanted - reservation.bytes);
        reservation.bytes = wanted;
      },
      release: (): void => reservation.force(0),
    };
    reservation.resize(bytes);
    return reservation;
  }

  /** Runs `work` with a reservation that ends with it. */
  async during<Result>(work: (memory: Reservation) => Promise<Result>): Promise<Result> {
    const memory = this.reserve();
    try {
      return await work(memory);
    } finally {
      memory.release();
    }
  }

  close(): void {
    this.#add(-this.#held);
    this.#closed = true;
  }

  #add(bytes: number): void {
    if (this.#closed) return;
    this.#held += bytes;
    this.#budgets.add(this.#account, bytes);
  }
}
