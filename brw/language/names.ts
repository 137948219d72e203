// What a name in a formula means. HP ALLBASE/BRW Reference Manual, "Arguments", gives the order of the search.

import { EXCEPTIONS, INTEGER, INVALID_VALUE, type ValueType } from '../../base/index.ts';
import type { Expression, Item, Parameter } from './expression.ts';
import { STANDARD_FUNCTIONS } from './functions.ts';
import { EXCEPTION_WORDS, type Token } from './lexer.ts';
import { MESSAGES } from './messages.ts';
import { FormulaError, type Refusal, type Scope, type UserFunction } from './scope.ts';
import { STANDARD_ITEMS } from './standard-items.ts';
import { itemExpression } from './types.ts';

/** A function's arguments, and the indexes of the aggregates around a name. */
export type Locals = ReadonlyMap<string, ValueType>;

/** A name on its own. */
export function findName(token: Token, scope: Scope, locals: Locals): Expression {
  const { text } = token;
  if (EXCEPTION_WORDS.includes(text)) {
    const { name } = EXCEPTIONS.find((exception) => exception.name === text) ?? INVALID_VALUE;
    return { op: 'exception', name, type: INTEGER };
  }
  const local = locals.get(text);
  if (local) return { op: 'local', name: text, type: local };
  const item = allowed(itemNamed(text, scope), token);
  if (item) return itemExpression(item);
  const name = text.replace(/^STANDARD\./, '');
  const standard = STANDARD_ITEMS.get(name);
  if (standard?.ofPage && !scope.layout) throw new FormulaError(MESSAGES.layoutOnly(name), token);
  if (standard) return { op: 'standard', name, type: standard.type };
  const defined = allowed(scope.function?.(text), token);
  if (defined?.arguments.length === 0) return { op: 'apply', name, ...defined, operands: [], type: defined.body.type };
  const count = (defined?.arguments ?? STANDARD_FUNCTIONS.get(text)?.takes)?.length;
  if (count) throw new FormulaError(MESSAGES.argumentCount(text, count), token);
  throw new FormulaError(unknownItem(text, [...locals.keys(), ...namesOf(scope, token)]), token);
}

/** A name before a parenthesis: a user function, an array, or undefined for a standard function. */
export function findCallable(token: Token, scope: Scope, locals: Locals): UserFunction | Item | undefined {
  const { text } = token;
  const defined = allowed(scope.function?.(text), token);
  if (defined) return defined;
  const item = allowed(itemNamed(text, scope), token);
  if (item?.elements !== undefined) return item;
  if (STANDARD_FUNCTIONS.has(text)) return undefined;
  if (item || locals.has(text) || STANDARD_ITEMS.has(text)) throw new FormulaError(MESSAGES.notArray(text), token);
  const known = [...namesOf(scope, token), ...STANDARD_FUNCTIONS.keys()];
  throw new FormulaError(MESSAGES.unknown('Function or array', text, known), token);
}

export function findParameter(token: Token, { parameters }: Scope, kinds: readonly Parameter['kind'][]): Parameter {
  const name = token.text.slice(1);
  const parameter = parameters.find((known) => known.name === name);
  const names = parameters.map((known) => known.name);
  if (!parameter) throw new FormulaError(MESSAGES.noParameter(name, names), token);
  if (!kinds.includes(parameter.kind)) throw new FormulaError(MESSAGES.wrongParameter(name, parameter.kind), token);
  return parameter;
}

/** The item that `ITEM` or `TABLE.ITEM` names. */
export function itemNamed(text: string, scope: Scope): Item | Refusal | undefined {
  const period = text.indexOf('.');
  return scope.item(text.slice(period + 1), period < 0 ? undefined : text.slice(0, period));
}

function allowed<Found extends object>(found: Found | Refusal | undefined, token: Token): Found | undefined {
  if (found && 'refusal' in found) throw new FormulaError(found.refusal, token);
  return found;
}

/** Seeking the nearest of many names is work too. */
function namesOf(scope: Scope, token: Token): string[] {
  const names = [...scope.names()];
  scope.budget?.spend(names.length / 10, token);
  return names;
}

function unknownItem(text: string, names: readonly string[]): string {
  const known = [...names, ...STANDARD_ITEMS.keys(), ...EXCEPTION_WORDS];
  const isOperand = (word: string): boolean => /^\d*$/.test(word) || known.includes(word);
  const subtracts = known.some((name) => text.startsWith(`${name}-`) && isOperand(text.slice(name.length + 1)));
  if (subtracts) return MESSAGES.joinedMinus(text);
  const period = text.indexOf('.') + 1;
  const qualified = known.map((name) => text.slice(0, period) + name).filter((name) => name !== text);
  return MESSAGES.unknown('Item', text, period > 0 && known.includes(text.slice(period)) ? [] : qualified);
}
