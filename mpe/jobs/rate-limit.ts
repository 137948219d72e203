// Lets a burst of something through at once, and then makes whoever asks for more wait.
import { setTimeout } from 'node:timers/promises';

export class RateLimit {
  readonly #burst: number;
  readonly #intervalMs: number;
  /** When the last one that was asked for would be due, had there been no burst. */
  #due = 0;

  constructor(burst: number, intervalMs: number) {
    this.#burst = burst;
    this.#intervalMs = intervalMs;
  }

  /** Resolves when there may be one more. Those who wait are served in order. */
  async take(signal: AbortSignal): Promise<void> {
    const now = performance.now();
    this.#due = Math.max(this.#due, now) + this.#intervalMs;
    const waitMs = this.#due - now - this.#burst * this.#intervalMs;
    if (waitMs <= 0) return;
    try {
      await setTimeout(waitMs, undefined, { signal });
    } catch {
      this.#due -= this.#intervalMs;
      throw signal.reason;
    }
  }
}
