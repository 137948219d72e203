import { fromByteString, toByteString } from './byte-string.ts';
import { Hp70092 } from './device.ts';
import { glyphs } from './glyphs.ts';
import { KEYS, type Key } from './keys.ts';
import { ROWS } from './memory.ts';
import { encodeRoman8, firstNonRoman8 } from './roman8.ts';
import { labelRows } from './softkeys.ts';
import type { Signal } from './state.ts';
import { isKeyboardLocked } from './transfers.ts';
import { strikeKey, strikeText, waitingKeys } from './typeahead.ts';

export interface TerminalOptions {
  /** Takes the bytes for the host. It may call the terminal back at once. */
  send(bytes: Uint8Array): void;
  /** The Break key, which is a signal on the line and not a byte. */
  onBreak?(): void;
  /** Keys wait until the host is ready: one line for each DC1, and none is lost to a locked keyboard. */
  readonly typeahead?: boolean;
  /** In block mode, Return acts as Enter. */
  readonly returnSubmits?: boolean;
  /** Drops the eighth bit of the host's bytes, for lines with parity, and types only ASCII. */
  readonly sevenBit?: boolean;
}

/** A cell of the screen, counted from 0. */
export interface Cursor {
  readonly row: number;
  readonly column: number;
}

export interface Status {
  /** 80 or 132. */
  readonly columns: number;
  readonly blockMode: boolean;
  readonly formatMode: boolean;
  readonly insertMode: boolean;
  readonly keyboardLocked: boolean;
  /** The host has asked for input with DC1, and has had none yet. */
  readonly ready: boolean;
  /** Keys held back by typeahead. */
  readonly waitingKeys: number;
  /** The text that covers the softkey labels. */
  readonly message: string | undefined;
}

const KEY_NAMES: ReadonlySet<string> = new Set(KEYS.map(({ key }) => key));

/** An HP 700/92: the host's bytes and the user's keys in, a screen and bytes for the host out. */
export class Terminal {
  /** @internal */
  protected readonly device: Hp70092;
  readonly #options: TerminalOptions;
  #delivering = false;

  constructor(options: TerminalOptions) {
    const { typeahead = false, returnSubmits = false, sevenBit = false } = options;
    this.device = new Hp70092({ typeahead, returnSubmits, sevenBit, pcKeys: false });
    this.#options = options;
  }

  /** Takes bytes from the host. The result is the same however they are split. */
  write(bytes: Uint8Array): void {
    if (!ArrayBuffer.isView(bytes)) throw new TypeError('write() takes the bytes of the line, as a Uint8Array.');
    this.device.receive(bytes);
    this.settle();
  }

  /** Types text; a line end is Return. If Roman-8 lacks one of its characters, types nothing and throws a RangeError. */
  type(text: string): void {
    strikeText(this.device, this.encode(text));
    this.settle();
  }

  press(key: Key): void {
    if (!KEY_NAMES.has(key)) throw new RangeError(`There is no key ${key}. The keys are ${[...KEY_NAMES].join(' ')}.`);
    strikeKey(this.device, key);
    this.settle();
  }

  /** The 24 rows as they look, without trailing spaces. Hidden text reads as spaces. */
  lines(): string[] {
    const { memory } = this.device;
    const lines = Array.from({ length: ROWS }, (_, row) => memory.line(memory.top + row));
    return lines.map((line) => line.shown().trimEnd());
  }

  /** The eight softkey labels on view, the two rows of each joined by a space. */
  labels(): string[] {
    return labelRows(this.device).map((rows) => rows.join(' ').trim().replace(/ +/g, ' '));
  }

  cursor(): Cursor {
    const { row, column } = this.device.memory;
    return { row, column };
  }

  status(): Status {
    const { memory, state } = this.device;
    return {
      columns: memory.columns,
      blockMode: state.modes.block,
      formatMode: state.modes.format,
      insertMode: state.modes.insert,
      keyboardLocked: isKeyboardLocked(state),
      ready: state.triggered,
      waitingKeys: waitingKeys(state),
      message: state.message === null ? undefined : glyphs(state.message),
    };
  }

  /** @internal Text as a byte string with CR for each line end; empty if it is refused. */
  protected encode(text: string): string {
    const composed = text.normalize('NFC').replace(/\r?\n/g, '\r');
    const { sevenBit } = this.device.settings;
    const foreign = sevenBit ? /[^\0-\x7f]/u.exec(composed)?.[0] : firstNonRoman8(composed);
    if (foreign === undefined) return toByteString(encodeRoman8(composed));
    const code = (foreign.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0');
    const line = composed.slice(0, composed.indexOf(foreign)).split('\r').length;
    const character = `${/\p{C}/u.test(foreign) ? '' : `${foreign} `}(U+${code})${line > 1 ? ` in line ${line}` : ''}`;
    const reason = `The character ${character} is not in ${sevenBit ? 'ASCII' : 'Roman-8'}, so nothing was typed.`;
    this.device.signal({ kind: 'refuse', text: reason });
    return '';
  }

  /** @internal Calls the owner only once the terminal is at rest, and never from within another such call. */
  protected settle(): void {
    if (this.#delivering) return;
    this.#delivering = true;
    try {
      const { signals } = this.device;
      for (let signal = signals.shift(); signal; signal = signals.shift()) this.deliver(signal);
    } finally {
      this.#delivering = false;
    }
  }

  /** @internal */
  protected deliver(signal: Signal): void {
    if (signal.kind === 'send') this.#options.send(fromByteString(signal.text));
    else if (signal.kind === 'break') this.#options.onBreak?.();
    else if (signal.kind === 'refuse') throw new RangeError(signal.text);
  }
}
