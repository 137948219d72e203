// Finds the breaks between sorted rows. HP ALLBASE/BRW Reference Manual, "Sorts and Breaks".
import type { ValueReader } from '../../base/index.ts';
import { type BreakPlan, weightsOf } from '../plan/index.ts';
import { type Cell, cellBytes } from '../rows/index.ts';
import type { RowPlace } from './layout-values.ts';
import { groupReader } from './sort-levels.ts';

/** The outermost level, from 1, at which two rows differ; one more than the last level if they do not. */
export type BreakFinder = (one: RowPlace, other: RowPlace) => number;

interface Level {
  readonly at: number;
  /** Rows that agree in this many bytes have no break. */
  readonly bytes: number;
  /** For a break on part of a value, where unlike bytes may still be one group: the group of the value at a place. */
  readonly group: ValueReader | undefined;
}

export function breakFinder(breaks: readonly BreakPlan[], cells: readonly Cell[], language: string): BreakFinder {
  const levels = breaks.map(({ item, degree }) =>
    levelOf(cells.find(({ name }) => name === item) as Cell, degree, language),
  );
  return (one, other) => {
    for (let level = 0; level < levels.length; level++) {
      const { at, bytes, group } = levels[level] as Level;
      const here = one.offset + at;
      const there = other.offset + at;
      if (sameBytes(one.view, here, other.view, there, bytes)) continue;
      if (!group || group(one.bytes, here) !== group(other.bytes, there)) return level + 1;
    }
    return levels.length + 1;
  };
}

/** Starts from the end, where sorted values differ most often. */
function sameBytes(one: DataView, here: number, other: DataView, there: number, count: number): boolean {
  let rest = count;
  for (; rest >= 4; rest -= 4) {
    if (one.getInt32(here + rest - 4, true) !== other.getInt32(there + rest - 4, true)) return false;
  }
  for (; rest > 0; rest--) if (one.getUint8(here + rest - 1) !== other.getUint8(there + rest - 1)) return false;
  return true;
}

function levelOf({ type, offset: at }: Cell, degree: BreakPlan['degree'], language: string): Level {
  if (degree === undefined) return { at, bytes: cellBytes(type), group: undefined };
  if (type.kind !== 'S') return { at, bytes: cellBytes(type), group: groupReader(type, degree) };
  const weights = weightsOf(language);
  return { at, bytes: 1 + Number(degree), group: weights && leadingLetters(Number(degree), weights) };
}

function leadingLetters(count: number, weights: Uint8Array): ValueReader {
  return (bytes, at) => {
    const letters = Array.from(bytes.subarray(at + 1, at + 1 + count), (byte) => weights[byte] as number);
    return String.fromCharCode(bytes[at] as number, ...letters);
  };
}
