import { SourceError } from '../base/source-error.ts';
import { upshift } from '../base/text.ts';
import { nameFault } from './limits.ts';

interface Word {
  /** Upshifted, unless quoted. */
  readonly text: string;
  readonly quoted: boolean;
  readonly line: number;
}

/** The words of a dictionary source, without its `<< comments >>`. Every fault is a SourceError. */
export class Words {
  readonly #words: Word[] = [];
  #next = 0;

  constructor(source: string) {
    let comment: number | undefined;
    for (const [index, text] of source.split('\n').entries()) {
      const line = index + 1;
      const token = /<<|"[^"]*"?|[^\s"<]+|</g;
      const skipComment = (): void => {
        const end = text.indexOf('>>', token.lastIndex);
        token.lastIndex = end < 0 ? text.length : end + 2;
        if (end >= 0) comment = undefined;
      };
      if (comment) skipComment();
      for (let found = token.exec(text)?.[0]; found; found = token.exec(text)?.[0]) {
        if (found !== '<<') this.#add(found, line);
        else {
          comment = line;
          skipComment();
        }
      }
    }
    if (comment) this.fail('This comment has no closing >>', comment);
  }

  #add(found: string, line: number): void {
    const quoted = found.startsWith('"');
    if (quoted && (found.length < 2 || !found.endsWith('"'))) this.fail('The closing quote is missing', line);
    this.#words.push({ text: quoted ? found.slice(1, -1) : upshift(found), quoted, line });
  }

  get done(): boolean {
    return this.#next >= this.#words.length;
  }

  /** The line of the word last taken. */
  get line(): number {
    return this.#words[Math.min(this.#next, this.#words.length) - 1]?.line ?? 1;
  }

  fail(message: string, line = this.line): never {
    throw new SourceError([{ line, message }]);
  }

  /** Takes the next word if it is `keyword`. */
  accept(keyword: string): boolean {
    const word = this.#words[this.#next];
    if (word?.text !== keyword || word.quoted) return false;
    this.#next++;
    return true;
  }

  expect<Keyword extends string>(...keywords: Keyword[]): Keyword {
    const wanted = keywords.join(', ').replace(/, (\w+)$/, ' or $1');
    return this.take(wanted, (word) => keywords.includes(word as Keyword)) as Keyword;
  }

  take(wanted: string, fits: (word: string) => boolean = () => true, quoted = false): string {
    const word = this.#words[this.#next++];
    if (word?.quoted === quoted && fits(word.text)) return word.text;
    return this.fail(
      `Expected ${wanted}, but found ${word ? word.text.slice(0, 40) || '""' : 'the end of the source'}`,
    );
  }

  quoted(wanted: string, fits?: (text: string) => boolean): string {
    return this.take(`${wanted} in quotes`, fits, true);
  }

  name(): string {
    const name = this.take('a name');
    const fault = nameFault(name);
    return fault ? this.fail(fault) : name;
  }

  number(min: number, max: number): number {
    const fits = (word: string): boolean => /^\d+$/.test(word) && Number(word) >= min && Number(word) <= max;
    return Number(this.take(`a number from ${min} to ${max}`, fits));
  }
}
