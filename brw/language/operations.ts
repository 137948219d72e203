// The type of an arithmetic operation. HP ALLBASE/BRW Reference Manual, "Types".
// Unverified: a power with a negative or fractional exponent is a real.

import { INTEGER, REAL } from '../../base/index.ts';
import type { Arithmetic, Condition, Expression } from './expression.ts';
import { arithmeticType, commonType, convert, FIXED } from './types.ts';

const ZERO: Expression = { op: 'constant', text: '0', type: INTEGER };

/** Arithmetic whose type turns on the sign of an exponent that only the run will know. */
interface Fork {
  readonly negative: Condition;
  readonly real: Expression;
  readonly exact: Expression;
}

const forks = new WeakMap<Expression, Fork>();

/** Both operands are numbers. A fork takes in the operations around it, so that `N / 10 ** K` still divides integers. */
export function operation(op: Arithmetic, left: Expression, right: Expression): Expression {
  if (op === '**') return power(left, right);
  const fork = forks.get(left) ?? forks.get(right);
  if (!fork) return plain(op, left, right);
  const around = (side: Expression): Expression => (forks.has(left) ? plain(op, side, right) : plain(op, left, side));
  return forked(fork.negative, around(fork.real), around(fork.exact));
}

function power(left: Expression, right: Expression): Expression {
  const op = '**';
  const real = plain(op, convert(left, REAL), right);
  if (left.type.kind === 'R' || right.type.kind !== 'I') return real;
  if (right.op === 'constant') return plain(op, left, right);
  if (right.op === 'negate' && right.operand.op === 'constant') return real;
  return forked({ op: '<', left: right, right: ZERO }, real, plain(op, left, right));
}

function plain(op: Arithmetic, left: Expression, right: Expression): Expression {
  const type = arithmeticType(op, left.type, right.type);
  if (type.kind === 'R') return { op, left: convert(left, type), right: convert(right, type), type };
  return { op, left, right, type };
}

function forked(negative: Condition, real: Expression, exact: Expression): Expression {
  const type = commonType(exact.type, FIXED) ?? REAL;
  const choice: Expression = { op: 'if', test: negative, yes: convert(real, type), no: convert(exact, type), type };
  forks.set(choice, { negative, real, exact });
  return choice;
}
