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

  /** Whether it has had as many wrong guesses as a slip of the fingers explains. */
  get isGuessing(): boolean {
    return this.#failures >= FREE_FAILURES && performance.now() - this.#lastFailure <= FORGET_AFTER_MS;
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

/** Who tries a password. */
export interface Guesser {
  readonly line?: Throttle;
  /** The account of one who is logged on. */
  readonly account?: string;
  readonly signal?: AbortSignal;
}

/** A throttle for each account, group and user whose password has been tried. */
export class PasswordThrottles {
  readonly #byHolder = new Map<string, Throttle>();

  of(holder: string): Throttle {
    const throttle = this.#byHolder.get(holder) ?? new Throttle(2000);
    this.#byHolder.set(holder, throttle);
    return throttle;
  }

  /**
   * Checks the password of `holder`. The wait belongs to the guesser: its line and its account are slowed. Those who
   * are logged on, and those who keep getting it wrong, also queue apart from someone who is just logging on.
   */
  attempt(holder: string, check: () => Promise<boolean>, { line, account, signal }: Guesser): Promise<boolean> {
    const own = [line, account === undefined ? undefined : this.ofGuessesBy(account)].filter(
      (each) => each !== undefined,
    );
    const atPassword = (): Promise<boolean> => {
      const queue = [holder, account && 'LOGGED ON', own.some(({ isGuessing }) => isGuessing) && 'GUESSING'];
      return this.of(queue.filter(Boolean).join(' ')).attempt(check, signal);
    };
    return own.reduceRight((inner, throttle) => () => throttle.attempt(inner, signal), atPassword)();
  }

  /** For all that one account's users try as passwords, lockwords and maintenance words. */
  ofGuessesBy(account: string): Throttle {
    return this.of(`GUESSES ${account}`);
  }
}
