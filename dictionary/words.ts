import { Scanner, SourceError, upshift } from '../base/index.ts';
import { nameFault } from './limits.ts';

const GAP = /\s+|<<.*?>>/sy;
const WORD = /<<?|"[^"\n]*"?|[^\s"<]+/y;

/** The words of a dictionary source, without its `<< comments >>`. Every fault is a SourceError. */
export class Words extends Scanner {
  constructor(source: string) {
    super(source, GAP);
  }

  fail(message: string, line = this.last.line): never {
    throw new SourceError([{ line, message }]);
  }

  /** Takes the next word if it is `keyword`. */
  accept(keyword: string): boolean {
    return upshift(this.peek(WORD) ?? '') === keyword && this.take(WORD) !== undefined;
  }

  expect<Keyword extends string>(...keywords: Keyword[]): Keyword {
    const wanted = keywords.join(', ').replace(/, (\w+)$/, ' or $1');
    return this.word(wanted, (word) => keywords.includes(word as Keyword)) as Keyword;
  }

  /** The next word, which is upshifted unless it is in quotes. */
  word(wanted: string, fits: (word: string) => boolean = () => true, inQuotes = false): string {
    const found = this.take(WORD) ?? this.fail(`Expected ${wanted}, but found the end of the source`);
    if (found === '<<') this.fail('This comment has no closing >>');
    const quoted = found.startsWith('"');
    if (quoted && (found.length < 2 || !found.endsWith('"'))) this.fail('The closing quote is missing');
    const text = quoted ? found.slice(1, -1) : upshift(found);
    if (quoted === inQuotes && fits(text)) return text;
    return this.fail(`Expected ${wanted}, but found ${text.slice(0, 40) || '""'}`);
  }

  quoted(wanted: string, fits?: (text: string) => boolean): string {
    return this.word(`${wanted} in quotes`, fits, true);
  }

  name(): string {
    const name = this.word('a name');
    const fault = nameFault(name);
    return fault ? this.fail(fault) : name;
  }

  number(min: number, max: number): number {
    const fits = (word: string): boolean => /^\d+$/.test(word) && Number(word) >= min && Number(word) <= max;
    return Number(this.word(`a number from ${min} to ${max}`, fits));
  }
}
