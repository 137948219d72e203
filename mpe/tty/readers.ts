// The two ways in which bytes become a read's text. Asynchronous Serial Communications Programmer's
// Reference Manual (32022-90052).
import { Control, roman8Character } from '../../emulator/index.ts';
import { DC1, RELEASE_BLOCK } from './sequences.ts';
import type { ReadRequest } from './tty.ts';

/** The longest line or block. The longest record of a file is shorter. */
const MAX_READ_LENGTH = 32_768;
const TOO_LONG = `The line is longer than ${MAX_READ_LENGTH} characters and was discarded.`;

export interface Reader {
  /** What the screen shows of the input so far. */
  echoed(): string;
  /** Takes one byte, and returns the whole text if that byte ends the read. */
  take(byte: number): string | undefined;
}

/** An echoed, edited line. */
export function lineReader(request: ReadRequest, send: (text: string) => void, echoes: () => boolean): Reader {
  let text = '';
  let excess = 0;
  let previous: number | undefined;

  function echo(shown: string): void {
    if (!request.hidden && echoes()) send(shown);
  }

  function add(character: string): string | undefined {
    if (text.length >= MAX_READ_LENGTH) {
      excess++;
      return undefined;
    }
    text += character;
    echo(character);
    return text.length === request.count ? text : undefined;
  }

  // Deviation: Backspace and DEL erase a character from view. MPE leaves it on view, and takes DEL only by option.
  function erase(): undefined {
    if (excess > 0) excess--;
    else if (text !== '') {
      text = text.slice(0, -1);
      echo('\b \b');
    }
  }

  function restart(notice: string): undefined {
    text = '';
    excess = 0;
    send(notice);
  }

  function end(): string | undefined {
    if (excess > 0) return restart(`\r\n${TOO_LONG}\r\n${request.prompt ?? ''}${DC1}`);
    send('\r\n');
    return text;
  }

  function take(byte: number): string | undefined {
    const afterDc2 = previous === Control.DC2;
    previous = byte;
    switch (byte) {
      case Control.DC2:
        send(DC1);
        return undefined;
      case Control.CR:
        // In line mode a terminal follows its DC2 with CR, which belongs to the handshake.
        return afterDc2 ? undefined : end();
      case Control.RS:
        return end();
      case Control.BS:
      case Control.DEL:
        return erase();
      // Deviation: MPE takes Control-C as data. We do not, as it would be an unseen part of the next command.
      case Control.ETX:
        return undefined;
      case Control.CAN:
        return restart('!!!\r\n');
      default:
        return add(roman8Character(byte));
    }
  }

  return { take, echoed: () => (request.hidden ? '' : text) };
}

/**
 * A block, released by the DC2 handshake or sent without one, and ended by RS.
 * Deviation: a CR outside a handshake also ends a block-mode read, and is kept. It means that the terminal was reset to
 * character mode, where no RS would ever come.
 */
export function blockModeReader(request: ReadRequest, send: (text: string) => void): Reader {
  let text = '';
  let released = false;

  function take(byte: number): string | undefined {
    if (byte === Control.RS) return text;
    if (byte === Control.CR && !released) return `${text}\r`;
    if (byte === Control.DC2) {
      released = true;
      text = '';
      send(RELEASE_BLOCK);
    } else if (text.length < MAX_READ_LENGTH) text += roman8Character(byte);
    return text.length === request.count ? text : undefined;
  }

  return { take, echoed: () => '' };
}
