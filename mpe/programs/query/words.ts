// A place in one of QUERY's commands or statements.
import { queryErrors as errors } from './messages.ts';

const NAME = /[A-Z][A-Z0-9+\-*/?'#%&@]*/iy;
const BARE_VALUE = /[^\s,;"]+/y;

export interface Value {
  readonly text: string;
  readonly quoted: boolean;
}

export class Words {
  #rest: string;

  constructor(text: string) {
    this.#rest = text.trim();
  }

  get rest(): string {
    return this.#rest;
  }

  /** Takes a piece of punctuation or a match of a sticky pattern, if it comes next. */
  take(wanted: string | RegExp): string | undefined {
    if (typeof wanted !== 'string') wanted.lastIndex = 0;
    const found = typeof wanted === 'string' ? this.#rest.startsWith(wanted) && wanted : wanted.exec(this.#rest)?.[0];
    if (!found) return undefined;
    this.#rest = this.#rest.slice(found.length).trimStart();
    return found;
  }

  expect(wanted: string | RegExp, description = `"${wanted}"`): string {
    return (this.take(wanted) ?? this.refuse(description)).toUpperCase();
  }

  refuse(expected: string): never {
    throw errors.expected(expected, this.#rest.slice(0, 24));
  }

  name(description: string): string {
    return this.expect(NAME, description);
  }

  /** Takes the next word if it is one of these. */
  keyword<Word extends string>(...keywords: Word[]): Word | undefined {
    NAME.lastIndex = 0;
    const word = NAME.exec(this.#rest)?.[0].toUpperCase();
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
    if (!this.#rest.startsWith('"')) return undefined;
    let end = this.#rest.indexOf('"', 1);
    while (end > 0 && this.#rest[end + 1] === '"') end = this.#rest.indexOf('"', end + 2);
    if (end < 0) throw errors.openQuote();
    return this.take(this.#rest.slice(0, end + 1))
      ?.slice(1, -1)
      .replaceAll('""', '"');
  }

  value(): Value {
    const quoted = this.quoted();
    return { text: quoted ?? this.take(BARE_VALUE) ?? this.refuse('a value'), quoted: quoted !== undefined };
  }

  /** One or more, with commas between. */
  list<Item>(read: () => Item): Item[] {
    const items = [read()];
    while (this.take(',')) items.push(read());
    return items;
  }

  /** Nothing more may follow, but for a semicolon or END. */
  end(): void {
    this.take(';');
    this.keyword('END');
    if (this.#rest) this.refuse('the end');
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
  return text.length > 1 && text.startsWith('"') && text.endsWith('"') ? text.slice(1, -1).replaceAll('""', '"') : text;
}
