// Joins a terminal line to the logon prompt.

import { EventEmitter } from 'node:events';
import { type Host, lineThrottle } from '../host/index.ts';
import type { Logon } from '../process/index.ts';
import { type Line, LineDriver } from '../tty/index.ts';
import type { Job } from './job.ts';
import { endings } from './messages.ts';
import { presentable } from './run-logon.ts';
import { serveLogons } from './session.ts';
import { jobTable } from './table.ts';

/** An aborted session whose terminal takes no output is cut off after this long. */
const STUCK_MS = 2000;

/** A terminal line with the host behind it. It emits `logon` whenever a session begins or ends on it. */
export class AttachedTerminal extends EventEmitter<{ logon: [logon: Logon | undefined] }> {
  /** Resolves when the line is finished with, and its session has been wound up. */
  readonly closed: Promise<void>;
  readonly #line: Line;
  readonly #driver: LineDriver;
  readonly #gone = new AbortController();
  #session: Job | undefined;
  #connected = true;

  constructor(host: Host, line: Line, address: string | undefined) {
    super();
    this.#line = line;
    this.#driver = new LineDriver(line);
    this.closed = this.#serve(host, address).catch((error) => void presentable(host, error));
  }

  /** Who is logged on. CHGROUP changes its `identity`. */
  get logon(): Logon | undefined {
    return this.#session?.logon;
  }

  receive(bytes: Uint8Array): void {
    this.#driver.receive(bytes);
  }

  break(): void {
    this.#driver.break();
  }

  /** Shows a message, as plain text. */
  notify(text: string): void {
    this.#driver.notify(text);
  }

  /** The line has dropped, which ends its session. */
  disconnect(): void {
    this.#connected = false;
    this.#gone.abort(endings.lineDropped());
    this.#driver.disconnect();
  }

  async #serve(host: Host, address: string | undefined): Promise<void> {
    const { stopping } = jobTable(host);
    const stop = (): void => {
      if (!this.#session) this.notify(stopping.reason.message);
      this.#gone.abort(stopping.reason);
    };
    stopping.addEventListener('abort', stop);
    if (stopping.aborted) stop();
    try {
      await serveLogons(host, {
        tty: this.#driver,
        signal: this.#gone.signal,
        throttle: lineThrottle(),
        address,
        notify: (text) => this.#driver.notify(text),
        changed: (session) => this.#change(session),
        failed: () => {},
      });
    } finally {
      stopping.removeEventListener('abort', stop);
      await this.#driver.close();
    }
  }

  #change(session: Job | undefined): void {
    this.#session = session;
    if (session) session.line = this.#line;
    session?.signal.addEventListener('abort', () => {
      const timer = setTimeout(() => this.#cutOff(), STUCK_MS);
      void session.ended.then(() => clearTimeout(timer));
    });
    this.emit('logon', session?.logon);
  }

  #cutOff(): void {
    if (!this.#connected) return;
    this.disconnect();
    this.#line.hangUp();
  }
}

/** Puts `MPE/iX:` on a line. `address` says in the log where the line comes from. */
export function attachTerminal(host: Host, line: Line, options: { address?: string } = {}): AttachedTerminal {
  return new AttachedTerminal(host, line, options.address);
}
