// What a report works out as it goes: its registers and totals. Whole numbers are exact, and divide by truncating.
import { shortDate, twoDigits } from '../../host/index.ts';
import type { Figure } from './mask.ts';
import { queryErrors as errors } from './messages.ts';
import { type Calculation, type Element, type Layout, type Operand, REGISTERS } from './statements.ts';

const LIMIT = 1e300;
const REAL_DIGITS = 15;

function calculate(operation: Calculation['operation'], left: Figure, right: Figure): Figure {
  if (operation === 'L') return right;
  if (operation === 'D' && Number(right) === 0) throw errors.divisionByZero();
  // The same four operators serve two BigInts and two numbers.
  const [a, b] = (typeof left === typeof right ? [left, right] : [Number(left), Number(right)]) as [number, number];
  const result: Figure = operation === 'A' ? a + b : operation === 'S' ? a - b : operation === 'M' ? a * b : a / b;
  if (result > LIMIT || result < -LIMIT) throw errors.overflow();
  return result;
}

/** A real shows no more digits than a double is sure of. */
export const figureText = (value: Figure): string =>
  typeof value === 'bigint' ? String(value) : String(Number(value.toPrecision(REAL_DIGITS))).toUpperCase();

export class Figures {
  page = 0;
  readonly #layout: Layout;
  readonly #now: Date;
  readonly #registers = new Array<Figure>(REGISTERS).fill(0n);
  readonly #totals = new Map<Element, { sum: Figure; count: bigint }>();

  constructor(layout: Layout, now: Date) {
    this.#layout = layout;
    this.#now = now;
    for (const element of layout.elements) if (element.total) this.#totals.set(element, { sum: 0n, count: 0n });
  }

  /** Runs the register statements for an entry, and adds it to the totals. */
  take(entry: Buffer): void {
    for (const { register, operation, operand } of this.#layout.calculations) {
      const before = this.#registers[register] as Figure;
      this.#registers[register] = calculate(operation, before, this.#figure(operand, entry));
    }
    for (const [{ operand, total }, running] of this.#totals) {
      if (operand && total !== 'COUNT') running.sum = calculate('A', running.sum, this.#figure(operand, entry));
      running.count++;
    }
  }

  /** Starts a level's totals afresh, once they have been printed. */
  reset(level: number): void {
    for (const element of this.#layout.lines.T.get(level) ?? []) {
      if (element.total) this.#totals.set(element, { sum: 0n, count: 0n });
    }
    for (const reset of this.#layout.resets) if (reset.level === level) this.#registers[reset.register] = 0n;
  }

  valueOf(element: Element, operand: Operand, entry: Buffer): string | Figure {
    const running = this.#totals.get(element);
    if (!running) return this.#value(operand, entry);
    if (element.total === 'AVERAGE') return calculate('D', running.sum, running.count);
    return element.total === 'ADD' ? running.sum : running.count;
  }

  #value(operand: Operand, entry: Buffer): string | Figure {
    const now = this.#now;
    switch (operand.kind) {
      case 'item':
        return operand.item.figure(entry) ?? operand.item.text(entry);
      case 'register':
        return this.#registers[operand.number] as Figure;
      case 'literal':
        return operand.value;
      case 'DATE':
        return shortDate(now);
      case 'TIME':
        return twoDigits(now.getHours(), now.getMinutes(), now.getSeconds()).join(':');
      case 'PAGENO':
        return BigInt(this.page);
    }
  }

  #figure(operand: Operand, entry: Buffer): Figure {
    const value = this.#value(operand, entry);
    if (typeof value !== 'string') return value;
    throw errors.junk(operand.kind === 'item' ? operand.item.title : operand.kind, value);
  }
}
