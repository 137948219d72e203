// The Break key. Each command typed at the prompt runs against a `Foreground`, which can stop it or hold it still.
import { type Logon, Process } from '../process/index.ts';
import type { BreakKey, ReadRequest, ReadResult, Tty, TtyMode } from '../tty/index.ts';

/** Why a command was stopped by Break or ABORT. */
export class Interrupted extends Error {}

export class Foreground implements Tty {
  readonly kind: Tty['kind'];
  readonly process: Process;
  /** How many programs are running. Break suspends a program, and ends anything else. */
  programs = 0;
  /** How many running scripts have OPTION NOBREAK. */
  unbreakable = 0;
  wasSuspended = false;
  readonly #logon: Logon;
  readonly #tty: Tty;
  readonly #ending = new AbortController();
  readonly #handlers = new Set<(key: BreakKey) => void>();
  #suspension: { readonly over: Promise<void>; readonly end: () => void } | undefined;
  #onSuspend: () => void = () => {};
  #finished: Promise<unknown> = Promise.resolve();
  /** Cancels the read in hand, if there is one. */
  #reading: AbortController | undefined;
  #readPending = false;
  #mode: TtyMode = 'character';

  constructor(logon: Logon) {
    this.#logon = logon;
    this.#tty = logon.tty;
    this.kind = logon.tty.kind;
    this.process = new Process(logon, { tty: this, signal: this.#ending.signal, held: () => this.#suspension?.over });
  }

  /** Runs `work`. Whenever Break suspends it, runs `inBreak`, and lets it go on when that returns. */
  async supervise(work: () => Promise<void>, inBreak: () => Promise<void>): Promise<void> {
    const { signal } = this.#logon;
    signal.throwIfAborted();
    const logOff = (): void => this.#stop(signal.reason);
    signal.addEventListener('abort', logOff);
    const deafen = this.#tty.onBreak((key) => this.#hear(key));
    try {
      const working = work();
      this.#finished = working.catch(() => {});
      while (await this.#suspendedBeforeEnd()) {
        await inBreak();
        await this.#resume();
      }
      await working;
      // Work that was waiting in its last write ends without noticing Break, which must still stop a loop around it.
      this.#ending.signal.throwIfAborted();
    } finally {
      await this.abort();
      deafen();
      signal.removeEventListener('abort', logOff);
    }
  }

  /** Ends the work, and waits until it has tidied up. */
  async abort(): Promise<void> {
    this.#stop(new Interrupted());
    await this.#finished;
  }

  async write(text: string): Promise<void> {
    while (this.#suspension) await this.#suspension.over;
    if (!this.#ending.signal.aborted) await this.#tty.write(text);
  }

  /** A read that Break cancels starts again at RESUME, as does one ended by a Control-Y that nobody listens for. */
  async read(request: ReadRequest = {}): Promise<ReadResult> {
    for (;;) {
      while (this.#suspension) await this.#suspension.over;
      this.#ending.signal.throwIfAborted();
      request.signal?.throwIfAborted();
      const result = await this.#readOnce(request);
      if (result && (result.kind !== 'control-y' || this.#handlers.size > 0)) return result;
    }
  }

  setMode(mode: TtyMode): void {
    this.#mode = mode;
    if (!this.#suspension && !this.#ending.signal.aborted) this.#tty.setMode(mode);
  }

  onBreak(handler: (key: BreakKey) => void): () => void {
    this.#handlers.add(handler);
    return () => this.#handlers.delete(handler);
  }

  async #readOnce(request: ReadRequest): Promise<ReadResult | undefined> {
    const read = new AbortController();
    const cancel = (): void => read.abort();
    request.signal?.addEventListener('abort', cancel);
    this.#reading = read;
    try {
      return await this.#tty.read({ ...request, signal: read.signal });
    } catch (error) {
      if (read.signal.aborted) return undefined;
      throw error;
    } finally {
      this.#reading = undefined;
      request.signal?.removeEventListener('abort', cancel);
    }
  }

  #suspendedBeforeEnd(): Promise<boolean> {
    return new Promise((resolve) => {
      this.#onSuspend = () => resolve(true);
      if (this.#suspension) resolve(true);
      void this.#finished.then(() => resolve(false));
    });
  }

  #hear(key: BreakKey): void {
    if (this.#suspension || this.#ending.signal.aborted) return;
    if (key === 'break' && this.unbreakable === 0) {
      if (this.programs > 0) this.#suspend();
      else this.#stop(new Interrupted());
    }
    // Break has taken the terminal out of block mode, so a form must hear of it even under NOBREAK.
    for (const handler of [...this.#handlers]) handler(key);
  }

  #suspend(): void {
    let end = (): void => {};
    const over = new Promise<void>((resolve) => {
      end = resolve;
    });
    this.#suspension = { over, end };
    this.wasSuspended = true;
    this.#readPending = this.#reading !== undefined && this.#mode === 'character';
    this.#reading?.abort();
    this.#onSuspend();
  }

  async #resume(): Promise<void> {
    if (!this.#suspension) return;
    if (this.#readPending) await this.#tty.write('READ pending\n');
    this.#tty.setMode(this.#mode);
    this.#release();
  }

  #release(): void {
    this.#suspension?.end();
    this.#suspension = undefined;
  }

  #stop(reason: unknown): void {
    this.#ending.abort(reason);
    this.#reading?.abort();
    this.#release();
  }
}
