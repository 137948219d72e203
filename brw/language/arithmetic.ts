// The arithmetic operators for each type. HP ALLBASE/BRW Reference Manual, "Types".
// Unverified: `*` and `/` round half away from zero, integers divide toward zero, and MOD keeps the dividend's sign.
import type { Units, Value, ValueType } from '../../base/index.ts';
import {
  addUnits,
  checkedFixed,
  checkedInteger,
  checkedReal,
  DIVIDE_BY_ZERO,
  decimalsOf,
  divideUnits,
  isException,
  multiplyUnits,
  negateUnits,
  powerOfTen,
  realUnits,
  remainderUnits,
  shiftUnits,
  toUnits,
  unitsToReal,
} from '../../base/index.ts';
import type { Arithmetic } from './expression.ts';

type Operator = (left: Units, right: Units) => Value;

/** Greater powers are worked out as reals: exactly, they would run to tens of thousands of digits. */
const MAX_EXACT_POWER = 1000;

const realPower = (base: number, power: number): Value =>
  base === 0 && power < 0 ? DIVIDE_BY_ZERO : checkedReal(base ** power);

const REAL_OPERATORS: Record<Arithmetic, (left: number, right: number) => Value> = {
  '+': (left, right) => checkedReal(left + right),
  '-': (left, right) => checkedReal(left - right),
  '*': (left, right) => checkedReal(left * right),
  '/': (left, right) => (right === 0 ? DIVIDE_BY_ZERO : checkedReal(left / right)),
  MOD: (left, right) => (right === 0 ? DIVIDE_BY_ZERO : checkedReal(left % right)),
  '**': realPower,
};

/** `op` for proper values of the given types. If the result is a real, so are both operands. */
export function operator(op: Arithmetic, leftType: ValueType, rightType: ValueType, result: ValueType): Operator {
  if (result.kind === 'R') return REAL_OPERATORS[op] as Operator;
  const decimals = decimalsOf(result);
  const [leftGap, rightGap] = [decimals - decimalsOf(leftType), decimals - decimalsOf(rightType)];
  const checked = result.kind === 'I' ? checkedInteger : checkedFixed;
  const rounding = result.kind === 'I' ? 'T' : 'R';
  switch (op) {
    case '+':
      return (left, right) => checked(addUnits(shiftUnits(left, leftGap), shiftUnits(right, rightGap)), decimals);
    case '-':
      return (left, right) =>
        checked(addUnits(shiftUnits(left, leftGap), negateUnits(shiftUnits(right, rightGap))), decimals);
    case '*': {
      const excess = leftGap - decimalsOf(rightType);
      return (left, right) => checked(shiftUnits(multiplyUnits(left, right), excess), decimals);
    }
    case '/': {
      const lift = leftGap + decimalsOf(rightType);
      return (left, right) =>
        right === 0 ? DIVIDE_BY_ZERO : checked(divideUnits(shiftUnits(left, lift), right, rounding), decimals);
    }
    case 'MOD':
      return (left, right) => (right === 0 ? DIVIDE_BY_ZERO : remainderUnits(left, shiftUnits(right, rightGap)));
    case '**':
      return (base, power) => {
        const units = raise(base, decimalsOf(leftType), power as number, decimals, rounding);
        return isException(units) ? units : checked(units as Units, decimals);
      };
  }
}

/** A whole power of a number with `held` decimals, as units of `decimals`. */
function raise(base: Units, held: number, power: number, decimals: number, rounding: 'R' | 'T'): Value {
  const times = Math.abs(power);
  if (times > MAX_EXACT_POWER) {
    const real = realPower(unitsToReal(base, held), power);
    return isException(real) ? real : realUnits(real as number, decimals, rounding);
  }
  const product = toUnits(BigInt(base) ** BigInt(times));
  if (power >= 0) return shiftUnits(product, decimals - held * times, rounding);
  return product === 0 ? DIVIDE_BY_ZERO : divideUnits(powerOfTen(decimals + held * times), product, rounding);
}
