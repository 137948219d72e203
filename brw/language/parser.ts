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
  return new Parser(tokens).whole();
}

class Parser {
  readonly #tokens: readonly Token[];
  #at = 0;
  #depth = 0;

  constructor(tokens: readonly Token[]) {
    this.#tokens = tokens;
  }

  whole(): Syntax {
    const syntax = this.#disjunction();
    const rest = this.#peek();
    if (rest.kind === 'end') return syntax;
    const message =
      rest.kind === 'symbol' ? MESSAGES.expected('the end', rest.text) : MESSAGES.leftOver(rest.text, KEYWORDS);
    throw new FormulaError(message, rest);
  }

  #disjunction(): Syntax {
    return this.#logical('or', () => this.#logical('and', () => this.#negation()));
  }

  #logical(operator: 'and' | 'or', operand: () => Syntax): Syntax {
    const first = operand();
    const operands = [first];
    while (this.#take(operator.toUpperCase())) operands.push(operand());
    return operands.length === 1 ? first : this.#node(first, { form: 'logical', operator, operands });
  }

  #negation(): Syntax {
    const not = this.#take('NOT');
    if (!not) return this.#comparison();
    return this.#node(not, { form: 'prefix', operator: 'NOT', operand: this.#nested(() => this.#negation()) });
  }

  #comparison(): Syntax {
    const left = this.#value();
    const compare = this.#take(...COMPARISONS);
    if (compare) return this.#node(left, { form: 'infix', operator: compare.text, left, right: this.#value() });
    const test = this.#take('IN', 'MATCHES', 'SATISFIES');
    if (!test) return left;
    const { kind } = this.#peek();
    const alone = kind === 'parameter' || (kind === 'string' && test.text === 'MATCHES');
    if (!alone && test.text === 'SATISFIES') this.#refuse('a ?parameter');
    const list = alone ? [this.#primary()] : this.#list();
    return this.#node(left, { form: 'listed', operator: test.text, left, list });
  }

  #value(): Syntax {
    const left = this.#sum();
    return this.#take('OF') ? this.#node(left, { form: 'listed', operator: 'OF', left, list: this.#list() }) : left;
  }

  #sum(): Syntax {
    return this.#chain(['+', '-', '&'], () => this.#chain(['*', '/', 'MOD'], () => this.#signed(() => this.#power())));
  }

  #power(): Syntax {
    return this.#chain(['**'], () => this.#signed(() => this.#primary()));
  }

  #chain(operators: readonly string[], operand: () => Syntax): Syntax {
    const depth = this.#depth;
    let left = operand();
    for (let sign = this.#take(...operators); sign; sign = this.#take(...operators)) {
      this.#deepen();
      left = this.#node(left, { form: 'infix', operator: sign.text, left, right: operand() });
    }
    this.#depth = depth;
    return left;
  }

  #signed(operand: () => Syntax): Syntax {
    const sign = this.#take('+', '-');
    return sign ? this.#node(sign, { form: 'prefix', operator: sign.text, operand: operand() }) : operand();
  }

  #primary(): Syntax {
    const token = this.#peek();
    if (this.#take('IF')) return this.#nested(() => this.#choice(token));
    if (this.#take('(')) {
      const inner = this.#nested(() => this.#disjunction());
      this.#expect(')');
      return inner;
    }
    if (token.kind === 'symbol' || token.kind === 'end') this.#refuse('a value');
    this.#at++;
    if (token.kind !== 'name') return this.#node(token, { form: 'word', token });
    // The aggregates' names are not reserved, so an item may be called COUNT.
    const aggregate = AGGREGATES.find((name) => name === token.text);
    if (aggregate && this.#peek().kind === 'name') return this.#nested(() => this.#aggregate(token, aggregate));
    if (this.#peek().text !== '(') return this.#node(token, { form: 'word', token });
    const none = this.#peek(1).text === ')';
    if (none) this.#at += 2;
    return this.#node(token, { form: 'call', token, operands: none ? [] : this.#list() });
  }

  #choice(first: Token): Syntax {
    const test = this.#disjunction();
    this.#expect('THEN');
    const yes = this.#value();
    this.#expect('ELSE');
    return this.#node(first, { form: 'if', test, yes, no: this.#value() });
  }

  #aggregate(first: Token, name: Aggregate): Syntax {
    const index = this.#peek().text;
    this.#at++;
    this.#expect('=');
    const from = this.#sum();
    this.#expect('TO');
    const to = this.#sum();
    this.#expect('OF');
    return this.#node(first, { form: 'aggregate', name, index, from, to, body: this.#sum() });
  }

  #list(): Syntax[] {
    this.#expect('(');
    const entries: Syntax[] = [];
    do entries.push(this.#nested(() => this.#disjunction()));
    while (this.#take(','));
    if (!this.#take(')')) this.#refuse('a comma or )');
    return entries;
  }

  #nested(part: () => Syntax): Syntax {
    this.#deepen();
    const syntax = part();
    this.#depth--;
    return syntax;
  }

  #deepen(): void {
    if (++this.#depth > MAX_NESTING) throw new FormulaError(MESSAGES.tooDeep(MAX_NESTING), this.#peek());
  }

  /** A node from the start of `first` to the last token that was read. */
  #node(first: Span, shape: Shape): Syntax {
    return { ...shape, start: first.start, end: this.#peek(-1).end };
  }

  #peek(ahead = 0): Token {
    return this.#tokens[this.#at + ahead] as Token;
  }

  #take(...symbols: readonly string[]): Token | undefined {
    const token = this.#peek();
    if (token.kind !== 'symbol' || !symbols.includes(token.text)) return undefined;
    this.#at++;
    return token;
  }

  #expect(symbol: string): void {
    if (!this.#take(symbol)) this.#refuse(symbol);
  }

  #refuse(wanted: string): never {
    const token = this.#peek();
    throw new FormulaError(MESSAGES.expected(wanted, token.text), token.kind === 'end' ? this.#peek(-1) : token);
  }
}
