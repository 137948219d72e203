// A place in a schema's text. What comes next depends on where it stands, so the parser says what it looks for.
import { schemaFaults as faults, type SchemaFault } from './messages.ts';
import type { Controls, Problem, Source, SourceLine } from './source.ts';

const NAME = /[A-Z][A-Z0-9+\-*/?'#%&@]*(?![^\s,;:()!])/iy;
const NUMBER = /\d+/y;
const MAX_NAME = 16;

/** Ends a statement that cannot be read. The fault is already noted. */
class Abandoned extends Error {}

export class Scanner {
  readonly problems: Problem[] = [];
  readonly #lines: readonly SourceLine[];
  readonly #text: string;
  #at = 0;
  #line = 1;
  /** The line of what was taken last. */
  line = 1;

  constructor({ lines }: Pick<Source, 'lines'>) {
    this.#lines = lines;
    this.#text = lines.map(({ code }) => code).join('\n');
    this.#advance(0);
  }

  get atEnd(): boolean {
    return this.#at >= this.#text.length;
  }

  get controls(): Readonly<Controls> {
    return (this.#lines[this.line - 1] as SourceLine).controls;
  }

  /** The pattern must be sticky. */
  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.#at;
    return pattern.test(this.#text);
  }

  /** Takes a piece of punctuation or a match, if it comes next, and gives it as it was written. */
  take(wanted: string | RegExp): string | undefined {
    const found = typeof wanted === 'string' ? this.#text.startsWith(wanted, this.#at) : this.sees(wanted);
    if (!found) return undefined;
    const text = typeof wanted === 'string' ? wanted : this.#text.slice(this.#at, wanted.lastIndex);
    this.line = this.#line;
    this.#advance(text.length);
    return text;
  }

  /** Takes what must come next, in upper case. */
  expect(wanted: string | RegExp, description = `"${wanted}"`, fault = faults.syntax): string {
    const text = this.take(wanted);
    if (text !== undefined) return text.toUpperCase();
    const found = /^[^\s,;:()]+|^./.exec(this.#text.slice(this.#at, this.#at + 30))?.[0];
    // Missing punctuation belongs to the line that lacks it, and anything else to the line where it stands.
    return this.abandon(fault(description, found), typeof wanted === 'string' || !found ? this.line : this.#line);
  }

  name(description: string): string {
    const name = this.expect(NAME, description);
    return name.length > MAX_NAME ? this.abandon(faults.longName(name, MAX_NAME)) : name;
  }

  number(description: string, fault = faults.syntax): number {
    return Number(this.expect(NUMBER, description, fault));
  }

  optionalNumber(): number | undefined {
    return this.sees(NUMBER) ? Number(this.take(NUMBER)) : undefined;
  }

  note(fault: SchemaFault, line = this.line): void {
    this.problems.push({ line, fault });
  }

  abandon(fault: SchemaFault, line = this.line): never {
    this.note(fault, line);
    throw new Abandoned();
  }

  /** Reads one statement. If that fails, reading goes on after its semicolon, or where `resumeAt` matches. */
  statement<Result>(read: () => Result, resumeAt: RegExp): Result | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Abandoned)) throw error;
      while (!this.atEnd && !this.sees(resumeAt) && !this.take(';')) this.take(/[^\s;]+/y);
      return undefined;
    }
  }

  #advance(length: number): void {
    const end = this.#at + length;
    for (; this.#at < end || /\s/.test(this.#text.charAt(this.#at)); this.#at++) {
      if (this.#text[this.#at] === '\n') this.#line++;
    }
  }
}
