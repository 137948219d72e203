// The dialogue with a block-mode terminal, after VPLUS Reference Manual (32209-90024), chapter 6 and appendix G:
// check the terminal, show a form, unlock the keyboard, read the fields by the DC2 handshake.
import { HostError } from '../base/index.ts';
import { decodeRoman8, encodeRoman8 } from '../emulator/index.ts';
import { defineSoftkey, type ReadResult, SHOW_LABELS, type Tty } from '../mpe/index.ts';
import type { Values } from './form.ts';
import { cursorPlace, fitted, inputsOf, paint, type View } from './paint.ts';

/** How long a terminal may take to report its status. */
const STATUS_TIMEOUT_MS = 5000;
/** After this long the user is told what the wait is for. */
const STATUS_NOTICE_MS = 700;
/** An ANSI terminal takes `ESC ^` for the start of a string, and shows nothing more until CAN, which an HP ignores. */
const STATUS_REQUEST = '\x1b^\x18';
/** For an ANSI terminal on which only this ends that string. */
const STRING_TERMINATOR = '\x1b\\';
const STATUS_REPLY = /\x1b\\[0-?]{7}/;
/** `ESC p` to `ESC w`. */
const SOFTKEY = /^\x1b([p-w])$/;
const FIELD_SEPARATOR = '\x1f';
/** xhpterm separates fields with this instead. */
const GROUP_SEPARATOR = '\x1d';
const SOFTKEYS = 8;
const LABEL_WIDTH = 8;

export const ENTER = 'Enter';

export interface Reply {
  /** `ENTER`, or the label of the softkey. */
  readonly key: string;
  /** The view's values, with what the fields now hold. A field that was not changed keeps its value whole. */
  readonly values: Values;
}

/** Unwinds a forms program whose terminal has gone. Whoever catches errors in such a program must pass it on. */
class LineDropped extends Error {}

/**
 * Runs `body` with the terminal in block mode, and leaves block mode however that ends. Returns early if the line
 * drops. Throws a HostError unless an HP terminal answers.
 */
export async function withForms(tty: Tty, body: (terminal: FormTerminal) => Promise<void>): Promise<void> {
  if (tty.kind !== 'line') {
    const place = tty.kind === 'script' ? 'a script' : 'a job or with redirected input or output';
    throw new HostError(`This program shows forms on an HP terminal, and cannot run in ${place}.`);
  }
  const terminal = new FormTerminal(tty);
  const stopListening = tty.onBreak((key) => key === 'break' && terminal.interrupt());
  try {
    await checkTerminal(tty);
    await body(terminal);
  } catch (error) {
    if (!(error instanceof LineDropped)) throw error;
  } finally {
    stopListening();
    tty.setMode('character');
  }
}

async function checkTerminal(tty: Tty): Promise<void> {
  await tty.write(STATUS_REQUEST);
  const explain = (): void =>
    void tty.write(`${STRING_TERMINATOR}Waiting for the terminal to answer as an HP terminal...`).catch(() => {});
  const notice = setTimeout(explain, STATUS_NOTICE_MS);
  if (await reportsStatus(tty).finally(() => clearTimeout(notice))) return;
  await tty.write('\n');
  throw new HostError('This program needs an HP block-mode terminal. Use the web page or hp3000 connect.');
}

async function reportsStatus(tty: Tty): Promise<boolean> {
  const deadline = performance.now() + STATUS_TIMEOUT_MS;
  for (;;) {
    const reply = await tty.read({ hidden: true, timeoutMs: Math.max(0, deadline - performance.now()) });
    if (reply.kind === 'end') throw new LineDropped();
    if (reply.kind === 'text' && STATUS_REPLY.test(reply.text)) return true;
    if (reply.kind === 'timeout') return false;
  }
}

export class FormTerminal {
  readonly #tty: Tty;
  /** What the terminal is known to show; undefined while it is not known to be in block mode. */
  #shown: { readonly rows: (string | undefined)[]; readonly keys: string[] } | undefined;
  #interruption = new AbortController();

  constructor(tty: Tty) {
    this.#tty = tty;
  }

  /** Shows `view` and waits for Enter or a labelled softkey. The keyboard stays locked until the next call. */
  async read(view: View): Promise<Reply> {
    for (let current = view; ; ) {
      const reply = await this.#converse(current);
      if (reply?.key) return reply;
      if (reply) current = { ...view, values: reply.values, message: 'That key does nothing here', faults: [] };
    }
  }

  /** Gives the program an ordinary, blank screen until the next `read`. */
  leaveBlockMode(): void {
    this.#tty.setMode('character');
    this.#shown = undefined;
  }

  /** Break has taken the terminal out of block mode. The form is painted afresh when the program resumes. */
  interrupt(): void {
    this.#shown = undefined;
    this.#interruption.abort();
  }

  /** Gives nothing if the form has to be shown again: after Break and RESUME, or a reset of the terminal. */
  async #converse(view: View): Promise<Reply | undefined> {
    // A suspended program waits in this write, so block mode is not set under the command interpreter's prompt.
    await this.#tty.write('');
    if (this.#interruption.signal.aborted) this.#interruption = new AbortController();
    const { signal } = this.#interruption;
    try {
      await this.#show(view);
      let block = blockIn(await this.#tty.read({ signal }));
      const softkey = SOFTKEY.exec(block)?.[1];
      if (softkey) {
        // A softkey sends only its own name, so the host presses Enter for the user.
        block = inputsOf(view).length > 0 ? blockIn(await this.#tty.read({ prompt: '\x1bh\x1bd', signal })) : '';
      }
      const reply = this.#replyTo(view, block, softkey);
      if (!reply) this.leaveBlockMode();
      return reply;
    } catch (error) {
      if (signal.aborted && error === signal.reason) return undefined;
      throw error;
    }
  }

  #show(view: View): Promise<void> {
    this.#tty.setMode('block');
    let output = `${this.#shown ? '' : '\x1b)B'}\x1bc\x1bX\x1bR\x1bH`;
    this.#shown ??= { rows: [], keys: [] };
    const { rows, keys } = this.#shown;
    for (const [row, text] of paint(view).entries()) {
      if (text !== rows[row]) output += `\x1b&a${row}y0C\x1bK${text}`;
      rows[row] = text;
    }
    let definitions = '';
    for (let index = 0; index < SOFTKEYS; index++) {
      const label = view.keys[index] ?? '';
      if (label !== keys[index]) definitions += defineSoftkey(index + 1, twoRows(label));
      keys[index] = label;
    }
    if (definitions) output += definitions + SHOW_LABELS;
    const { row, col } = cursorPlace(view);
    return this.#tty.write(`${output}\x1bW\x1b&a${row}y${col}C\x1bb`);
  }

  #replyTo(view: View, block: string, softkey: string | undefined): Reply | undefined {
    const fields = inputsOf(view);
    const texts = block.replaceAll(GROUP_SEPARATOR, FIELD_SEPARATOR).split(FIELD_SEPARATOR);
    if (/[\r\x1b]/.test(block) || texts.length !== Math.max(1, fields.length)) return undefined;
    const blanks = [...(view.prompt ?? view.form).fields.keys()].map((name) => [name, '']);
    const values: Record<string, string> = { ...Object.fromEntries(blanks), ...view.values };
    for (const [index, { name, row, width }] of fields.entries()) {
      const typed = typedOver(values[name] ?? '', texts[index] as string, width);
      if (typed === undefined) continue;
      values[name] = typed;
      if (this.#shown) this.#shown.rows[row] = undefined;
    }
    return { key: softkey ? (view.keys['pqrstuvw'.indexOf(softkey)] ?? '') : ENTER, values };
  }
}

function blockIn(result: ReadResult): string {
  if (result.kind === 'end') throw new LineDropped();
  return result.kind === 'text' ? result.text : '\r';
}

/** What a field holds now, given the text that it sent. Undefined if it still shows `value`. */
function typedOver(value: string, sent: string, width: number): string | undefined {
  const [shown, typed] = [fitted(value, width), fitted(sent, width)];
  return typed === shown || typed === decodeRoman8(encodeRoman8(shown)) ? undefined : typed.replace(/ +$/, '');
}

/** A label as the terminal takes it: each word centred in a row of its own. */
function twoRows(label: string): string {
  const [top = '', ...rest] = label.split(' ');
  const centred = (word: string): string => fitted(word.padStart((LABEL_WIDTH + word.length) >> 1), LABEL_WIDTH);
  return centred(top) + centred(rest.join(' '));
}
