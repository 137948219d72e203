// Gathers a run of values into a total, an average, an extreme or a count: for aggregates and column calculations.
import type { Exception, Units, Value, ValueType } from '../../base/index.ts';
import {
  addUnits,
  checkedFixed,
  checkedInteger,
  checkedReal,
  decimalsOf,
  divideUnits,
  isException,
  MAX_DECIMALS,
  NO_VALUE,
  shiftUnits,
} from '../../base/index.ts';
import { compareValues } from './compare.ts';

export const TALLY_KINDS = ['TOTAL', 'AVG', 'MIN', 'MAX', 'COUNT'] as const;
type TallyKind = (typeof TALLY_KINDS)[number];

/** NO_VALUE is skipped. After an error the result is that error, except that COUNT skips it too. */
export class Tally {
  readonly #kind: TallyKind;
  readonly #type: ValueType;
  readonly #sums: boolean;
  #count = 0;
  #sum: Units = 0;
  #extreme: Value = NO_VALUE;
  #error: Exception | undefined;

  /** `type` is that of the values. */
  constructor(kind: TallyKind, type: ValueType) {
    this.#kind = kind;
    this.#type = type;
    this.#sums = kind === 'TOTAL' || kind === 'AVG';
  }

  /** Whether one of the values was an error. */
  get tookError(): boolean {
    return this.#error !== undefined;
  }

  reset(): void {
    this.#count = 0;
    this.#sum = 0;
    this.#extreme = NO_VALUE;
    this.#error = undefined;
  }

  /** A tally that stands as this one does, and goes on apart from it. */
  copy(): Tally {
    const copy = new Tally(this.#kind, this.#type);
    copy.#count = this.#count;
    copy.#sum = this.#sum;
    copy.#extreme = this.#extreme;
    copy.#error = this.#error;
    return copy;
  }

  /** Says whether `value` is a new extreme. */
  add(value: Value): boolean {
    if (isException(value)) {
      if (value !== NO_VALUE) this.#error ??= value;
      return false;
    }
    this.#count++;
    if (this.#sums) {
      this.#sum =
        this.#type.kind === 'R' ? (this.#sum as number) + (value as number) : addUnits(this.#sum, value as Units);
      return false;
    }
    if (this.#kind === 'COUNT') return false;
    const order = compareValues(value, this.#extreme);
    const extreme = this.#count === 1 || (this.#kind === 'MIN' ? order < 0 : order > 0);
    if (extreme) this.#extreme = value;
    return extreme;
  }

  /** A total of integers has the range of N. An average is N with 6 decimals, unless the values are reals. */
  result(): Value {
    if (this.#kind === 'COUNT') return checkedInteger(this.#count);
    if (this.#error) return this.#error;
    if (!this.#sums) return this.#extreme;
    const real = this.#type.kind === 'R';
    const decimals = decimalsOf(this.#type);
    if (this.#kind === 'TOTAL') return real ? checkedReal(this.#sum as number) : checkedFixed(this.#sum, decimals);
    if (this.#count === 0) return NO_VALUE;
    if (real) return checkedReal((this.#sum as number) / this.#count);
    return divideUnits(shiftUnits(this.#sum, MAX_DECIMALS - decimals), this.#count, 'R');
  }
}
