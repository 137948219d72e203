// Turns a checked condition into a closure. HP ALLBASE/BRW Reference Manual, "Conditions/Boolean Operations".
// Unverified: an exception equals only itself, and is neither less nor greater than anything.
import { isError, isException, trimBlanks, type Value } from '../../base/index.ts';
import { encodeRoman8 } from '../../emulator/index.ts';
import { ORDERINGS } from '../../records/index.ts';
import type { Alternative, Bindings, TextBytes } from './bindings.ts';
import { compareText, compareValues } from './compare.ts';
import type { Comparison, Condition, Expression, Node } from './expression.ts';
import { maskMatcher } from './pattern.ts';
import { converter, lengthOf } from './types.ts';

export type Evaluator = () => Value;
export type Test = () => boolean;
type Check = (value: Value) => boolean;

/** What compiles the operands of a condition. */
interface Compiler {
  readonly bindings: Bindings;
  compile(node: Expression): Evaluator;
  fixed(node: Expression): Value | undefined;
}

function equal(left: Value, right: Value): boolean {
  return left === right || (typeof left === 'string' && typeof right === 'string' && compareText(left, right) === 0);
}

function comparer(op: Comparison): (left: Value, right: Value) => boolean {
  if (op === '=') return equal;
  if (op === '<>') return (left, right) => !equal(left, right);
  const holds = ORDERINGS[op];
  return (left, right) => !isException(left) && !isException(right) && holds(compareValues(left, right));
}

export function compileTest(node: Condition, compiler: Compiler): Test {
  switch (node.op) {
    case 'and':
    case 'or': {
      const tests = node.operands.map((operand) => compileTest(operand, compiler));
      const decisive = node.op === 'or';
      return () => {
        for (const test of tests) if (test() === decisive) return decisive;
        return !decisive;
      };
    }
    case 'not': {
      const test = compileTest(node.operand, compiler);
      return () => !test();
    }
    case 'isError': {
      const operand = compiler.compile(node.operand);
      return () => isError(operand());
    }
    case 'in':
      return among(node, compiler);
    case 'matches':
      return passes(node.operand, matchesAny(node.patterns), compiler);
    case 'inParameter':
    case 'matchesParameter':
    case 'satisfies':
      return againstParameter(node, compiler);
    default:
      return comparison(node, compiler);
  }
}

/** An operand whose errors would vanish into true or false, were they not reported. */
function watched(operand: Expression, compiler: Compiler): Evaluator {
  const [evaluate, { raise }] = [compiler.compile(operand), compiler.bindings];
  if (!raise || operand.op === 'exception' || (operand.op === 'item' && !operand.index)) return evaluate;
  return () => {
    const value = evaluate();
    if (isError(value)) raise(value);
    return value;
  };
}

function passes(operand: Expression, check: Check, compiler: Compiler): Test {
  const evaluate = watched(operand, compiler);
  return () => check(evaluate());
}

function comparison({ op, left, right }: Node<Comparison>, compiler: Compiler): Test {
  const fixed = compiler.fixed(right);
  const text = left.op === 'item' && left.type.kind === 'S' ? compiler.bindings.item(left).text : undefined;
  if (text && fixed !== undefined) return textComparison(op, text, lengthOf(left.type), fixed);
  const holds = comparer(op);
  // A test for an error has dealt with it.
  const one = right.op === 'exception' ? compiler.compile(left) : watched(left, compiler);
  if (fixed !== undefined) return () => holds(one(), fixed);
  const other = watched(right, compiler);
  return () => holds(one(), other());
}

/** Compares a string item where it lies, without decoding it. */
function textComparison(op: Comparison, { row, at, statusAt }: TextBytes, length: number, value: Value): Test {
  const status = statusAt === undefined ? () => 0 : () => row.bytes[row.offset + statusAt];
  if (isException(value)) {
    if (op === '=') return () => status() === value.code;
    return op === '<>' ? () => status() !== value.code : () => false;
  }
  const holds = ORDERINGS[op];
  const sought = encodeRoman8((value as string).padEnd(length));
  const tie = compareText('', (value as string).slice(length));
  return () => {
    if (status() !== 0) return holds(Number.NaN);
    const { bytes } = row;
    const start = row.offset + at;
    for (let index = 0; index < length; index++) {
      const difference = (bytes[start + index] as number) - (sought[index] as number);
      if (difference !== 0) return holds(difference);
    }
    return holds(tie);
  };
}

function among({ operand, choices }: Node<'in'>, compiler: Compiler): Test {
  const fixed = choices.flatMap((choice) => compiler.fixed(choice) ?? []);
  if (fixed.length === choices.length) return passes(operand, oneOf(fixed), compiler);
  const others = choices.map((choice) => watched(choice, compiler));
  return passes(operand, (value) => others.some((other) => equal(value, other())), compiler);
}

function oneOf(values: readonly Value[]): Check {
  const trimmed = (value: Value): Value => (typeof value === 'string' ? trimBlanks(value) : value);
  const set = new Set(values.map(trimmed));
  return (value) => set.has(trimmed(value));
}

function matchesAny(patterns: readonly Value[]): Check {
  const masks = patterns.filter((pattern) => typeof pattern === 'string');
  const matchers = masks.map(maskMatcher);
  return (value) => typeof value === 'string' && matchers.some((matches) => matches(value));
}

function againstParameter(node: Node<'inParameter' | 'matchesParameter' | 'satisfies'>, compiler: Compiler): Test {
  const parameter = compiler.bindings.environment.parameters.find(({ name }) => name === node.name);
  // "Joining": a blank predicate accepts every row.
  if (!parameter?.alternatives.length) return () => node.op === 'satisfies';
  const { alternatives, type } = parameter;
  const change = type.kind === 'S' ? (value: Value) => value : converter(type, node.operand.type);
  const valuesFor = (op: Comparison): Value[] =>
    alternatives.flatMap((one) => (one.op === op ? change(one.value) : []));
  if (node.op === 'matchesParameter') return passes(node.operand, matchesAny(valuesFor('=')), compiler);
  const checks = [oneOf(valuesFor('=')), ...alternatives.flatMap((one) => rangeCheck(one, change) ?? [])];
  if (valuesFor('<>').length > 0) {
    const excluded = oneOf(valuesFor('<>'));
    checks.push((value) => !excluded(value));
  }
  return passes(node.operand, (value) => checks.some((check) => check(value)), compiler);
}

/** The check for an alternative that is neither `=` nor `<>`. */
function rangeCheck(alternative: Alternative, change: (value: Value) => Value): Check | undefined {
  if (alternative.op === 'MATCHES') return matchesAny([alternative.pattern]);
  if (alternative.op === '=' || alternative.op === '<>') return undefined;
  const bound = change(alternative.value);
  if (alternative.op !== 'TO') {
    const holds = comparer(alternative.op);
    return (value) => holds(value, bound);
  }
  const [ordered, upper] = [comparer('<='), change(alternative.to)];
  return (value) => ordered(bound, value) && ordered(value, upper);
}
