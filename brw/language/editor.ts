// What the edits of numbers and of text have in common.
import type { Value } from '../../base/index.ts';

export const AFFIXES = ['prefix', 'suffix', 'negativePrefix', 'negativeSuffix'] as const;
export const ADJUSTS = ['adjustPrefix', 'adjustSuffix', 'adjustNegativePrefix', 'adjustNegativeSuffix'] as const;

/** The edits as they were specified. */
export interface Edits
  extends Readonly<Record<(typeof AFFIXES)[number], string>>,
    Readonly<Record<(typeof ADJUSTS)[number], boolean>> {
  readonly len?: number | undefined;
  readonly mask: string;
  readonly scaling: number;
  readonly decimals?: number | undefined;
  readonly rounding: 'R' | 'T' | 'C' | 'F';
  readonly zeroText: string;
  readonly justify: 'L' | 'R' | 'C';
}

/** The same with the length and the mask settled. A string's mask may stay blank. */
export type Edit = Edits & { readonly len: number };

/** Writes a value into a blank field that starts at `at`. False if it is too wide, and errors fill the field. */
export type Editor = (value: Value, line: Uint8Array, at: number) => boolean;

/** A fault in one of the edits. */
export interface EditFault {
  readonly field: keyof Edits;
  readonly message: string;
}
