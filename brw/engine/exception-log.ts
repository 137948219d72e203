// The warnings that follow a report. HP ALLBASE/BRW Reference Manual, "Exception Handling".
import type { Exception } from '../../base/index.ts';

/** HP's wording and spelling. */
const HEADING = 'The following exceptions occured in this report:';

/**
 * Unverified: of the warnings after a report, only the wordings "Field overflow" and "Divide by zero" are known to be
 * HP's. That the figure in parentheses is a count is a guess.
 */
const KINDS = {
  FIELD_OVERFLOW: 'Field overflow',
  DIVIDE_BY_ZERO: 'Divide by zero',
  OVERFLOW: 'Numeric overflow',
  INDEXVIOLATION: 'Index violation',
  INVALID_VALUE: 'Invalid value',
};

export class ExceptionLog {
  readonly #counts = new Map<string, number>();

  /** `place` is `item NAME`, or a condition. */
  note(kind: Exception['name'] | 'FIELD_OVERFLOW', place: string): void {
    if (kind === 'NO_VALUE') return;
    const warning = `${KINDS[kind]} occurred with ${place}`;
    this.#counts.set(warning, (this.#counts.get(warning) ?? 0) + 1);
  }

  /** One for each kind and place, in the order in which they first occurred. */
  warnings(): string[] {
    return [...this.#counts].map(([warning, count]) => `${warning} (${count}*)`);
  }

  /** What is printed after the report. */
  lines(): string[] {
    return this.#counts.size === 0 ? [] : [HEADING, '', ...this.warnings()];
  }
}
