// Slows the guessing of passwords. Nobody is ever locked out, and no address is looked at, since a class shares one.
import { setTimeout } from 'node:timers/promises';

const FREE_FAILURES = 3;
const FIRST_DELAY_MS = 250;
const FORGET_AFTER_MS = 10 * 60_000;

/** The wrong guesses at one password, or from one line. */
export class Throttle {
  readonly #maxDelayMs: number;
  #failures = 0;
  #lastFailure = Number.NEGATIVE_INFINITY;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(maxDelayMs: number) {
    this.#maxDelayMs = maxDelayMs;
  }

  /** How long after a wrong guess the next must wait. */
  get delayMs(): number {
    if (this.#failures <= FREE_FAILURES) return 0;
    return Math.min(FIRST_DELAY_MS * 2 ** (this.#failures - FREE_FAILURES - 1), this.#maxDelayMs);
  }

  /** Checks take turns, so that many lines guess no faster than one. A right password delays nobody. */
  attempt(check: () => Promise<boolean>, signal?: AbortSignal): Promise<boolean> {
    const result = this.#queue.then(async () => {
      const wait = this.#lastFailure + this.delayMs - performance.now();
      if (wait > 0 && !signal?.aborted) await setTimeout(wait, undefined, { signal }).catch(() => {});
      signal?.throwIfAborted();
      const right = await check();
      if (!right) this.#fail();
      return right;
    });
    this.#queue = result.catch(() => {});
    return result;
  }

  #fail(): void {
    const now = performance.now();
    this.#failures = now - this.#lastFailure > FORGET_AFTER_MS ? 1 : this.#failures + 1;
    this.#lastFailure = now;
  }
}

/** For one terminal line, which may be made to wait longer than a password that others need too. */
export const lineThrottle = (): Throttle => new Throttle(8000);

/** A throttle for each account, group and user whose password has been tried. */
export class PasswordThrottles {
  readonly #byHolder = new Map<string, Throttle>();

  of(holder: string): Throttle {
    const throttle = this.#byHolder.get(holder) ?? new Throttle(2000);
    this.#byHolder.set(holder, throttle);
    return throttle;
  }

  /** For all that one account's users try as lockwords, database passwords and maintenance words. */
  ofGuessesBy(account: string): Throttle {
    return this.of(`GUESSES ${account}`);
  }
}
