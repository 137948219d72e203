// Parses a formula or a condition; the checker tells which is which.
// HP ALLBASE/BRW Reference Manual, "Operators/Operations", gives the precedence.
// Unverified: operators group from the left, and a sign binds less tightly than `**`.
import { AGGREGATES, type Aggregate, COMPARISONS } from './expression.ts';
import { KEYWORDS, type Token, tokenize } from './lexer.ts';
import { MESSAGES } from './messages.ts';
import { FormulaError, type Span } from './scope.ts';

const MAX_NESTING = 200;

type Shape =
  | { form: 'word'; token: Token }
  | { form: 'call'; token: Token; operands: readonly Syntax[] }
  | { form: 'prefix'; operator: string; operand: Syntax }
  | { form: 'infix'; operator: string; left: Syntax; right: Syntax }
  | { form: 'logical'; operator: 'and' | 'or'; operands: readonly Syntax[] }
  /** IN, MATCHES, SATISFIES or OF. A parameter or a lone pattern is a list of one. */
  | { form: 'listed'; operator: string; left: Syntax; list: readonly Syntax[] }
  | { form: 'if'; test: Syntax; yes: Syntax; no: Syntax }
  | { form: 'aggregate'; name: Aggregate; index: string; from: Syntax; to: Syntax; body: Syntax };

export type Syntax = Readonly<Shape> & Span;
export type SyntaxOf<Form extends Syntax['form']> = Extract<Syntax, { form: Form }>;

/** `what` names the text in the message for a blank one. */
export function parse(text: string, what: 'formula' | 'condition'): Syntax {
  const tokens = tokenize(text);
  if (tokens.length === 1) throw new FormulaError(MESSAGES.empty(what), { start: 0, end: text.length });
  let at = 0;
  let depth = 0;
  const whole = disjunction();
  const rest = peek();
  if (rest.kind === 'symbol') throw new FormulaError(MESSAGES.expected('the end', rest.text), rest);
  if (rest.kind !== 'end') throw new FormulaError(MESSAGES.leftOver(rest.text, KEYWORDS), rest);
  return whole;

  function disjunction(): Syntax {
    return logical('or', () => logical('and', negation));
  }

  function logical(operator: 'and' | 'or', operand: () => Syntax): Syntax {
    const first = operand();
    const operands = [first];
    while (take(operator.toUpperCase())) operands.push(operand());
    return operands.length === 1 ? first : node(first, { form: 'logical', operator, operands });
  }

  function negation(): Syntax {
    const not = take('NOT');
    if (!not) return comparison();
    return node(not, { form: 'prefix', operator: 'NOT', operand: nested(negation) });
  }

  function comparison(): Syntax {
    const left = value();
    const compare = take(...COMPARISONS);
    if (compare) return node(left, { form: 'infix', operator: compare.text, left, right: value() });
    const test = take('IN', 'MATCHES', 'SATISFIES');
    if (!test) return left;
    const { kind } = peek();
    const alone = kind === 'parameter' || (kind === 'string' && test.text === 'MATCHES');
    if (!alone && test.text === 'SATISFIES') refuse('a ?parameter');
    const list = alone ? [primary()] : parenthesised();
    return node(left, { form: 'listed', operator: test.text, left, list });
  }

  function value(): Syntax {
    const left = sum();
    return take('OF') ? node(left, { form: 'listed', operator: 'OF', left, list: parenthesised() }) : left;
  }

  function sum(): Syntax {
    return chain(['+', '-', '&'], () => chain(['*', '/', 'MOD'], () => signed(power)));
  }

  function power(): Syntax {
    return chain(['**'], () => signed(primary));
  }

  function chain(operators: readonly string[], operand: () => Syntax): Syntax {
    const outer = depth;
    let left = operand();
    for (let sign = take(...operators); sign; sign = take(...operators)) {
      deepen();
      left = node(left, { form: 'infix', operator: sign.text, left, right: operand() });
    }
    depth = outer;
    return left;
  }

  function signed(operand: () => Syntax): Syntax {
    const sign = take('+', '-');
    return sign ? node(sign, { form: 'prefix', operator: sign.text, operand: operand() }) : operand();
  }

  function primary(): Syntax {
    const token = peek();
    if (take('IF')) return nested(() => choice(token));
    if (take('(')) {
      const inner = nested(disjunction);
      expect(')');
      return inner;
    }
    if (token.kind === 'symbol' || token.kind === 'end') refuse('a value');
    at++;
    if (token.kind !== 'name') return node(token, { form: 'word', token });
    // The aggregates' names are not reserved, so an item may be called COUNT.
    const aggregate = AGGREGATES.find((name) => name === token.text);
    if (aggregate && peek().kind === 'name') return nested(() => aggregation(token, aggregate));
    if (peek().text !== '(') return node(token, { form: 'word', token });
    const none = peek(1).text === ')';
    if (none) at += 2;
    return node(token, { form: 'call', token, operands: none ? [] : parenthesised() });
  }

  function choice(first: Token): Syntax {
    const test = disjunction();
    expect('THEN');
    const yes = value();
    expect('ELSE');
    return node(first, { form: 'if', test, yes, no: value() });
  }

  function aggregation(first: Token, name: Aggregate): Syntax {
    const index = peek().text;
    at++;
    expect('=');
    const from = sum();
    expect('TO');
    const to = sum();
    expect('OF');
    return node(first, { form: 'aggregate', name, index, from, to, body: sum() });
  }

  function parenthesised(): Syntax[] {
    expect('(');
    const entries: Syntax[] = [];
    do entries.push(nested(disjunction));
    while (take(','));
    if (!take(')')) refuse('a comma or )');
    return entries;
  }

  function nested(part: () => Syntax): Syntax {
    deepen();
    const syntax = part();
    depth--;
    return syntax;
  }

  function deepen(): void {
    if (++depth > MAX_NESTING) throw new FormulaError(MESSAGES.tooDeep(MAX_NESTING), peek());
  }

  /** A node from the start of `first` to the last token that was read. */
  function node(first: Span, shape: Shape): Syntax {
    return { ...shape, start: first.start, end: peek(-1).end };
  }

  function peek(ahead = 0): Token {
    return tokens[at + ahead] as Token;
  }

  function take(...symbols: readonly string[]): Token | undefined {
    const token = peek();
    if (token.kind !== 'symbol' || !symbols.includes(token.text)) return undefined;
    at++;
    return token;
  }

  function expect(symbol: string): void {
    if (!take(symbol)) refuse(symbol);
  }

  function refuse(wanted: string): never {
    const token = peek();
    throw new FormulaError(MESSAGES.expected(wanted, token.text), token.kind === 'end' ? peek(-1) : token);
  }
}
