// Numbers, dates and times as people write them, in formulas and in requests.
// HP ALLBASE/BRW Reference Manual, "Numbers", "Dates" and "Time".
import type { Value, ValueType } from '../../base/index.ts';
import {
  DATE,
  dateOf,
  dateOfDigits,
  INTEGER,
  isException,
  MAX_DECIMALS,
  REAL,
  readDecimal,
  TIME,
  withoutQuotes,
} from '../../base/index.ts';
import type { Expression } from './expression.ts';
import type { Token } from './lexer.ts';
import { MESSAGES } from './messages.ts';
import { parsePlain, plainText } from './plain.ts';
import { type DateRules, FormulaError, type Span } from './scope.ts';

/** A stretch of text and where it stands. */
export interface Word extends Span {
  readonly text: string;
}

const DATE_PARTS = /^\d{1,4}(?:[/.]\d{1,4}){1,2}$/;

/** The constant for a number, string, date or time. */
export function constantOf(token: Token, dates: DateRules): Expression {
  if (token.kind === 'string') {
    const text = withoutQuotes(token.text);
    return { op: 'constant', text, type: { kind: 'S', length: Math.max(text.length, 1) } };
  }
  const type = token.kind === 'number' ? numberType(token.text) : token.text.includes(':') ? TIME : DATE;
  return { op: 'constant', text: plainText(readValue(token, type, dates), type), type };
}

/** Unverified: a constant that is too large for type I is N, and one that is too fine for N is R. */
function numberType(text: string): ValueType {
  const decimals = readDecimal(text)?.decimals ?? 0;
  if (/e/i.test(text) || decimals > MAX_DECIMALS) return REAL;
  return text.includes('.') || isException(parsePlain(text, INTEGER)) ? { kind: 'N', decimals } : INTEGER;
}

/** Reads a value of any type but S. A date or time may stand in quotes. Throws a FormulaError. */
export function readValue(word: Word, type: ValueType, dates: DateRules): Value {
  if (type.kind !== 'D' && type.kind !== 'T') return readNumber(word, type);
  const text = (/^['"]/.test(word.text) ? word.text.slice(1, -1) : word.text).trim();
  const value = type.kind === 'D' ? readConfiguredDate(text, dates) : parsePlain(text, TIME);
  if (!isException(value)) return value;
  const fault = type.kind === 'D' ? MESSAGES.badDate(word.text, dates.order) : MESSAGES.badTime(word.text);
  throw new FormulaError(fault, word);
}

function readNumber(word: Word, type: ValueType): Value {
  const { text } = word;
  const decimal = readDecimal(text);
  if (!decimal) throw new FormulaError(MESSAGES.badNumber(text), word);
  if (type.kind === 'I' && decimal.decimals > 0) throw new FormulaError(MESSAGES.notWhole(text), word);
  if (type.kind === 'N' && decimal.decimals > type.decimals) {
    throw new FormulaError(MESSAGES.tooManyDecimals(text, type.decimals), word);
  }
  const value = parsePlain(text, type);
  if (isException(value)) throw new FormulaError(MESSAGES.outOfRange(text, type), word);
  return value;
}

/** Deviation: a date like 1992-04-20 is understood whatever the configured order of the parts. */
function readConfiguredDate(text: string, { order, centuryRounding, currentYear }: DateRules): Value {
  if (!DATE_PARTS.test(text)) return parsePlain(text, DATE);
  const parts = text.split(/[/.]/);
  const letters = parts.length === 3 ? order : order.replace('Y', '');
  const [year, month, day] = [...'YMD'].map((letter) => parts[letters.indexOf(letter)]);
  if (year === undefined) return dateOf(currentYear, Number(month), Number(day));
  return dateOfDigits(year, Number(month), Number(day), centuryRounding);
}
