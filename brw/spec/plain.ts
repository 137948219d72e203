// Copying and comparing plain data. Node's structuredClone and isDeepStrictEqual take ten times as long.

export type Plain = Record<string, unknown>;

export function isObject(value: unknown): value is Plain {
  return typeof value === 'object' && value !== null;
}

export function copy<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(copy) as Value;
  if (!isObject(value)) return value;
  const copied: Plain = { ...value };
  for (const key in copied) if (isObject(copied[key])) copied[key] = copy(copied[key]);
  return copied as Value;
}

/** A key whose value is undefined counts as absent. */
export function same(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (!isObject(one) || !isObject(other)) return false;
  if (Array.isArray(one))
    return Array.isArray(other) && one.length === other.length && commonHead(one, other) === one.length;
  for (const key in one) if (one[key] !== other[key] && !same(one[key], other[key])) return false;
  for (const key in other) if (other[key] !== undefined && one[key] === undefined) return false;
  return true;
}

function commonHead(one: readonly unknown[], other: readonly unknown[]): number {
  const shorter = Math.min(one.length, other.length);
  let head = 0;
  while (head < shorter && same(one[head], other[head])) head++;
  return head;
}

/** How many entries two lists have in common at their start, and then at their end. */
export function commonEnds(one: readonly unknown[], other: readonly unknown[]): { head: number; tail: number } {
  const shorter = Math.min(one.length, other.length);
  const head = commonHead(one, other);
  let tail = 0;
  while (head + tail < shorter && same(one[one.length - 1 - tail], other[other.length - 1 - tail])) tail++;
  return { head, tail };
}
