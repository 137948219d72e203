// The words of a schema, and the faults found among them.
import { Scanner, type Wanted } from '../../../base/index.ts';
import { schemaFaults as faults, type SchemaFault } from './messages.ts';
import type { Controls, Problem, Source, SourceLine } from './source.ts';

const NAME = /[A-Z][A-Z0-9+\-*/?'#%&@]*(?![^\s,;:()!])/iy;
const NUMBER = /\d+/y;
const MAX_NAME = 16;

/** Ends a statement that cannot be read. The fault is already noted. */
class Abandoned extends Error {}

export class SchemaScanner extends Scanner {
  readonly problems: Problem[] = [];
  readonly #lines: readonly SourceLine[];

  constructor({ lines }: Pick<Source, 'lines'>) {
    super(lines.map(({ code }) => code).join('\n'));
    this.#lines = lines;
  }

  get controls(): Readonly<Controls> {
    return (this.#lines[this.last.line - 1] as SourceLine).controls;
  }

  /** Takes what must come next, in upper case. */
  expect(wanted: Wanted, description = `"${wanted}"`, fault = faults.syntax): string {
    const text = this.takeUpper(wanted);
    if (text !== undefined) return text;
    const found = this.peek(/[^\s,;:()]{1,30}|./y);
    // Missing punctuation belongs to the line that lacks it, and anything else to the line where it stands.
    const { line } = typeof wanted === 'string' || !found ? this.last : this.next;
    return this.abandon(fault(description, found), line);
  }

  name(description: string): string {
    const name = this.expect(NAME, description);
    return name.length > MAX_NAME ? this.abandon(faults.longName(name, MAX_NAME)) : name;
  }

  number(description: string, fault = faults.syntax): number {
    return Number(this.expect(NUMBER, description, fault));
  }

  optionalNumber(): number | undefined {
    return this.peek(NUMBER) ? Number(this.take(NUMBER)) : undefined;
  }

  note(fault: SchemaFault, line = this.last.line): void {
    this.problems.push({ line, fault });
  }

  abandon(fault: SchemaFault, line = this.last.line): never {
    this.note(fault, line);
    throw new Abandoned();
  }

  /** Reads one statement. If that fails, reading goes on after its semicolon, or where `resumeAt` matches. */
  statement<Result>(read: () => Result, resumeAt: RegExp): Result | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Abandoned)) throw error;
      while (!this.atEnd && !this.peek(resumeAt) && !this.take(';')) this.take(/[^\s;]+/y);
      return undefined;
    }
  }
}
