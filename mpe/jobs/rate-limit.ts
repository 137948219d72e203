// Lets a burst of something through at once, and then makes whoever asks for more wait.
import { setTimeout } from 'node:timers/promises';

/** Resolves when there may be one more. Those who wait are served in order. */
export type RateLimit = (signal: AbortSignal) => Promise<void>;

export function rateLimit(burst: number, intervalMs: number): RateLimit {
  // When the last one that was asked for would be due, had there been no burst.
  let due = 0;
  return async (signal) => {
    const now = performance.now();
    due = Math.max(due, now) + intervalMs;
    const waitMs = due - now - burst * intervalMs;
    if (waitMs <= 0) return;
    await setTimeout(waitMs, undefined, { signal }).catch(() => {
      due -= intervalMs;
      throw signal.reason;
    });
  };
}
