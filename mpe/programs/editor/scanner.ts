// The words of EDITOR's commands.

import { Scanner, type Wanted } from '../../../base/index.ts';
import { editorErrors as errors } from './messages.ts';
import { MAX_NUMBER, UNIT } from './work-file.ts';

/** Any mark that means nothing else may stand around a string. */
const DELIMITER = /[^\w\s,;/*().+-]/y;
const STRING = /(.).*?\1/sy;

export class EditorScanner extends Scanner {
  get atEndOfCommand(): boolean {
    return this.atEnd || this.peek(';') !== undefined;
  }

  expect(wanted: Wanted, description: string): string {
    return this.takeUpper(wanted) ?? this.fail(description);
  }

  fail(wanted: string): never {
    throw errors.expected(wanted, this.rest.replace(/\/[a-z]\w*/gi, '/***'));
  }

  /** A command calls this before it acts, so that a faulty one does nothing. */
  end(): void {
    if (!this.atEndOfCommand) this.fail('the end of the command');
  }

  string(): string | undefined {
    const mark = this.peek(DELIMITER);
    if (!mark) return undefined;
    const string = this.take(STRING);
    if (!string) throw errors.openString(mark);
    return string.slice(1, -1);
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
    return this.takeUpper(/[^\s,;(]+/y);
  }

  /** `,UNN` */
  unnumbered(): boolean {
    return this.take(/,\s*UNN(UMBERED)?\b/iy) !== undefined;
  }
}
