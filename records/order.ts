// The order of stored values.
import { numberReader } from './numbers.ts';
import { type ItemType, isRealType, isTextType } from './types.ts';

/** Negative, zero or positive, as the first value is below, equal to or above the second. */
type ItemComparer = (a: Uint8Array, aOffset: number, b: Uint8Array, bOffset: number) => number;

export function compareBytes(a: Uint8Array, aOffset: number, b: Uint8Array, bOffset: number, length: number): number {
  for (let at = 0; at < length; at++) {
    const difference = (a[aOffset + at] as number) - (b[bOffset + at] as number);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** Text sorts by its bytes and numbers by their value. Junk sorts after every number, by its bytes. */
export function itemComparer(type: ItemType): ItemComparer {
  const byBytes: ItemComparer = (a, aOffset, b, bOffset) => compareBytes(a, aOffset, b, bOffset, type.bytes);
  if (isTextType(type) || type.letter === 'K') return byBytes;
  const read = numberReader(type);
  const real = isRealType(type);
  return (a, aOffset, b, bOffset) => {
    const first = read(a, aOffset);
    const second = read(b, bOffset);
    if (first === undefined) return second === undefined ? byBytes(a, aOffset, b, bOffset) : 1;
    if (second === undefined || first < second) return -1;
    if (first > second) return 1;
    // Long reals that share their nearest double may still differ.
    return real && first !== 0 ? Math.sign(Number(first)) * byBytes(a, aOffset, b, bOffset) || 0 : 0;
  };
}

type Ordering = (order: number) => boolean;

/** What each relation asks of the sign of a difference. NaN stands for two values that have no order and are not equal. */
export const ORDERINGS: Readonly<Record<string, Ordering> & Record<'=' | '<>' | '<' | '<=' | '>' | '>=', Ordering>> = {
  '=': (order) => order === 0,
  '<>': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};
