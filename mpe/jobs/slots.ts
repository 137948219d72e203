// Which jobs the limits let run. One account with no limit of its own must not keep the others' jobs waiting.

import { ACCOUNTS } from '../accounts/index.ts';
import type { Host } from '../host/index.ts';
import type { Job } from './job.ts';

/** This part of the system's limit is kept for accounts that have no job running. */
const KEPT_PART = 1 / 5;

/** The room for jobs at one moment, with `running` in it. */
export class Slots {
  readonly #host: Host;
  readonly #limit: number;
  /** The limit, less what is kept. */
  readonly #open: number;
  /** The accounts that have a session, or a job that runs or waits. */
  readonly #present = new Set<string>();
  readonly #counts = new Map<string, number>();
  #total = 0;

  /** `all` are the host's jobs and sessions, and `limit` is its job limit. */
  constructor(host: Host, limit: number, all: readonly Job[], running: readonly Job[]) {
    this.#host = host;
    this.#limit = limit;
    this.#open = this.#limit - Math.floor(this.#limit * KEPT_PART);
    for (const { state, details } of all) if (state !== 'SCHED') this.#present.add(details.account);
    for (const job of running) this.take(job);
  }

  takenBy(account: string): number {
    return this.#counts.get(account) ?? 0;
  }

  take({ details: { account } }: Job): void {
    this.#counts.set(account, this.takenBy(account) + 1);
    this.#total++;
  }

  hasRoomFor({ details: { account, hipri } }: Job): boolean {
    if (hipri) return true;
    const taken = this.takenBy(account);
    const ownLimit = this.#ownLimit(account);
    if (ownLimit !== undefined && taken >= ownLimit) return false;
    if (taken === 0) return this.#total - this.#borrowed() < this.#limit;
    return this.#total < (ownLimit === undefined && this.#present.size > 1 ? this.#open : this.#limit);
  }

  #ownLimit(account: string): number | undefined {
    return this.#host.disc.row(ACCOUNTS, account)?.jobLimit ?? undefined;
  }

  /**
   * The kept slots that an account took while it was alone.
   * Deviation: if one account has filled the job limit alone, other accounts may still start a few jobs beyond it.
   */
  #borrowed(): number {
    const unlimited = [...this.#counts].filter(([account]) => this.#ownLimit(account) === undefined);
    const most = Math.max(this.#open, ...unlimited.map(([, count]) => count));
    return Math.min(most, this.#limit) - this.#open;
  }
}
