import { setImmediate as nextTurn } from 'node:timers/promises';
import { roman8Bytes } from './bytes.ts';
import type { Line } from './line.ts';

/** Writers wait while this much is unsent. It is also the most that goes to the line at once. */
const CHUNK_BYTES = 4096;
/** Echo and messages cannot wait, so they are dropped once this much is unsent. */
const MAX_UNSENT_BYTES = 65_536;

/** What is on its way to the terminal. Small writes travel together, and a stalled line stalls its writers. */
export class Output {
  readonly #line: Line;
  #unsent = '';
  #sending = false;
  #stopped = false;
  #closed = false;
  #waiting: (() => void)[] = [];

  constructor(line: Line) {
    this.#line = line;
  }

  put(text: string): void {
    if (this.#closed) return;
    this.#unsent += text;
    void this.#send();
  }

  /** For text whose source cannot be made to wait. */
  putIfRoom(text: string): void {
    if (this.#unsent.length < MAX_UNSENT_BYTES) this.put(text);
  }

  /** Resolves when more may be put. An endless writer gives way to the event loop here, even on a dead line. */
  async room(): Promise<void> {
    if (this.#closed) await nextTurn();
    await this.#unsentBelow(CHUNK_BYTES);
  }

  drained(): Promise<void> {
    return this.#unsentBelow(1);
  }

  /** XOFF. */
  stop(): void {
    this.#stopped = true;
  }

  /** XON. */
  start(): void {
    this.#stopped = false;
    void this.#send();
  }

  /** Drops what is unsent and all that follows. */
  close(): void {
    this.#closed = true;
    this.#unsent = '';
    this.#wake();
  }

  async #unsentBelow(limit: number): Promise<void> {
    while (this.#unsent.length >= limit) await new Promise<void>((resolve) => this.#waiting.push(resolve));
  }

  #wake(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }

  async #send(): Promise<void> {
    if (this.#sending) return;
    this.#sending = true;
    try {
      for (await nextTurn(); this.#unsent !== '' && !this.#stopped; await nextTurn()) {
        const chunk = this.#unsent.slice(0, CHUNK_BYTES);
        this.#unsent = this.#unsent.slice(CHUNK_BYTES);
        await this.#line.send(roman8Bytes(chunk));
        this.#wake();
      }
    } catch {
      // A line that cannot send is dead, and its owner reports that as a disconnect.
      this.close();
    } finally {
      this.#sending = false;
    }
  }
}
