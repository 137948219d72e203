import { nameFault } from '../../dictionary/index.ts';
import { FormulaError } from '../language/index.ts';
import type { Path, Problem } from '../spec/index.ts';
import { MESSAGES } from './messages.ts';

const MANY = 20;

/** Collects the problems of the part of a specification at `base`. The paths given to it start from there. */
export class Findings {
  readonly problems: Problem[] = [];
  readonly #base: Path;

  constructor(...base: Path) {
    this.#base = base;
  }

  /** Whether to stop looking for more, where each takes a long search for the nearest name. */
  get hasMany(): boolean {
    return this.problems.length >= MANY;
  }

  error(path: Path, message: string, span?: Problem['span']): undefined {
    this.problems.push({ severity: 'error', message, path: [...this.#base, ...path], ...(span && { span }) });
  }

  warning(path: Path, message: string): undefined {
    this.problems.push({ severity: 'warning', message, path: [...this.#base, ...path] });
  }

  /** What `check` gives; or undefined, with its FormulaError noted. */
  attempt<Result>(path: Path, check: () => Result): Result | undefined {
    try {
      return check();
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      return this.error(path, error.message, error.span);
    }
  }

  /** Checks that the entries of the list at `path` have proper, distinct names. */
  checkNames(path: Path, what: string, entries: readonly { readonly name: string }[]): void {
    for (const [index, { name }] of entries.entries()) {
      const repeated = entries.findIndex((entry) => entry.name === name) < index;
      const fault = nameFault(name) ?? (repeated ? MESSAGES.repeated(what, name) : undefined);
      if (fault) this.error([...path, index, 'name'], fault);
    }
  }
}
