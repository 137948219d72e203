// Turns a checked formula into a closure. Nothing of the user's text is ever run as JavaScript.
import type { Units, Value } from '../../base/index.ts';
import {
  checkedInteger,
  EXCEPTIONS,
  INDEXVIOLATION,
  INVALID_VALUE,
  isException,
  NO_VALUE,
  negateUnits,
  OVERFLOW,
} from '../../base/index.ts';
import { operator } from './arithmetic.ts';
import type { Bindings } from './bindings.ts';
import { compileTest, type Evaluator, type Test } from './conditions.ts';
import type { Arithmetic, Condition, Expression, Node } from './expression.ts';
import { STANDARD_FUNCTIONS } from './functions.ts';
import { parsePlain } from './plain.ts';
import { STANDARD_ITEMS } from './standard-items.ts';
import { Tally } from './tally.ts';
import { converter } from './types.ts';

/** An aggregate and those inside it may take this many steps between them. Beyond that the result is OVERFLOW. */
const MAX_STEPS = 100_000;

interface Slot {
  value: Value;
}

export function compileExpression(expression: Expression, bindings: Bindings): Evaluator {
  return new Compiler(bindings).compile(expression);
}

export function compileCondition(condition: Condition, bindings: Bindings): Test {
  return compileTest(condition, new Compiler(bindings));
}

/** What an operation gives when an operand is an exception: the leftmost error, or else NO_VALUE. */
function worst(left: Value, right: Value): Value {
  return isException(left) && (left !== NO_VALUE || !isException(right)) ? left : right;
}

class Compiler {
  readonly bindings: Bindings;
  readonly #locals: ReadonlyMap<string, Slot>;
  /** Inside an aggregate, the steps that are left. */
  readonly #budget: { steps: number } | undefined;

  constructor(bindings: Bindings, locals = new Map<string, Slot>(), budget?: { steps: number }) {
    this.bindings = bindings;
    this.#locals = locals;
    this.#budget = budget;
  }

  /** The value of an expression that is plainly the same throughout the run. */
  fixed(node: Expression): Value | undefined {
    const { environment } = this.bindings;
    switch (node.op) {
      case 'constant':
        return parsePlain(node.text, node.type);
      case 'exception':
        return EXCEPTIONS.find(({ name }) => name === node.name);
      case 'standard':
        return STANDARD_ITEMS.get(node.name)?.ofRun?.(environment);
      case 'parameter': {
        const [first] = environment.parameters.find(({ name }) => name === node.name)?.alternatives ?? [];
        return first?.op === '=' ? first.value : NO_VALUE;
      }
      case 'convert': {
        const value = this.fixed(node.operand);
        return value === undefined ? value : converter(node.operand.type, node.type, node.precision)(value);
      }
      default:
        return undefined;
    }
  }

  compile(node: Expression): Evaluator {
    const fixed = this.fixed(node);
    if (fixed !== undefined) return () => fixed;
    switch (node.op) {
      case 'item':
        return this.#item(node);
      case 'local': {
        const slot = this.#locals.get(node.name) ?? { value: INVALID_VALUE };
        return () => slot.value;
      }
      case 'negate': {
        const operand = this.compile(node.operand);
        return () => {
          const value = operand();
          return isException(value) ? value : negateUnits(value as Units);
        };
      }
      case 'convert': {
        const [operand, change] = [this.compile(node.operand), converter(node.operand.type, node.type, node.precision)];
        return () => change(operand());
      }
      case 'if': {
        const [test, yes, no] = [compileTest(node.test, this), this.compile(node.yes), this.compile(node.no)];
        return () => (test() ? yes() : no());
      }
      case 'of':
        return this.#choice(node);
      case 'call':
        return this.#call(node);
      case 'apply':
        return this.#apply(node);
      case 'aggregate':
        return this.#aggregate(node);
      case 'standard':
        return this.#position(node.name);
      default:
        return this.#binary(node as Node<Arithmetic | '&'>);
    }
  }

  #position(name: string): Evaluator {
    const [read, { position }] = [STANDARD_ITEMS.get(name)?.ofPage, this.bindings];
    return read && position ? () => read(position) : () => NO_VALUE;
  }

  #item(node: Node<'item'>): Evaluator {
    const { read } = this.bindings.item(node);
    if (!node.index) return () => read(0);
    const [index, elements] = [this.compile(node.index), node.elements ?? 1];
    return () => {
      const place = index() as number;
      if (isException(place)) return place;
      return place >= 1 && place <= elements ? read(place - 1) : INDEXVIOLATION;
    };
  }

  #binary(node: Node<Arithmetic | '&'>): Evaluator {
    const [left, right] = [this.compile(node.left), this.compile(node.right)];
    const apply = node.op === '&' ? concatenate : operator(node.op, node.left.type, node.right.type, node.type);
    return () => {
      const one = left();
      const other = right();
      return isException(one) || isException(other) ? worst(one, other) : apply(one as Units, other as Units);
    };
  }

  #choice(node: Node<'of'>): Evaluator {
    const index = this.compile(node.index);
    const choices = node.choices.map((choice) => this.compile(choice));
    return () => {
      const place = index();
      return isException(place) ? place : (choices[(place as number) - 1]?.() ?? INDEXVIOLATION);
    };
  }

  #call({ name, operands }: Node<'call'>): Evaluator {
    const [first, second, third] = operands.map((operand) => this.compile(operand));
    const apply =
      operands[0] && STANDARD_FUNCTIONS.get(name)?.bind(operands[0].type, this.bindings.environment.conventions);
    if (!first || !apply) return () => INVALID_VALUE;
    return () => {
      const a = first();
      const b = second ? second() : 0;
      const c = third ? third() : 0;
      if (isException(a) || isException(b) || isException(c)) return worst(worst(a, b), c);
      return apply(a as never, b as never, c as never);
    };
  }

  /** Each call has its own copy of the body, and there is no recursion, so the arguments need no stack. */
  #apply(node: Node<'apply'>): Evaluator {
    const slots = node.operands.map((operand) => ({ value: NO_VALUE as Value, operand: this.compile(operand) }));
    const locals = new Map(node.arguments.map(({ name }, at) => [name, slots[at] as Slot]));
    const body = new Compiler(this.bindings, locals, this.#budget).compile(node.body);
    return () => {
      for (const slot of slots) slot.value = slot.operand();
      return body();
    };
  }

  /** HP ALLBASE/BRW Reference Manual, "Aggregate/Array Operations". */
  #aggregate(node: Node<'aggregate'>): Evaluator {
    const outermost = !this.#budget;
    const budget = this.#budget ?? { steps: 0 };
    const index: Slot = { value: 0 };
    const [from, to] = [this.compile(node.from), this.compile(node.to)];
    const locals = new Map([...this.#locals, [node.index, index]]);
    const body = new Compiler(this.bindings, locals, budget).compile(node.body);
    const kind = ({ SUM: 'TOTAL', INDEX_MIN: 'MIN', INDEX_MAX: 'MAX' } as const)[node.name as 'SUM'] ?? node.name;
    const tally = new Tally(kind, node.body.type);
    const givesIndex = node.name.startsWith('INDEX');
    const givesInteger = node.name === 'SUM' && node.type.kind === 'I';
    return () => {
      const [first, last] = [from() as number, to() as number];
      if (isException(first) || isException(last)) return worst(first, last);
      if (outermost) budget.steps = MAX_STEPS;
      budget.steps -= Math.max(0, last - first + 1);
      tally.reset();
      let extreme = 0;
      for (let at = first; at <= last && budget.steps >= 0; at++) {
        index.value = at;
        if (tally.add(body())) extreme = at;
      }
      const result = budget.steps < 0 ? OVERFLOW : tally.result();
      if (isException(result)) return result;
      return givesIndex ? extreme : givesInteger ? checkedInteger(result as Units) : result;
    };
  }
}

function concatenate(left: Value, right: Value): string {
  return (left as string) + (right as string);
}
