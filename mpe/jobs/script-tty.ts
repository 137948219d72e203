// What a script has in place of a terminal.
import { printable } from '../../base/index.ts';
import { hidePasswords } from '../ci/index.ts';
import type { Host } from '../host/index.ts';
import type { ReadRequest, ReadResult, Tty } from '../tty/index.ts';
import { type AnswerEcho, answerEcho } from './echo.ts';
import { HELLO, LOGON_PROMPT } from './session.ts';

const END_OF_DATA = /^:EOD *$/i;
/** HP's parameterised sequences, which end with a capital, and those of two characters. */
const ESCAPE_SEQUENCE = /\x1b(?:[&*()][ -?`-~]{0,80}[@-_]|[ -~])/g;
const CONTROLS = /[\x00-\x09\x0b-\x1f\x7f-\x9f]/g;

/** Types a script's lines, one at each prompt, and keeps a transcript of plain text without passwords. */
export class ScriptTty implements Tty {
  readonly kind = 'script';
  /** The number of the last line typed, and of the last that was not a password. */
  line = 0;
  shownLine = 0;
  /** Once set, nothing more is typed. */
  stopped = false;
  readonly #lines: readonly string[];
  readonly #echo: AnswerEcho;
  readonly #transcribe: (text: string) => Promise<void> | void;
  #atLineStart = true;
  #messages = '';

  constructor(host: Host, lines: readonly string[], transcribe: (text: string) => Promise<void> | void) {
    this.#echo = answerEcho(host);
    this.#lines = lines;
    this.#transcribe = transcribe;
  }

  /** After a failed logon, the lines meant for that session are neither typed nor shown: one may be a password. */
  skipToHello(): void {
    while (this.line < this.#lines.length && !HELLO.test(this.#lines[this.line] ?? '')) this.line++;
  }

  /** A message from another session, which is shown with the next output. */
  notify(text: string): boolean {
    if (this.#messages.length >= 65_536) return false;
    this.#messages += `${printable(text)}\n`;
    return true;
  }

  async write(text: string): Promise<void> {
    const messages = this.#atLineStart ? this.#messages : '';
    if (messages) this.#messages = '';
    const plain = messages + text.replace(ESCAPE_SEQUENCE, '').replace(CONTROLS, '');
    if (!plain) return;
    this.#atLineStart = plain.endsWith('\n');
    await this.#transcribe(plain);
  }

  async read(request: ReadRequest = {}): Promise<ReadResult> {
    const { command, prompt = '', hidden, count, signal } = request;
    signal?.throwIfAborted();
    const typed = this.stopped ? undefined : this.#lines[this.line];
    if (typed === undefined) {
      if (!command && prompt) await this.write(`${prompt}\n`);
      return { kind: 'end' };
    }
    this.line++;
    if (!hidden) this.shownLine = this.line;
    const text = command ? typed.replace(/^:/, '').trimEnd() : typed.slice(0, count);
    await this.write(`${prompt}${command && !hidden ? shownCommand(text, prompt) : this.#echo(text, request)}\n`);
    return !command && !hidden && END_OF_DATA.test(typed) ? { kind: 'end' } : { kind: 'text', text, line: this.line };
  }

  setMode(): void {}

  onBreak(): () => void {
    return () => {};
  }
}

function shownCommand(text: string, prompt: string): string {
  return prompt === LOGON_PROMPT && !HELLO.test(text) ? hidePasswords(`HELLO ${text}`).slice(6) : hidePasswords(text);
}
