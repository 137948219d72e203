// Reads a line of EDITOR's commands from left to right.

import type { HostError } from '../../../base/error.ts';
import { editorErrors as errors } from './messages.ts';
import { MAX_NUMBER, UNIT } from './work-file.ts';

/** Any mark that means nothing else may stand around a string. */
const DELIMITER = /[^\w\s,;/*().+-]/y;

export class Scanner {
  readonly #text: string;
  #at = 0;

  constructor(text: string) {
    this.#text = text;
  }

  get atEndOfLine(): boolean {
    this.#skipBlanks();
    return this.#at === this.#text.length;
  }

  get atEndOfCommand(): boolean {
    return this.atEndOfLine || this.#text[this.#at] === ';';
  }

  /** What a sticky pattern matches here, in upper case. */
  take(pattern: RegExp): string | undefined {
    this.#skipBlanks();
    pattern.lastIndex = this.#at;
    const [match] = pattern.exec(this.#text) ?? [];
    this.#at += match?.length ?? 0;
    return match?.toUpperCase();
  }

  sees(pattern: RegExp): boolean {
    const at = this.#at;
    const seen = this.take(pattern) !== undefined;
    this.#at = at;
    return seen;
  }

  expect(pattern: RegExp, wanted: string): string {
    return this.take(pattern) ?? this.fail(wanted);
  }

  fail(wanted: string): never {
    throw this.#unexpected(wanted);
  }

  /** A command calls this before it acts, so that a faulty one does nothing. */
  end(): void {
    if (!this.atEndOfCommand) throw this.#unexpected('the end of the command');
  }

  string(): string | undefined {
    if (!this.take(DELIMITER)) return undefined;
    const mark = this.#text.charAt(this.#at - 1);
    const close = this.#text.indexOf(mark, this.#at);
    if (close < 0) throw errors.openString(mark);
    const string = this.#text.slice(this.#at, close);
    this.#at = close + 1;
    return string;
  }

  /** In thousandths. */
  lineNumber(): number | undefined {
    const digits = this.take(/\d+\.?\d*|\.\d+/y);
    if (digits === undefined) return undefined;
    const number = Math.round(Number(digits) * UNIT);
    if (number < 1 || number > MAX_NUMBER || /\.\d{4}/.test(digits)) throw errors.badNumber(digits);
    return number;
  }

  integer(most: number): number | undefined {
    const digits = this.take(/\d+/y);
    if (digits === undefined) return undefined;
    if (Number(digits) < 1 || Number(digits) > most) throw errors.expected(`a number from 1 to ${most}`, digits);
    return Number(digits);
  }

  fileName(): string | undefined {
    return this.take(/[^\s,;(]+/y);
  }

  /** `,UNN` */
  unnumbered(): boolean {
    return this.take(/,\s*UNN(UMBERED)?\b/iy) !== undefined;
  }

  #unexpected(wanted: string): HostError {
    return errors.expected(wanted, this.#text.slice(this.#at).replace(/\/[a-z]\w*/gi, '/***'));
  }

  #skipBlanks(): void {
    while (/\s/.test(this.#text.charAt(this.#at))) this.#at++;
  }
}
