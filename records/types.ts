// The types of stored items, as IMAGE's schemas, KSAM's keys and BRW's dictionary share them.

/** X any text, U upper-case text, I and J signed, K unsigned, P packed, Z zoned, R HP's real, E IEEE's. */
export type ItemLetter = 'X' | 'U' | 'I' | 'J' | 'K' | 'P' | 'Z' | 'R' | 'E';

/** One value's layout: a simple item, or one element of a compound one. */
export interface ItemType {
  readonly letter: ItemLetter;
  readonly bytes: number;
}

/** What a schema writes as `12P8`. */
export interface CountedType {
  readonly count: number;
  readonly type: ItemType;
}

/** What one unit of a schema's length is worth. Whole numbers keep every offset a small integer, and so fast. */
const UNIT_NIBBLES: Readonly<Record<ItemLetter, number>> = { X: 2, U: 2, Z: 2, P: 1, I: 4, J: 4, K: 4, R: 4, E: 4 };

/** The bytes in a schema's length. */
export const bytesOf = (letter: ItemLetter, length: number): number => (length * UNIT_NIBBLES[letter]) / 2;

export const isTextType = ({ letter }: ItemType): boolean => letter === 'X' || letter === 'U';
export const isRealType = ({ letter }: ItemType): boolean => letter === 'R' || letter === 'E';

/** Whether the codecs can read and write it. */
export function isValidType({ letter, bytes }: ItemType): boolean {
  if (letter === 'E') return bytes === 4 || bytes === 8 || bytes === 16;
  return Number.isInteger(bytes) && bytes >= (letter === 'R' ? 2 : 1);
}

/** `X20`, `12P8` */
export function itemTypeName({ letter, bytes }: ItemType, count = 1): string {
  return `${count > 1 ? count : ''}${letter}${bytes / bytesOf(letter, 1)}`;
}

/** The least and the greatest value of an I, J, K, P or Z item. J keeps to the digits that COBOL gives it. */
export function wholeRange({ letter, bytes }: ItemType): readonly [least: bigint, greatest: bigint] {
  const patterns = 1n << BigInt(8 * bytes);
  if (letter === 'K') return [0n, patterns - 1n];
  if (letter === 'I') return [-patterns / 2n, patterns / 2n - 1n];
  const binaryDigits = String(patterns / 2n).length - 1;
  const greatest = 10n ** BigInt(letter === 'J' ? binaryDigits : letter === 'P' ? 2 * bytes - 1 : bytes) - 1n;
  return [-greatest, greatest];
}

/** A whole number: a safe integer where it can be, and a BigInt only beyond that. */
export type Whole = number | bigint;

/** Undefined means junk: bytes that are no value of the type. */
export type NumberReader = (bytes: Uint8Array, offset: number) => Whole | undefined;

/** False means that the value does not fit, and nothing was written. */
export type NumberWriter = (value: Whole, bytes: Uint8Array, offset: number) => boolean;

export function narrow(value: bigint): Whole {
  const near = Number(value);
  return Number.isSafeInteger(near) ? near : value;
}
