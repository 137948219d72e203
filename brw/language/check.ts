// Checks the types of a formula or a condition. HP ALLBASE/BRW Reference Manual, "Types" and "Conditions/Boolean Operations".
import { INTEGER, isNumeric, TYPE_NAMES, type ValueType, withoutQuotes } from '../../base/index.ts';
import { constantOf } from './constants.ts';
import { STANDARD_CONVENTIONS } from './conventions.ts';
import type { Arithmetic, Comparison, Condition, Expression, Formula } from './expression.ts';
import { COMPARISONS } from './expression.ts';
import { STANDARD_FUNCTIONS, type Takes } from './functions.ts';
import { MESSAGES } from './messages.ts';
import { findCallable, findName, findParameter, type Locals } from './names.ts';
import { operation } from './operations.ts';
import { parse, type Syntax, type SyntaxOf } from './parser.ts';
import { FormulaError, type Scope, type Span } from './scope.ts';
import { partsOf } from './tree.ts';
import { commonType, convert, declaredType, FIXED, itemExpression, lengthOf } from './types.ts';

/** Limits on a checked formula, with the bodies of the functions that it calls. */
const MAX_DEPTH = 400;
const MAX_PARTS = 20_000;
/** Reading this many characters costs about as much as checking one part. */
const CHARACTERS_A_PART = 10;

const STRING = declaredType('S');

/** Throws a FormulaError. */
export function checkExpression(text: string, scope: Scope, locals: Locals = new Map()): Expression {
  const syntax = parseWithin(scope, text, 'formula');
  return withinLimits(new Checker(scope, locals).value(syntax), syntax, scope);
}

/** Throws a FormulaError. */
export function checkCondition(text: string, scope: Scope): Condition {
  const syntax = parseWithin(scope, text, 'condition');
  return withinLimits(new Checker(scope, new Map()).condition(syntax), syntax, scope);
}

function parseWithin({ budget }: Scope, text: string, what: 'formula' | 'condition'): Syntax {
  budget?.spend(text.length / CHARACTERS_A_PART, { start: 0, end: text.length });
  return parse(text, what);
}

function withinLimits<Tree extends Formula>(formula: Tree, span: Span, { budget }: Scope): Tree {
  let count = 0;
  const visit = (node: Formula, depth: number): void => {
    if (depth > MAX_DEPTH) throw new FormulaError(MESSAGES.tooDeep(MAX_DEPTH), span);
    if (++count > MAX_PARTS) throw new FormulaError(MESSAGES.tooLarge(MAX_PARTS), span);
    budget?.spend(1, span);
    for (const part of partsOf(node)) visit(part, depth + 1);
  };
  visit(formula, 1);
  return formula;
}

/** NO_VALUE and the errors belong to every type. */
function isTypeless(expression: Expression): boolean {
  if (expression.op === 'if') return isTypeless(expression.yes) && isTypeless(expression.no);
  return expression.op === 'of' ? expression.choices.every(isTypeless) : expression.op === 'exception';
}

export function fits(expression: Expression, type: ValueType): boolean {
  return isTypeless(expression) || commonType(expression.type, type) !== undefined;
}

/** Like `convert`, but a string keeps its length and its trailing blanks. */
function widen(expression: Expression, type: ValueType): Expression {
  return expression.type.kind === 'S' && type.kind === 'S' ? expression : convert(expression, type);
}

const isAnyError = (syntax: Syntax): boolean => syntax.form === 'word' && syntax.token.text === 'ERROR_VALUE';

class Checker {
  readonly #scope: Scope;
  readonly #locals: Locals;

  constructor(scope: Scope, locals: Locals) {
    this.#scope = scope;
    this.#locals = locals;
  }

  value(syntax: Syntax): Expression {
    switch (syntax.form) {
      case 'word':
        return this.#word(syntax);
      case 'call':
        return this.#call(syntax);
      case 'aggregate':
        return this.#aggregate(syntax);
      case 'if': {
        const test = this.condition(syntax.test);
        const { type, values } = this.#alike([syntax.yes, syntax.no]);
        return { op: 'if', test, yes: values[0], no: values[1] as Expression, type };
      }
      case 'prefix': {
        if (syntax.operator === 'NOT') break;
        const operand = this.#number(syntax.operand);
        return syntax.operator === '-' ? { op: 'negate', operand, type: operand.type } : operand;
      }
      case 'infix':
        if (COMPARISONS.includes(syntax.operator as Comparison)) break;
        return syntax.operator === '&' ? this.#concatenation(syntax) : this.#arithmetic(syntax);
      case 'listed': {
        if (syntax.operator !== 'OF') break;
        const index = this.#as('I', syntax.left);
        const { type, values } = this.#alike(syntax.list);
        return { op: 'of', index, choices: values, type };
      }
    }
    throw new FormulaError(MESSAGES.conditionForValue(), syntax);
  }

  condition(syntax: Syntax): Condition {
    if (syntax.form === 'logical') {
      return { op: syntax.operator, operands: syntax.operands.map((operand) => this.condition(operand)) };
    }
    if (syntax.form === 'prefix' && syntax.operator === 'NOT')
      return { op: 'not', operand: this.condition(syntax.operand) };
    if (syntax.form === 'infix' && COMPARISONS.includes(syntax.operator as Comparison)) return this.#comparison(syntax);
    if (syntax.form === 'listed' && syntax.operator !== 'OF') return this.#membership(syntax);
    this.value(syntax);
    throw new FormulaError(MESSAGES.valueForCondition(), syntax);
  }

  #word({ token }: SyntaxOf<'word'>): Expression {
    if (token.kind === 'name') return findName(token, this.#scope, this.#locals);
    if (token.kind !== 'parameter') return constantOf(token, this.#scope.dates);
    const { name, type } = findParameter(token, this.#scope, ['single']);
    return { op: 'parameter', name, type };
  }

  #call({ token, operands }: SyntaxOf<'call'>): Expression {
    const name = token.text;
    const found = findCallable(token, this.#scope, this.#locals);
    if (found && 'name' in found) {
      if (operands.length !== 1) throw new FormulaError(MESSAGES.oneIndex(name), operands[1] ?? token);
      return { ...itemExpression(found), index: this.#as('I', operands[0] as Syntax) } as Expression;
    }
    const standard = STANDARD_FUNCTIONS.get(name);
    const count = (found?.arguments ?? standard?.takes)?.length ?? 0;
    if (operands.length !== count) throw new FormulaError(MESSAGES.argumentCount(name, count), token);
    if (found) {
      const passed = found.arguments.map(({ type }, at) => convert(this.#fitting(type, operands[at] as Syntax), type));
      return { op: 'apply', name, ...found, operands: passed, type: found.body.type };
    }
    const { takes, gives } = standard as NonNullable<typeof standard>;
    const passed = takes.map((kind, at) => this.#as(kind, operands[at] as Syntax)) as [Expression];
    return { op: 'call', name, operands: passed, type: gives(passed, this.#scope.conventions ?? STANDARD_CONVENTIONS) };
  }

  #aggregate({ name, index, ...parts }: SyntaxOf<'aggregate'>): Expression {
    const [from, to] = [this.#as('I', parts.from), this.#as('I', parts.to)];
    const inner = new Checker(this.#scope, new Map([...this.#locals, [index, INTEGER]]));
    const body = inner.#as(name === 'SUM' || name === 'AVG' ? 'number' : 'any', parts.body);
    const counts = name === 'COUNT' || name.startsWith('INDEX');
    const type = counts ? INTEGER : name === 'AVG' && body.type.kind !== 'R' ? FIXED : body.type;
    return { op: 'aggregate', name, index, from, to, body, type };
  }

  #concatenation(syntax: SyntaxOf<'infix'>): Expression {
    const [left, right] = [this.#as('S', syntax.left), this.#as('S', syntax.right)];
    return { op: '&', left, right, type: { kind: 'S', length: lengthOf(left.type) + lengthOf(right.type) } };
  }

  #arithmetic(syntax: SyntaxOf<'infix'>): Expression {
    const op = syntax.operator as Arithmetic;
    const left = this.#number(syntax.left);
    const right = op === 'MOD' ? this.#as('I', syntax.right) : this.#number(syntax.right);
    return operation(op, left, right);
  }

  #comparison({ operator, left, right }: SyntaxOf<'infix'>): Condition {
    const op = operator as Comparison;
    if ((op === '=' || op === '<>') && (isAnyError(left) || isAnyError(right))) {
      const test: Condition = { op: 'isError', operand: this.value(isAnyError(left) ? right : left) };
      return op === '=' ? test : { op: 'not', operand: test };
    }
    const { values } = this.#alike([left, right]);
    return { op, left: values[0], right: values[1] as Expression };
  }

  #membership({ operator, left, list }: SyntaxOf<'listed'>): Condition {
    const [only] = list;
    if (list.length === 1 && only?.form === 'word' && only.token.kind === 'parameter') {
      const kinds = operator === 'SATISFIES' ? (['predicate'] as const) : (['list', 'single'] as const);
      const { name, type } = findParameter(only.token, this.#scope, kinds);
      const operand = operator === 'MATCHES' ? this.#as('S', left) : this.value(left);
      if (!fits(operand, type)) throw new FormulaError(MESSAGES.wrongType(TYPE_NAMES[operand.type.kind], type), only);
      const op = operator === 'IN' ? 'inParameter' : operator === 'MATCHES' ? 'matchesParameter' : 'satisfies';
      return { op, operand: widen(operand, commonType(operand.type, type) ?? type), name };
    }
    if (operator === 'MATCHES') return { op: 'matches', operand: this.#as('S', left), patterns: list.map(patternOf) };
    const [operand, ...choices] = this.#alike([left, ...list]).values;
    const among: Condition = { op: 'in', operand, choices };
    return list.some(isAnyError) ? { op: 'or', operands: [{ op: 'isError', operand }, among] } : among;
  }

  /** The values of `list`, which is not empty, in the type that they have in common. */
  #alike(list: readonly Syntax[]): { type: ValueType; values: [Expression, ...Expression[]] } {
    const values = list.map((syntax) => this.value(syntax));
    let type = values.find((value) => !isTypeless(value))?.type ?? INTEGER;
    for (const [at, value] of values.entries()) {
      if (isTypeless(value)) continue;
      const common = commonType(type, value.type);
      if (!common) throw new FormulaError(MESSAGES.wrongType(wanted(type), value.type), list[at] as Syntax);
      type = common;
    }
    return { type, values: values.map((value) => widen(value, type)) as [Expression] };
  }

  #as(kind: Takes, syntax: Syntax): Expression {
    if (kind === 'any') return this.value(syntax);
    if (kind === 'number') return this.#fitting(FIXED, syntax);
    if (kind !== 'numberOrString') return widen(this.#fitting(declaredType(kind), syntax), declaredType(kind));
    const value = this.value(syntax);
    if (fits(value, FIXED) || fits(value, STRING)) return value;
    throw new FormulaError(MESSAGES.wrongType('a number or a string', value.type), syntax);
  }

  #fitting(type: ValueType, syntax: Syntax): Expression {
    const value = this.value(syntax);
    if (fits(value, type)) return value;
    throw new FormulaError(MESSAGES.wrongType(wanted(type), value.type), syntax);
  }

  /** An operand of arithmetic. */
  #number(syntax: Syntax): Expression {
    const value = this.value(syntax);
    if (isNumeric(value.type)) return value;
    if (value.type.kind === 'S') throw new FormulaError(MESSAGES.wrongType(wanted(FIXED), value.type), syntax);
    throw new FormulaError(MESSAGES.dateArithmetic(value.type), syntax);
  }
}

function wanted(type: ValueType): string {
  return TYPE_NAMES[isNumeric(type) ? 'N' : type.kind];
}

function patternOf(syntax: Syntax): string {
  if (syntax.form === 'word' && syntax.token.kind === 'string') return withoutQuotes(syntax.token.text);
  throw new FormulaError(MESSAGES.patternNotConstant(), syntax);
}
