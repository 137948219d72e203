// Splits a formula into words. HP ALLBASE/BRW Reference Manual, "Naming Conventions".
import { EXCEPTIONS, Scanner, upshift } from '../../base/index.ts';
import { firstNonRoman8 } from '../../emulator/index.ts';
import { MESSAGES } from './messages.ts';
import { FormulaError, type Span } from './scope.ts';

const MAX_TEXT = 8000;

export interface Token extends Span {
  /** A `symbol` is an operator, punctuation or a keyword. `quoted` is a date or a time in single quotes. */
  readonly kind: 'name' | 'parameter' | 'number' | 'time' | 'string' | 'quoted' | 'symbol' | 'end';
  /** Names and keywords are in upper case; anything else is as written. */
  readonly text: string;
}

export const KEYWORDS = ['AND', 'OR', 'NOT', 'IF', 'THEN', 'ELSE', 'IN', 'MATCHES', 'SATISFIES', 'OF', 'TO', 'MOD'];
export const EXCEPTION_WORDS = [...EXCEPTIONS.map(({ name }) => name), 'ERROR_VALUE', 'ILLEGAL_VALUE'];

/** White space and comments. The manual closes some comments with `>>>`. */
const GAP = /\s+|<<.*?>>+/sy;
const NAME = String.raw`[\p{L}$#@][\p{L}\d_$#@%-]*`;

const WORDS: readonly (readonly [Token['kind'], RegExp])[] = [
  ['name', new RegExp(String.raw`${NAME}(?:\.${NAME})?`, 'uy')],
  ['parameter', new RegExp(String.raw`\?${NAME}`, 'uy')],
  ['time', /\d+:\d+(?::\d+)?/y],
  ['number', /(?:\d+(?:\.\d*)?|\.\d+)(?:E[+-]?\d+)?/iy],
  ['string', /"(?:[^"\n]|"")*"(?!")/y],
  ['quoted', /'[^'\n]*'/y],
  ['symbol', /\*\*|<>|<=|>=|[-+*/&=<>(),]/y],
];

/** Refuses text that no formula or typed value can hold. */
export function checkText(text: string): void {
  if (text.length > MAX_TEXT) throw new FormulaError(MESSAGES.tooLong(MAX_TEXT), { start: MAX_TEXT, end: text.length });
  const foreign = firstNonRoman8(text);
  if (foreign === undefined) return;
  const start = text.indexOf(foreign);
  throw new FormulaError(MESSAGES.notRoman8(foreign), { start, end: start + foreign.length });
}

/** The last token is always of kind `end`. */
export function tokenize(text: string): Token[] {
  checkText(text);
  const tokens: Token[] = [];
  for (const scanner = new Scanner(text, GAP); !scanner.atEnd; ) tokens.push(nextToken(scanner));
  const end = tokens.at(-1)?.end ?? 0;
  return [...tokens, { kind: 'end', text: '', start: end, end }];
}

function nextToken(scanner: Scanner): Token {
  const start = scanner.next.offset;
  if (scanner.peek('<<')) throw new FormulaError(MESSAGES.openComment(), { start, end: start + 2 });
  for (const [kind, pattern] of WORDS) {
    const written = scanner.take(pattern);
    if (written === undefined) continue;
    const word = kind === 'name' || kind === 'parameter' ? upshift(written) : written;
    return { kind: KEYWORDS.includes(word) ? 'symbol' : kind, text: word, start, end: start + written.length };
  }
  const character = scanner.rest.charAt(0);
  const message = `"'`.includes(character) ? MESSAGES.openQuote(character) : MESSAGES.strayCharacter(character);
  throw new FormulaError(message, { start, end: start + 1 });
}
