// Expressions, from text to a tree.

import { HostError } from '../../../base/index.ts';
import type { Value } from '../../process/index.ts';
import { at, closingQuote, type Field, isQuote, parseUnsigned, syntaxErrors, unquote } from '../syntax/index.ts';
import { expressionErrors } from './messages.ts';
import { LEVELS, RESERVED_WORDS } from './operators.ts';
import { MIN_INTEGER } from './values.ts';

const MAX_DEPTH = 50;
const TOKEN = /[\w#$%]+|<>|<=|>=|\S/g;

export type Expression = { readonly column: number } & (
  | { readonly kind: 'constant'; readonly value: Value }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'prefix'; readonly apply: (operand: Value) => Value; readonly operand: Expression }
  | {
      readonly kind: 'binary';
      readonly operator: string;
      readonly apply: (left: Value, right: Value) => Value;
      readonly left: Expression;
      readonly right: Expression;
    }
  /** An argument that was left out is undefined. */
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly (Expression | undefined)[] }
);

/** Strings keep their quotes and their case; the rest is in upper case. */
function tokenize({ text, column }: Field): Field[] {
  const tokens: Field[] = [];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const end = isQuote(match[0]) ? closingQuote(text, match.index) : -1;
    if (end >= 0) TOKEN.lastIndex = end + 1;
    const token = end >= 0 ? text.slice(match.index, end + 1) : match[0].toUpperCase();
    tokens.push({ text: token, column: column + match.index });
  }
  return tokens;
}

export class ExpressionParser {
  readonly #tokens: readonly Field[];
  readonly #end: Field;
  #position = 0;
  #depth = 0;

  constructor(field: Field) {
    this.#tokens = tokenize(field);
    this.#end = { text: '', column: field.column + field.text.length };
  }

  whole(closer: string | undefined): Expression {
    const expression = this.#level(0);
    if (closer) this.#take(closer);
    if (this.#next.text) throw at(this.#next, expressionErrors.expectedOperator());
    return expression;
  }

  get #next(): Field {
    return this.#tokens[this.#position] ?? this.#end;
  }

  #take(text: string): boolean {
    const matches = this.#next.text === text;
    if (matches) this.#position++;
    return matches;
  }

  #expect(text: string): void {
    if (!this.#take(text)) throw at(this.#next, syntaxErrors.expected(`"${text}"`));
  }

  #nested(level: number): Expression {
    if (++this.#depth > MAX_DEPTH) throw at(this.#next, expressionErrors.tooDeep(MAX_DEPTH));
    const expression = this.#level(level);
    this.#depth--;
    return expression;
  }

  #level(index: number): Expression {
    const level = LEVELS[index];
    if (!level) return this.#operand();
    const { text, column } = this.#next;
    const prefix = level.prefix?.[text];
    if (prefix) {
      this.#position++;
      if (text === '-' && this.#take(String(-MIN_INTEGER))) return { kind: 'constant', value: MIN_INTEGER, column };
      return { kind: 'prefix', apply: prefix, operand: this.#nested(index), column };
    }
    let left = this.#level(index + 1);
    for (let apply = level.binary?.[this.#next.text]; apply; apply = level.binary?.[this.#next.text]) {
      const { text: operator, column } = this.#next;
      this.#position++;
      const right = level.rightToLeft ? this.#nested(index) : this.#level(index + 1);
      left = { kind: 'binary', operator, apply, left, right, column };
    }
    return left;
  }

  #operand(): Expression {
    const token = this.#next;
    const { text, column } = token;
    this.#position++;
    if (text === '(' || text === '[') {
      const inner = this.#nested(0);
      this.#expect(text === '(' ? ')' : ']');
      return inner;
    }
    if (isQuote(text)) throw at(token, syntaxErrors.openQuote());
    const value = constant(text);
    if (value !== undefined) return { kind: 'constant', value, column };
    if (!/^[A-Z_]\w*$/.test(text) || RESERVED_WORDS.has(text)) throw at(token, expressionErrors.expectedValue());
    if (!this.#take('(')) return { kind: 'variable', name: text, column };
    return text === 'TYPEOF' ? this.#typeOf(column) : { kind: 'call', name: text, args: this.#arguments(), column };
  }

  #arguments(): (Expression | undefined)[] {
    const args: (Expression | undefined)[] = [];
    if (this.#take(')')) return args;
    do args.push([',', ')'].includes(this.#next.text) ? undefined : this.#nested(0));
    while (this.#take(','));
    this.#expect(')');
    return args;
  }

  /** TYPEOF gives 0 for text that is no expression at all, so it must find its closing bracket regardless. */
  #typeOf(column: number): Expression {
    const start = this.#position;
    const depth = this.#depth;
    try {
      const operand = this.#nested(0);
      this.#expect(')');
      return { kind: 'call', name: 'TYPEOF', args: [operand], column };
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      this.#depth = depth;
      this.#position = start;
      for (let open = 1; open > 0; this.#position++) {
        if (!this.#next.text) throw error;
        open += Number(this.#next.text === '(') - Number(this.#next.text === ')');
      }
      return { kind: 'constant', value: 0, column };
    }
  }
}

function constant(token: string): Value | undefined {
  if (isQuote(token[0])) return unquote(token);
  if (token === 'TRUE' || token === 'FALSE') return token === 'TRUE';
  const number = parseUnsigned(token);
  // Hexadecimal and octal give all 32 bits, so $FFFFFFFF is -1.
  return number !== undefined && /^[$%]/.test(token) && number < 2 ** 32 ? number | 0 : number;
}
