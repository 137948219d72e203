// Joins the compiler's problems, which know paths in a specification, to the fields that show those paths.
import { FieldError, gridName } from '../../forms/index.ts';
import type { Path, Problem } from '../spec/index.ts';

/** Each path, with all that lies below it, is shown in one field. The first that fits is taken. */
export type Places = readonly (readonly [path: Path, field: string])[];

export function isWithin(path: Path, base: Path): boolean {
  return base.every((step, depth) => path[depth] === step);
}

/** The keys of the part at `base`, in fields of the same names, or in that `row` of a grid. */
export function placesAt(base: Path, keys: readonly string[], row?: number): Places {
  return keys.map((key) => [[...base, key], row === undefined ? key : gridName(key, row)]);
}

/** The first error that has a place, with every field that has one highlighted. Many places can wait to be needed. */
export function locate(errors: readonly Problem[], where: Places | (() => Places)): FieldError | undefined {
  if (errors.length === 0) return undefined;
  const places = typeof where === 'function' ? where() : where;
  const found = errors.flatMap(({ path, message }) => {
    const place = places.findIndex(([base]) => isWithin(path, base));
    return place < 0 ? [] : [{ place, message, field: places[place]?.[1] ?? '' }];
  });
  const [first] = found.sort((one, other) => one.place - other.place);
  return first && new FieldError(first.message, ...found.map(({ field }) => field));
}

/** The problems of `after` that `before` did not have. They may have moved within their table, lineset or the like. */
export function newProblems(before: readonly Problem[], after: readonly Problem[]): Problem[] {
  const identity = ({ path, message }: Problem): string => JSON.stringify([path[0], path[1], path.at(-1), message]);
  const known = new Map<string, number>();
  for (const problem of before) known.set(identity(problem), (known.get(identity(problem)) ?? 0) + 1);
  return after.filter((problem) => {
    const left = known.get(identity(problem)) ?? 0;
    known.set(identity(problem), left - 1);
    return left <= 0;
  });
}
