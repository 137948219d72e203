import { setImmediate as nextTurn } from 'node:timers/promises';
import { encodeRoman8 } from '../../emulator/index.ts';
import type { Line } from './line.ts';

/** Writers wait while this much is unsent. It is also the most that goes to the line at once. */
const CHUNK_BYTES = 4096;
/** Echo cannot wait, so it is dropped once this much is unsent. */
const MAX_UNSENT_BYTES = 65_536;
/** Messages are refused sooner, so that they never crowd out the user's own echo. */
const MAX_MESSAGE_BYTES = 16_384;

/** What is on its way to the terminal. Small writes travel together, and a stalled line stalls its writers. */
export class LineOutput {
  readonly #line: Line;
  #unsent = '';
  #sentBytes = 0;
  /** At most this much of what is unsent is messages. */
  #messageBytes = 0;
  #sending = false;
  #stopped = false;
  #closed = false;
  #waiting: (() => void)[] = [];

  constructor(line: Line) {
    this.#line = line;
  }

  put(text: string): void {
    if (this.#closed || text === '') return;
    this.#unsent += text;
    this.#schedule();
  }

  /** For text whose source cannot be made to wait. */
  putIfRoom(text: string): void {
    if (this.#unsent.length < MAX_UNSENT_BYTES) this.put(text);
  }

  /** False if it was refused. */
  putMessage(text: string): boolean {
    if (this.#messageBytes >= MAX_MESSAGE_BYTES) return false;
    this.#messageBytes += text.length;
    this.put(text);
    return true;
  }

  /** Resolves when more may be put. An endless writer yields to the event loop here, even on a dead line. */
  room(): Promise<void> {
    return this.#closed ? nextTurn() : this.#unsentBelow(CHUNK_BYTES);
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
    this.#schedule();
  }

  /** Drops what is unsent and all that follows. */
  close(): void {
    this.#closed = true;
    this.#unsent = '';
    this.#wake();
  }

  /** What is put from now on does not count, so no stream of messages can keep a writer waiting. */
  async #unsentBelow(limit: number): Promise<void> {
    const end = this.#sentBytes + this.#unsent.length;
    while (!this.#closed && end - this.#sentBytes >= limit)
      await new Promise<void>((resolve) => this.#waiting.push(resolve));
  }

  #wake(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }

  /** One chunk goes in each turn of the event loop. */
  #schedule(): void {
    if (this.#sending || this.#unsent === '') return;
    this.#sending = true;
    setImmediate(this.#send);
  }

  readonly #send = async (): Promise<void> => {
    try {
      if (this.#stopped || this.#closed) return;
      const chunk = this.#unsent.slice(0, CHUNK_BYTES);
      this.#unsent = this.#unsent.slice(CHUNK_BYTES);
      this.#sentBytes += chunk.length;
      this.#messageBytes = Math.min(this.#messageBytes, this.#unsent.length);
      const stalled = this.#line.send(Buffer.from(encodeRoman8(chunk)));
      if (stalled) await stalled;
      this.#wake();
    } catch {
      // A line that cannot send is dead, and its owner reports that as a disconnect.
      this.close();
    } finally {
      this.#sending = false;
      if (!this.#stopped) this.#schedule();
    }
  };
}
