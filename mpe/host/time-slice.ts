// Shares the one thread among the accounts. Those who compute wait in a queue, and one of them runs for one slice in
// each turn of the event loop: first comes the account that has had the least time, however many jobs it has.
// A session that has lately computed little passes the queue, so a keystroke waits for about one slice.
import { type Host, hostPart } from './host.ts';

const SLICE_MS = 0.5;
/** A session may compute this much before it joins the queue. */
const ALLOWANCE_MS = 10;
/** It earns the allowance back with this part of the time in which it neither computes nor waits to. */
const RECOVERY_RATE = 0.1;
/** The most that one step costs it. A garbage collection or another program may have taken the rest of the time. */
const MAX_STEP_MS = 2;

interface Waiter {
  readonly slice: TimeSlice;
  resume(): void;
}

/** One account's use of the thread. */
class TimeShare {
  /** What it has had. Time in which it wanted nothing counts as had, so that it cannot be saved up. */
  usedMs = 0;
  /** What its sessions have computed on their allowances, in the turn `turn`. */
  allowed = { turn: -1, ms: 0 };
  /** Its sessions that still have an allowance come before the rest. */
  readonly typing: Waiter[] = [];
  readonly computing: Waiter[] = [];

  /** The lowest runs next. */
  get place(): number {
    return this.usedMs - (this.typing.length > 0 ? ALLOWANCE_MS : 0);
  }
}

const sharesByAccount = hostPart(() => new Map<string, TimeShare>());

const queue = new Set<TimeShare>();
let turn = 0;
let ticking = false;
/** Whom the queue let run in this turn, and what its account had had by then. */
let chosen: TimeSlice | undefined;
let levelMs = 0;
/** What has been computed in this turn, allowances aside. */
let computedMs = 0;
/** Who is charged for the time since `since`. */
let running: TimeSlice | undefined;
let since = 0;

function tick(): void {
  ticking = false;
  turn++;
  computedMs = 0;
  chosen = undefined;
  if (queue.size === 0) return;
  const share = [...queue].reduce((first, each) => (each.place < first.place ? each : first));
  const waiter = share.typing.shift() ?? share.computing.shift();
  if (share.typing.length + share.computing.length === 0) queue.delete(share);
  levelMs = Math.max(levelMs, share.usedMs);
  chosen = waiter?.slice;
  waiter?.resume();
  awaitTick();
}

function awaitTick(): void {
  if (!ticking) setImmediate(tick);
  ticking = true;
}

/** Charges whoever ran until now. A run ends when no promise is left to settle, which is when `nextTick` fires. */
function switchTo(next: TimeSlice | undefined): void {
  const now = performance.now();
  if (running) running.charge(now - since, now);
  else if (next) process.nextTick(switchTo, undefined);
  running = next;
  since = now;
}

/** One job's or session's use of the thread. */
export class TimeSlice {
  readonly #share: TimeShare;
  readonly #mostAllowedMs: number;
  readonly #onCharge: (ms: number) => void;
  #allowanceMs: number;
  #restingSince = 0;

  /** Nobody types at a job, so it has no allowance. */
  constructor(host: Host, account: string, kind: 'session' | 'job', onCharge: (ms: number) => void) {
    this.#share = sharesByAccount(host).get(account) ?? new TimeShare();
    sharesByAccount(host).set(account, this.#share);
    this.#mostAllowedMs = this.#allowanceMs = kind === 'session' ? ALLOWANCE_MS : 0;
    this.#onCharge = onCharge;
  }

  /** Returns nothing if it may go on at once. */
  takeTurn(): Promise<void> | undefined {
    switchTo(this);
    awaitTick();
    const restedMs = since - this.#restingSince;
    this.#allowanceMs = Math.min(this.#allowanceMs + restedMs * RECOVERY_RATE, this.#mostAllowedMs);
    this.#restingSince = since;
    return this.#mayGoOn ? undefined : this.#wait();
  }

  charge(elapsedMs: number, now: number): void {
    const ms = this.#isTyping ? Math.min(elapsedMs, MAX_STEP_MS) : elapsedMs;
    const share = this.#share;
    share.usedMs = Math.max(share.usedMs, levelMs - ALLOWANCE_MS) + ms;
    // Time that nobody else wanted is no debt, or an account would pay for a quiet hour when others began.
    if (queue.size === 0) levelMs = Math.max(levelMs, share.usedMs);
    if (!this.#isTyping) computedMs += ms;
    else if (share.allowed.turn === turn) share.allowed.ms += ms;
    else share.allowed = { turn, ms };
    this.#allowanceMs = Math.max(this.#allowanceMs - ms, -MAX_STEP_MS);
    this.#restingSince = now;
    this.#onCharge(elapsedMs);
  }

  get #isTyping(): boolean {
    return this.#allowanceMs > 0;
  }

  get #mayGoOn(): boolean {
    const { allowed } = this.#share;
    if (this.#isTyping) return allowed.turn !== turn || allowed.ms < 2 * SLICE_MS;
    return computedMs < SLICE_MS && (chosen === this || queue.size === 0);
  }

  async #wait(): Promise<void> {
    const share = this.#share;
    queue.add(share);
    await new Promise<void>((resume) =>
      (this.#isTyping ? share.typing : share.computing).push({ slice: this, resume }),
    );
    switchTo(this);
    this.#restingSince = since;
  }
}
