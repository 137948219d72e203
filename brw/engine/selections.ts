// Tests the conditions of tables and selection sets. An error value would vanish into true or false, and perhaps
// take its row with it, so each is counted. The counts depend on what is read, so they are no part of the printout.
import { type Exception, isError } from '../../base/index.ts';
import type { Bindings, Condition, Item, ItemReader, Test } from '../language/index.ts';
import { compileCondition, printFormula } from '../language/index.ts';

export class Selections {
  /** By condition, as the listing writes it. */
  readonly #errors = new Map<string, Map<Exception, number>>();

  /** Whether the current row meets all of `conditions`; undefined if there are none. */
  test(conditions: readonly Condition[], bindings: Bindings): Test | undefined {
    const tests = conditions.map((condition) => this.#counting(condition, bindings));
    return tests.length > 1 ? () => tests.every((test) => test()) : tests[0];
  }

  warnings(): string[] {
    return [...this.#errors].flatMap(([condition, counts]) =>
      [...counts].map(([{ name }, rows]) => `${name} occurred in the selection ${condition} (${rows}*)`),
    );
  }

  #counting(condition: Condition, bindings: Bindings): Test {
    const text = printFormula(condition);
    const counts = this.#errors.get(text) ?? new Map<Exception, number>();
    this.#errors.set(text, counts);
    let met: Exception | undefined;
    const raise = (exception: Exception): void => {
      met ??= exception;
    };
    const holds = compileCondition(condition, { ...bindings, raise, item: (item) => watched(item, bindings, raise) });
    return () => {
      const result = holds();
      if (met !== undefined) counts.set(met, (counts.get(met) ?? 0) + 1);
      met = undefined;
      return result;
    };
  }
}

function watched(item: Item, bindings: Bindings, raise: (exception: Exception) => void): ItemReader {
  const reader = bindings.item(item);
  return {
    ...reader,
    read(element) {
      const value = reader.read(element);
      if (isError(value)) raise(value);
      return value;
    },
  };
}
