import { printable } from '../../base/index.ts';
import { Control } from '../../emulator/index.ts';
import type { Line } from './line.ts';
import { LineOutput } from './output.ts';
import { blockModeReader, lineReader, type Reader } from './readers.ts';
import { DC1, ENTER_BLOCK_MODE, LEAVE_BLOCK_MODE, labelMessage, RESTORE_LABELS, SHOW_LABELS } from './sequences.ts';
import type { BreakKey, ReadRequest, ReadResult, Tty, TtyMode } from './tty.ts';
import { Typeahead } from './typeahead.ts';

/** Messages that arrive over a form are repeated when it closes; this many of the latest are kept. */
const MAX_HELD_MESSAGES = 20;
/** How much of an unfinished output line is kept, to show it again below a message. */
const MAX_PROMPT_LENGTH = 256;

interface PendingRead {
  readonly reader: Reader;
  readonly finish: (result: ReadResult) => void;
}

/**
 * MPE's terminal driver for terminal type 10, with typeahead. Whoever owns the connection feeds it through
 * `receive`, `break` and `disconnect`; programs see it as a `Tty`.
 *
 * Deviation: on MPE a program puts the terminal into block mode and takes it out again. Here `setMode` does, and
 * so does Break, so that no way out of a program can leave a prompt in block mode.
 */
export class LineDriver implements Tty {
  readonly kind = 'line';
  readonly #line: Line;
  readonly #output: LineOutput;
  readonly #typeahead = new Typeahead();
  readonly #breakHandlers = new Set<(key: BreakKey) => void>();
  #mode: TtyMode = 'character';
  #read: PendingRead | undefined;
  #connected = true;
  #afterReturn = false;
  #unfinishedLine = '';
  #heldMessages: string[] = [];
  /** The sequence that put a message over the softkey labels, while that message is due to stay. */
  #labelMessage = '';

  constructor(line: Line) {
    this.#line = line;
    this.#output = new LineOutput(line);
  }

  /** Takes bytes from the terminal, split anywhere. */
  receive(bytes: Uint8Array): void {
    if (!this.#connected) return;
    for (const byte of bytes) this.#receiveByte(byte);
  }

  /** The Break key. A waiting read goes on: it is for the handlers to cancel it. */
  break(): void {
    this.#output.start();
    this.#typeahead.clear();
    if (!this.#connected || this.#breakHandlers.size === 0) return;
    this.setMode('character');
    this.#signal('break');
  }

  /** The line has dropped. From now on reads give `end` and writes go nowhere. */
  disconnect(): void {
    this.#connected = false;
    this.#output.close();
    this.#typeahead.clear();
    this.#read?.finish({ kind: 'end' });
  }

  /** Leaves block mode, sends what is unsent, and hangs up. */
  async close(): Promise<void> {
    this.setMode('character');
    this.#output.start();
    await this.#output.drained();
    if (!this.#connected) return;
    this.disconnect();
    this.#line.hangUp();
  }

  /**
   * Shows a message from elsewhere (TELL, WARN) at once, as plain text. A half-typed line is shown again below
   * it. Over a form it covers the softkey labels until the next Enter or softkey. False if too many are unsent.
   */
  notify(text: string): boolean {
    const lines = text.replace(/\n$/, '').split('\n').map(printable);
    if (this.#mode === 'block') {
      this.#heldMessages = [...this.#heldMessages, ...lines].slice(-MAX_HELD_MESSAGES);
      this.#labelMessage = labelMessage(lines.join(' ').trim());
      return this.#output.putMessage(this.#labelMessage);
    }
    const unfinished = this.#unfinishedLine + (this.#read?.reader.echoed() ?? '');
    return this.#output.putMessage(`${unfinished && '\r\n'}${lines.join('\r\n')}\r\n${unfinished}`);
  }

  write(text: string): Promise<void> {
    this.#put(text);
    return this.#output.room();
  }

  async read(request: ReadRequest = {}): Promise<ReadResult> {
    request.signal?.throwIfAborted();
    if (this.#read) throw new Error('A read is already waiting at this terminal');
    if (!this.#connected) return { kind: 'end' };
    this.#line.hideInput?.(request.hidden === true);
    if (request.prompt) this.#put(request.prompt);
    this.#output.put(DC1);
    const result = await this.#awaitInput(request);
    // Waiting for room keeps a flood of typeahead from piling up prompts for a terminal that takes none.
    await this.#output.room();
    const isData = !request.command && !request.hidden && this.#mode === 'character';
    return isData && result.kind === 'text' && /^:EOD *$/i.test(result.text) ? { kind: 'end' } : result;
  }

  /** A change of mode also sets the terminal, clears its screen and discards typeahead. */
  setMode(mode: TtyMode): void {
    if (mode === this.#mode) return;
    this.#mode = mode;
    this.#typeahead.clear();
    this.#unfinishedLine = '';
    this.#labelMessage = '';
    this.#output.put(mode === 'block' ? ENTER_BLOCK_MODE : LEAVE_BLOCK_MODE);
    for (const message of this.#heldMessages.splice(0)) this.#put(`${message}\n`);
  }

  onBreak(handler: (key: BreakKey) => void): () => void {
    this.#breakHandlers.add(handler);
    return () => this.#breakHandlers.delete(handler);
  }

  #put(text: string): void {
    if (this.#mode === 'character') {
      const lineStart = text.lastIndexOf('\n') + 1;
      const line = lineStart > 0 ? text.slice(lineStart) : this.#unfinishedLine + text;
      this.#unfinishedLine = line.length > MAX_PROMPT_LENGTH || line.includes('\x1b') ? ' ' : line;
    }
    this.#output.put(text.includes('\n') ? text.replaceAll('\n', '\r\n') : text);
    if (this.#labelMessage && text.includes(SHOW_LABELS)) this.#output.put(this.#labelMessage);
  }

  #awaitInput(request: ReadRequest): Promise<ReadResult> {
    const { signal, timeoutMs } = request;
    return new Promise((resolve, reject) => {
      const stop = (): void => {
        clearTimeout(timer);
        signal?.removeEventListener('abort', cancel);
        this.#read = undefined;
      };
      const cancel = (): void => {
        stop();
        reject(signal?.reason);
      };
      const finish = (result: ReadResult): void => {
        stop();
        resolve(result);
      };
      const timer = timeoutMs === undefined ? undefined : setTimeout(finish, timeoutMs, { kind: 'timeout' });
      signal?.addEventListener('abort', cancel);
      const send = (text: string): void => this.#output.putIfRoom(text);
      const echoes = (): boolean => !this.#line.echoesItself?.();
      const reader = this.#mode === 'block' ? blockModeReader(request, send) : lineReader(request, send, echoes);
      this.#read = { reader, finish };
      while (this.#read) {
        const byte = this.#typeahead.take();
        if (byte === undefined) break;
        this.#feed(this.#read, byte);
      }
    });
  }

  #receiveByte(byte: number): void {
    const afterReturn = this.#afterReturn;
    this.#afterReturn = byte === Control.CR;
    if (byte === Control.DC3) this.#output.stop();
    else if (byte === Control.DC1) this.#output.start();
    else if (byte === Control.NUL) return;
    else if (this.#mode === 'block') this.#accept(byte);
    else if (byte === Control.EM) this.#controlY();
    else if (byte !== Control.LF) this.#accept(byte);
    else if (!afterReturn) this.#accept(Control.CR);
  }

  #accept(byte: number): void {
    if (this.#read) this.#feed(this.#read, byte);
    else if (!this.#typeahead.add(byte)) this.notify('Too much was typed ahead; the last lines were discarded.');
  }

  #feed(read: PendingRead, byte: number): void {
    const text = read.reader.take(byte);
    if (text === undefined) return;
    this.#unfinishedLine = '';
    if (this.#labelMessage) this.#output.put(RESTORE_LABELS);
    this.#labelMessage = '';
    read.finish({ kind: 'text', text });
  }

  #controlY(): void {
    if (this.#breakHandlers.size === 0) return;
    this.#output.start();
    this.#typeahead.clear();
    const read = this.#read;
    if (read) {
      this.#put('\n');
      read.finish({ kind: 'control-y' });
    }
    this.#signal('control-y');
  }

  #signal(key: BreakKey): void {
    for (const handler of [...this.#breakHandlers]) handler(key);
  }
}
