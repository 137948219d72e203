// The two ways in which bytes become a read's text. Asynchronous Serial Communications Programmer's
// Reference Manual (32022-90052).
import { Control, roman8Character } from '../../emulator/index.ts';
import { roman8Text } from './bytes.ts';
import { DC1, RELEASE_BLOCK } from './sequences.ts';
import type { ReadRequest } from './tty.ts';

/** The longest line or block. The longest record of a file is shorter. */
const MAX_READ_LENGTH = 32_768;

export interface Reader {
  /** What the screen shows of the input so far. */
  readonly echoed: string;
  /** Takes one byte, and returns the whole text if that byte ends the read. */
  take(byte: number): string | undefined;
  /** Takes at once the bytes from `start` that neither control the line nor end the read, and gives their number. */
  takeText?(bytes: Uint8Array, start: number): number;
}

/** An echoed, edited line. */
export class LineReader implements Reader {
  readonly #request: ReadRequest;
  readonly #send: (text: string) => void;
  readonly #echoes: () => boolean;
  #text = '';
  #excess = 0;
  #afterDc2 = false;

  constructor(request: ReadRequest, send: (text: string) => void, echoes: () => boolean) {
    this.#request = request;
    this.#send = send;
    this.#echoes = echoes;
  }

  get echoed(): string {
    return this.#request.hidden ? '' : this.#text;
  }

  take(byte: number): string | undefined {
    const afterDc2 = this.#afterDc2;
    this.#afterDc2 = byte === Control.DC2;
    switch (byte) {
      case Control.DC2:
        this.#send(DC1);
        return undefined;
      case Control.CR:
        // In line mode a terminal follows its DC2 with CR, which belongs to the handshake.
        return afterDc2 ? undefined : this.#end();
      case Control.RS:
        return this.#end();
      case Control.BS:
      case Control.DEL:
        this.#erase();
        return undefined;
      // Deviation: MPE takes Control-C as data. We do not, as it would be an unseen part of the next command.
      case Control.ETX:
        return undefined;
      case Control.CAN:
        this.#restart('!!!\r\n');
        return undefined;
      default:
        return this.#add(roman8Character(byte));
    }
  }

  #add(character: string): string | undefined {
    if (this.#text.length >= MAX_READ_LENGTH) {
      this.#excess++;
      return undefined;
    }
    this.#text += character;
    this.#echo(character);
    return this.#text.length === this.#request.count ? this.#text : undefined;
  }

  // Deviation: Backspace and DEL erase a character from view. MPE leaves it on view, and takes DEL only by option.
  #erase(): void {
    if (this.#excess > 0) this.#excess--;
    else if (this.#text !== '') {
      this.#text = this.#text.slice(0, -1);
      this.#echo('\b \b');
    }
  }

  #end(): string | undefined {
    if (this.#excess === 0) {
      this.#send('\r\n');
      return this.#text;
    }
    const prompt = this.#request.prompt ?? '';
    this.#restart(`\r\nThe line is longer than ${MAX_READ_LENGTH} characters and was discarded.\r\n${prompt}${DC1}`);
    return undefined;
  }

  #restart(notice: string): void {
    this.#text = '';
    this.#excess = 0;
    this.#send(notice);
  }

  #echo(text: string): void {
    if (!this.#request.hidden && this.#echoes()) this.#send(text);
  }
}

/**
 * A block, released by the DC2 handshake or sent without one, and ended by RS.
 * Deviation: a CR outside a handshake also ends a block-mode read, and is kept. It means that the terminal was reset to
 * character mode, where no RS would ever come.
 */
export class BlockModeReader implements Reader {
  readonly echoed = '';
  readonly #request: ReadRequest;
  readonly #send: (text: string) => void;
  #text = '';
  #released = false;

  constructor(request: ReadRequest, send: (text: string) => void) {
    this.#request = request;
    this.#send = send;
  }

  take(byte: number): string | undefined {
    if (byte === Control.RS) return this.#text;
    if (byte === Control.CR && !this.#released) return `${this.#text}\r`;
    if (byte === Control.DC2) {
      this.#released = true;
      this.#text = '';
      this.#send(RELEASE_BLOCK);
    } else if (this.#text.length < MAX_READ_LENGTH) this.#text += roman8Character(byte);
    return this.#text.length === this.#request.count ? this.#text : undefined;
  }

  takeText(bytes: Uint8Array, start: number): number {
    const room = Math.min(this.#request.count ?? MAX_READ_LENGTH, MAX_READ_LENGTH) - 1 - this.#text.length;
    const last = Math.min(bytes.length, start + room);
    let end = start;
    while (end < last && (bytes[end] as number) > Control.RS) end++;
    if (end > start) this.#text += roman8Text(bytes, start, end);
    return end - start;
  }
}
