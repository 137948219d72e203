/** A place in a text. The offset counts from 0, lines and columns from 1. */
export interface TextPosition {
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

/** Punctuation as it is written, or a sticky pattern. */
export type Wanted = string | RegExp;

/** What stands between a text's quotes, where a doubled quote stands for one. */
export function withoutQuotes(quoted: string): string {
  const quote = quoted.charAt(0);
  return quoted.slice(1, -1).replaceAll(quote + quote, quote);
}

/**
 * Reads a text from left to right. What comes next depends on where it stands, so the parser says what it looks for.
 * A language extends this with its own kinds of word, and its own way to refuse a text.
 */
export class Scanner {
  readonly #text: string;
  readonly #gap: RegExp;
  #next: TextPosition = { offset: 0, line: 1, column: 1 };
  #last = this.#next;

  /** `gap` is a sticky pattern for what may stand between words, any number of times: blanks, and perhaps a comment. */
  constructor(text: string, gap = /\s+/y) {
    this.#text = text;
    this.#gap = gap;
    this.#skipGaps();
  }

  /** Where the next word starts. */
  get next(): TextPosition {
    return this.#next;
  }

  /** Where the word that was taken last starts. */
  get last(): TextPosition {
    return this.#last;
  }

  get atEnd(): boolean {
    return this.#next.offset === this.#text.length;
  }

  get rest(): string {
    return this.#text.slice(this.#next.offset);
  }

  /** The wanted text as it was written, if it comes next. An empty match is none. */
  peek(wanted: Wanted): string | undefined {
    if (typeof wanted === 'string') return this.#text.startsWith(wanted, this.#next.offset) ? wanted : undefined;
    wanted.lastIndex = this.#next.offset;
    return wanted.exec(this.#text)?.[0] || undefined;
  }

  /** Like `peek`, but moves on to the word after. */
  take(wanted: Wanted): string | undefined {
    const found = this.peek(wanted);
    if (found === undefined) return undefined;
    this.#last = this.#next;
    this.#pass(found);
    this.#skipGaps();
    return found;
  }

  takeUpper(wanted: Wanted): string | undefined {
    return this.take(wanted)?.toUpperCase();
  }

  /** One or more, with commas between. */
  list<Item>(read: () => Item): Item[] {
    const items = [read()];
    while (this.take(',')) items.push(read());
    return items;
  }

  #skipGaps(): void {
    for (let gap = this.peek(this.#gap); gap; gap = this.peek(this.#gap)) this.#pass(gap);
  }

  #pass(passed: string): void {
    const { offset, line, column } = this.#next;
    const lines = passed.split('\n');
    this.#next = {
      offset: offset + passed.length,
      line: line + lines.length - 1,
      column: (lines.length > 1 ? 1 : column) + (lines.at(-1) as string).length,
    };
  }
}
