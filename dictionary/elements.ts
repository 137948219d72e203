// The size and the type of a dictionary's element.

import { DATE, INTEGER, MAX_DECIMALS, REAL, TIME, type ValueType } from '../base/index.ts';
import type { ItemType } from '../records/index.ts';
import type { Element } from './dictionary.ts';

/** The bytes of one value of an element. Lengths count bytes, nibbles or halfwords, by type. */
export function subItemBytes({ storage: { type, length } }: Pick<Element, 'storage'>): number {
  return 'XUZ'.includes(type) ? length : type === 'P' ? length / 2 : length * 2;
}

/** How one value of an element is stored. */
export function itemTypeOf(element: Element): ItemType {
  return { letter: element.storage.type, bytes: subItemBytes(element) };
}

/** The bytes of a whole element, which may be an array. */
export function elementBytes(element: Pick<Element, 'storage' | 'count'>): number {
  return element.count * subItemBytes(element);
}

/**
 * How a nullable element holds NO_VALUE; undefined for any other. The bytes are no number of the type: blanks in P and
 * Z, and every bit but the sign in J and E, which is beyond J's range and is IEEE's not-a-number. As a KSAM key they
 * come after every number, where BRW sorts NO_VALUE too.
 * Deviation: a NULLABLE item can hold NO_VALUE, where HP's BRW had nulls only from SQL.
 */
export function noValueBytes(element: Pick<Element, 'storage' | 'nullable'>): Uint8Array | undefined {
  if (!element.nullable) return undefined;
  const bytes = new Uint8Array(subItemBytes(element));
  return 'PZ'.includes(element.storage.type) ? bytes.fill(0x20) : bytes.fill(0xff).with(0, 0x7f);
}

/**
 * The BRW type of one value of an element.
 * Unverified: a stored whole number has type I if it has at most 9 digits or 32 bits.
 */
export function valueTypeOf({ storage: { type, length }, decimals, date, time }: Element): ValueType {
  if (date) return DATE;
  if (time) return TIME;
  if (type === 'X' || type === 'U') return { kind: 'S', length };
  if (type === 'R' || type === 'E') return REAL;
  const small = length <= (type === 'Z' ? 9 : type === 'P' ? 10 : 2);
  return small && decimals === undefined ? INTEGER : { kind: 'N', decimals: Math.min(decimals ?? 0, MAX_DECIMALS) };
}
