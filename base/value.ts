// The six types, and how their values are held while a report runs.
// HP ALLBASE/BRW Reference Manual, "Numbers", "Strings", "Dates", "Time" and "Exception Handling".

export const MAX_DECIMALS = 6;
export const MAX_STRING_LENGTH = 255;

export type ValueType =
  | { readonly kind: 'S'; readonly length: number }
  | { readonly kind: 'N'; readonly decimals: number }
  | { readonly kind: 'I' | 'R' | 'D' | 'T' };

export type TypeKind = ValueType['kind'];

export const INTEGER: ValueType = { kind: 'I' };
export const REAL: ValueType = { kind: 'R' };
export const DATE: ValueType = { kind: 'D' };
export const TIME: ValueType = { kind: 'T' };

export const TYPE_NAMES: Readonly<Record<TypeKind, string>> = {
  N: 'a number',
  I: 'an integer',
  R: 'a real',
  S: 'a string',
  D: 'a date',
  T: 'a time',
};

/** Stands where a value is missing or could not be computed. There is one of each, so compare with `===`. */
export interface Exception {
  readonly name: 'OVERFLOW' | 'DIVIDE_BY_ZERO' | 'INDEXVIOLATION' | 'INVALID_VALUE' | 'NO_VALUE';
  /** Its status byte in a record, where 0 marks a proper value. Exceptions sort in this order, after all values. */
  readonly code: number;
}

export const OVERFLOW: Exception = { name: 'OVERFLOW', code: 1 };
export const DIVIDE_BY_ZERO: Exception = { name: 'DIVIDE_BY_ZERO', code: 2 };
export const INDEXVIOLATION: Exception = { name: 'INDEXVIOLATION', code: 3 };
export const INVALID_VALUE: Exception = { name: 'INVALID_VALUE', code: 4 };
export const NO_VALUE: Exception = { name: 'NO_VALUE', code: 5 };
export const EXCEPTIONS: readonly Exception[] = [OVERFLOW, DIVIDE_BY_ZERO, INDEXVIOLATION, INVALID_VALUE, NO_VALUE];

/** A whole count of the last decimal place: a number while that is a safe integer, and only beyond that a BigInt. */
export type Units = number | bigint;

/**
 * | Type | Held as |
 * |---|---|
 * | N | `Units` of its type's decimals: 12.50 with 2 decimals is 1250 |
 * | I, R | the number, never -0, NaN or infinite |
 * | S | Unicode text of Roman-8 characters; an item's has no trailing blanks |
 * | D | the number YYYYMMDD |
 * | T | seconds since midnight |
 */
export type Value = Units | string | Exception;

export type ValueReader = (bytes: Uint8Array, at: number) => Value;

export function isException(value: Value): value is Exception {
  return typeof value === 'object';
}

/** Any exception but NO_VALUE. */
export function isError(value: Value): value is Exception {
  return isException(value) && value !== NO_VALUE;
}

/** The exception for a status byte other than 0. */
export function exceptionOf(code: number): Exception {
  return EXCEPTIONS[code - 1] ?? INVALID_VALUE;
}

export function isNumeric({ kind }: ValueType): boolean {
  return kind === 'N' || kind === 'I' || kind === 'R';
}

export function decimalsOf(type: ValueType): number {
  return type.kind === 'N' ? type.decimals : 0;
}

export const BLANK = 0x20;

/** Drops trailing blanks, and no other white space. */
export function trimBlanks(text: string): string {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) === BLANK) end--;
  return end === text.length ? text : text.slice(0, end);
}
