// The words of QUERY's commands and statements.
import { Scanner, type Wanted, withoutQuotes } from '../../../base/index.ts';
import { queryErrors as errors } from './messages.ts';

const NAME = /[A-Z][A-Z0-9+\-*/?'#%&@]*/iy;
const QUOTED = /"(?:[^"]|"")*"(?!")/y;
const BARE_VALUE = /[^\s,;"]+/y;

export interface Value {
  readonly text: string;
  readonly quoted: boolean;
}

export class Words extends Scanner {
  constructor(text: string) {
    super(text.trim());
  }

  expect(wanted: Wanted, description = `"${wanted}"`): string {
    return this.takeUpper(wanted) ?? this.refuse(description);
  }

  refuse(expected: string): never {
    throw errors.expected(expected, this.rest.slice(0, 24));
  }

  name(description: string): string {
    return this.expect(NAME, description);
  }

  /** Takes the next word if it is one of these. */
  keyword<Word extends string>(...keywords: Word[]): Word | undefined {
    const word = this.peek(NAME)?.toUpperCase();
    const keyword = keywords.find((each) => each === word);
    if (keyword) this.take(NAME);
    return keyword;
  }

  number(description: string, least: number, greatest: number): number {
    const number = Number(this.expect(/\d+/y, description));
    if (number < least || number > greatest) throw errors.range(description, least, greatest);
    return number;
  }

  /** A string in double quotes, if one comes next. A doubled quote stands for one. */
  quoted(): string | undefined {
    if (!this.peek('"')) return undefined;
    const quoted = this.take(QUOTED);
    if (!quoted) throw errors.openQuote();
    return withoutQuotes(quoted);
  }

  value(): Value {
    const quoted = this.quoted();
    return { text: quoted ?? this.take(BARE_VALUE) ?? this.refuse('a value'), quoted: quoted !== undefined };
  }

  /** Nothing more may follow, but for a semicolon or END. */
  end(): void {
    this.take(';');
    this.keyword('END');
    if (this.rest) this.refuse('the end');
  }
}

/** Splits a line at the semicolons that are not in quotes. */
export function statementsIn(line: string): string[] {
  const statements = [''];
  for (const [at, part] of line.split('"').entries()) {
    const [first, ...others] = at % 2 === 0 ? part.split(';') : [part];
    statements.push(`${statements.pop()}${at > 0 ? '"' : ''}${first}`, ...others);
  }
  return statements.map((statement) => statement.trim()).filter(Boolean);
}

/** An answer to a prompt, which may be in quotes and need not be. */
export function unquoted(answer: string): string {
  const text = answer.trim();
  return text.length > 1 && text.startsWith('"') && text.endsWith('"') ? withoutQuotes(text) : text;
}
