// What a formula may name, and how its faults are reported.
import type { Conventions } from './conventions.ts';
import type { Argument, Expression, Item, Parameter } from './expression.ts';
import { MESSAGES } from './messages.ts';

/** Offsets into a formula's text; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A fault in a formula, a mask or a typed value. `span` is the offending word. */
export class FormulaError extends Error {
  readonly span: Span;

  constructor(message: string, { start, end }: Span) {
    super(message);
    this.span = { start, end };
  }
}

/** How to read the dates that people type. */
export interface DateRules {
  readonly order: 'MDY' | 'DMY' | 'YMD';
  /** Whether the years 00 to 49 are 20xx. Otherwise all two-digit years are 19xx. */
  readonly centuryRounding: boolean;
  /** For dates that name no year. */
  readonly currentYear: number;
}

export interface UserFunction {
  readonly arguments: readonly Argument[];
  readonly body: Expression;
}

/** A name that exists but may not be used here, and why. */
export interface Refusal {
  readonly refusal: string;
}

/** Bounds the work of checking one specification, in which a short call may stand for a long function. */
export class Budget {
  #parts = 300_000;

  /** Throws a FormulaError at `span` once all is spent. */
  spend(parts: number, span: Span): void {
    this.#parts -= parts;
    if (this.#parts < 0) throw new FormulaError(MESSAGES.reportTooLarge(), span);
  }
}

/** All names are in upper case. */
export interface Scope {
  /** `table` is the qualifier in `TABLE.ITEM`, if one was written. */
  item(name: string, table?: string): Item | Refusal | undefined;
  function?(name: string): UserFunction | Refusal | undefined;
  /** The items and functions, from which the nearest to a misspelt name is suggested. */
  names(): Iterable<string>;
  readonly parameters: readonly Parameter[];
  readonly dates: DateRules;
  /** The site's, if they are not the standard ones. */
  readonly conventions?: Conventions;
  /** Whether PAGE, LINE and the PREV-LSET items exist. */
  readonly layout?: boolean;
  readonly budget?: Budget;
}
