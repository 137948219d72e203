// The operators, from the loosest binding to the tightest.

import type { Value } from '../../process/index.ts';
import { expressionErrors } from './messages.ts';
import { expectType, typeName } from './values.ts';

type Binary = (left: Value, right: Value) => Value;

const onIntegers =
  (apply: (left: number, right: number) => number): Binary =>
  (left, right) =>
    apply(expectType('number', left), expectType('number', right));

const onBooleans =
  (apply: (left: boolean, right: boolean) => boolean): Binary =>
  (left, right) =>
    apply(expectType('boolean', left), expectType('boolean', right));

const onEither =
  (name: string, integers: Binary, strings: (left: string, right: string) => string): Binary =>
  (left, right) => {
    if (typeof left !== typeof right) throw expressionErrors.mixedTypes(name, typeName(left), typeName(right));
    return typeof left === 'string' ? strings(left, String(right)) : integers(left, right);
  };

const comparison =
  (holds: (left: Value, right: Value) => boolean): Binary =>
  (left, right) => {
    if (typeof left !== typeof right) throw expressionErrors.cannotCompare(typeName(left), typeName(right));
    return holds(left, right);
  };

function divisor(value: number): number {
  if (value === 0) throw expressionErrors.divisionByZero();
  return value;
}

function power(base: number, exponent: number): number {
  if (exponent >= 0) return base ** exponent;
  return Math.trunc(1 / divisor(base) ** -exponent);
}

const shiftLeft = (value: number, count: number): number =>
  Math.abs(count) > 31 ? 0 : (count < 0 ? value >>> -count : value << count) | 0;
const rotateLeft = (value: number, count: number): number => (value << (count & 31)) | (value >>> (-count & 31));

const add = onIntegers((a, b) => a + b);
const subtract = onIntegers((a, b) => a - b);

interface Level {
  readonly prefix?: Readonly<Record<string, (operand: Value) => Value>>;
  readonly binary?: Readonly<Record<string, Binary>>;
  readonly rightToLeft?: boolean;
}

// Unverified: In CI expressions, the precedence of the bit operators is a guess.
export const LEVELS: readonly Level[] = [
  { binary: { OR: onBooleans((a, b) => a || b), XOR: onBooleans((a, b) => a !== b) } },
  { binary: { AND: onBooleans((a, b) => a && b) } },
  { prefix: { NOT: (operand) => !expectType('boolean', operand) } },
  {
    binary: {
      '=': comparison((a, b) => a === b),
      '<>': comparison((a, b) => a !== b),
      '<': comparison((a, b) => a < b),
      '<=': comparison((a, b) => a <= b),
      '>': comparison((a, b) => a > b),
      '>=': comparison((a, b) => a >= b),
    },
  },
  { binary: { BOR: onIntegers((a, b) => a | b), BXOR: onIntegers((a, b) => a ^ b) } },
  { binary: { BAND: onIntegers((a, b) => a & b) } },
  {
    binary: {
      LSL: onIntegers(shiftLeft),
      LSR: onIntegers((value, count) => shiftLeft(value, -count)),
      CSL: onIntegers(rotateLeft),
      CSR: onIntegers((value, count) => rotateLeft(value, -count)),
    },
  },
  { binary: { '+': onEither('+', add, (a, b) => a + b), '-': onEither('-', subtract, (a, b) => a.replace(b, '')) } },
  {
    binary: {
      '*': onIntegers((a, b) => a * b),
      '/': onIntegers((a, b) => Math.trunc(a / divisor(b))),
      MOD: onIntegers((a, b) => ((a % divisor(b)) + b) % b),
    },
  },
  { binary: { '^': onIntegers(power) }, rightToLeft: true },
  {
    prefix: {
      '-': (operand) => -expectType('number', operand),
      '+': (operand) => expectType('number', operand),
      BNOT: (operand) => ~expectType('number', operand),
    },
  },
];

/** The words that cannot name a variable. */
export const RESERVED_WORDS: ReadonlySet<string> = new Set([
  'TRUE',
  'FALSE',
  ...LEVELS.flatMap(({ prefix, binary }) => Object.keys({ ...prefix, ...binary })),
]);
