// Shares the one thread. Whoever has computed for a whole slice goes to the back of a queue, and one of the queue
// runs in each turn of the event loop. So however many jobs loop, a keystroke waits for about one slice.

const SLICE_MS = 4;

const waiting: (() => void)[] = [];
let turn = 0;
let ticking = false;

function tick(): void {
  ticking = false;
  turn++;
  waiting.shift()?.();
  if (waiting.length > 0) currentTurn();
}

function currentTurn(): number {
  if (!ticking) setImmediate(tick);
  ticking = true;
  return turn;
}

/** One job's or session's use of the thread. */
export class TimeSlice {
  #turn = -1;
  #start = 0;
  #last = 0;

  /** The milliseconds computed since the last call. Time in which the event loop turned was spent waiting. */
  measure(): number {
    const now = performance.now();
    if (this.#turn !== currentTurn()) this.#start = this.#last = now;
    this.#turn = turn;
    const spent = now - this.#last;
    this.#last = now;
    return spent;
  }

  get usedUp(): boolean {
    return this.#last - this.#start > SLICE_MS;
  }

  async awaitNext(): Promise<void> {
    await new Promise<void>((resolve) => waiting.push(resolve));
    this.measure();
  }
}
