// The values of parameters, as they are typed in a request. HP ALLBASE/BRW Reference Manual, "Parameters" and
// "Execution Defaults". Unverified: the syntax of a predicate is a guess beyond one operator and one value.
import { isDeepStrictEqual } from 'node:util';
import { NO_VALUE, type TypeKind, trimBlanks, upshift, type Value, withoutQuotes } from '../../base/index.ts';
import type { Alternative, ParameterValue } from './bindings.ts';
import { readValue, type Word } from './constants.ts';
import { COMPARISONS, type Parameter } from './expression.ts';
import { checkText } from './lexer.ts';
import { MESSAGES } from './messages.ts';
import { type DateRules, FormulaError } from './scope.ts';
import { declaredType } from './types.ts';

/** The width of a value on the Request Report screen. */
const DEFAULT_LENGTH = 55;

/** A string, a quoted date, an operator, a comma, a bare word, or a quote that is never closed. */
const WORD = /"(?:[^"]|"")*"(?!")|'[^']*'|<>|<=|>=|[=<>,]|[^\s"'=<>,][^\s"=<>,]*|["']/g;
const SYMBOLS: readonly string[] = [...COMPARISONS, ','];

/** A parameter as a specification declares it. */
interface Declaration extends Omit<Parameter, 'type'> {
  readonly type: TypeKind;
  readonly length?: number | undefined;
}

/** How a selection set asks for a parameter. */
interface Question {
  readonly name: string;
  readonly default: string;
  readonly frozen: boolean;
  readonly required: boolean;
}

/** A request's value that cannot be used. `reason` is the message without the parameter's name. */
export class ParameterError extends Error {
  readonly parameter: string;
  readonly reason: string;

  constructor(parameter: string, reason: string) {
    super(`Parameter ${parameter}: ${reason}`);
    this.parameter = parameter;
    this.reason = reason;
  }
}

export function parameterOf({ name, kind, type, length = DEFAULT_LENGTH, upshift }: Declaration): Parameter {
  return { name, kind, type: declaredType(type, length), upshift };
}

/** Throws a FormulaError. */
export function parseParameter(parameter: Parameter, typed: string, dates: DateRules): ParameterValue {
  checkText(typed);
  const text = parameter.upshift ? upshift(typed) : typed;
  const alternatives = readAlternatives(parameter, text, dates);
  return { name: parameter.name, type: parameter.type, text: text.trim(), alternatives };
}

/**
 * The values of one request, in the order of `asked`. What is not in `typed` takes its default, and a blank entry
 * clears that. Throws a ParameterError.
 */
export function requestValues(
  parameters: readonly Parameter[],
  asked: readonly Question[],
  typed: ReadonlyMap<string, string>,
  dates: DateRules,
): ParameterValue[] {
  const names = asked.map(({ name }) => name);
  for (const name of typed.keys()) {
    if (!names.includes(name)) throw new ParameterError(name, MESSAGES.notAsked(names, name));
  }
  return asked.map(({ name, default: preset, frozen, required }) => {
    const parameter = parameters.find((known) => known.name === name);
    if (!parameter) throw new ParameterError(name, MESSAGES.notAsked([], name));
    const read = (text: string): ParameterValue => {
      try {
        return parseParameter(parameter, text, dates);
      } catch (error) {
        throw error instanceof FormulaError ? new ParameterError(name, error.message) : error;
      }
    };
    const value = read(typed.get(name) ?? preset);
    if (frozen && !isDeepStrictEqual(value.alternatives, read(preset).alternatives)) {
      throw new ParameterError(name, MESSAGES.frozen());
    }
    if (required && value.alternatives.length === 0) throw new ParameterError(name, MESSAGES.required());
    return value;
  });
}

function readAlternatives({ kind, type }: Parameter, typed: string, dates: DateRules): Alternative[] {
  const words = [...typed.matchAll(WORD)].map(({ 0: text, index }) => ({
    text,
    start: index,
    end: index + text.length,
  }));
  if (words.length === 0) return [];
  let at = 0;
  const alternatives = [nextAlternative(false)];
  for (let word = words[at]; word; word = words[at]) {
    if (kind === 'single') throw new FormulaError(MESSAGES.oneValue(), word);
    const comma = take(',');
    if (!comma && !(kind === 'predicate' && take('OR'))) refuse('a comma');
    alternatives.push(nextAlternative(comma && alternatives.at(-1)?.op === '<>'));
  }
  return alternatives;

  /** `excluding` carries a `<>` on to the values that follow it: `<> 1, 2` means neither. */
  function nextAlternative(excluding: boolean): Alternative {
    const first = words[at];
    const op = COMPARISONS.find((symbol) => take(symbol));
    if (kind !== 'predicate') {
      if (first && op) throw new FormulaError(MESSAGES.noOperators(op), first);
      return { op: '=', value: nextValue() };
    }
    if (op) return { op, value: nextValue() };
    if (first && take('MATCHES')) {
      if (type.kind !== 'S') throw new FormulaError(MESSAGES.onlyFor('MATCHES', 'strings'), first);
      return { op: 'MATCHES', pattern: stringOf(nextWord()) };
    }
    const value = nextValue();
    return take('TO') ? { op: 'TO', value, to: nextValue() } : { op: excluding ? '<>' : '=', value };
  }

  function nextValue(): Value {
    const word = nextWord();
    if (upshift(word.text) === NO_VALUE.name) return NO_VALUE;
    if (type.kind !== 'S') return readValue(word, type, dates);
    const text = stringOf(word);
    if (text.length > type.length) throw new FormulaError(MESSAGES.valueTooLong(word.text, type.length), word);
    return text;
  }

  function nextWord(): Word {
    const word = words[at];
    if (!word || SYMBOLS.includes(word.text)) return refuse('a value');
    if (word.text === '"' || word.text === "'") throw new FormulaError(MESSAGES.openQuote(word.text), word);
    at++;
    return word;
  }

  function take(symbol: string): boolean {
    const found = upshift(words[at]?.text ?? '') === symbol;
    if (found) at++;
    return found;
  }

  function refuse(wanted: string): never {
    const word = words[at];
    throw new FormulaError(MESSAGES.expected(wanted, word?.text ?? ''), word ?? (words.at(-1) as Word));
  }
}

function stringOf({ text }: Word): string {
  if (text.startsWith("'")) return trimBlanks(text.slice(1, -1));
  return text.startsWith('"') ? trimBlanks(withoutQuotes(text)) : text;
}
