// What DBLOCK can lock, and when two locks clash. Locks never keep a reader out.
import { itemComparer } from '../../records/index.ts';
import type { Field } from './layout.ts';

export type LockOperator = '=' | '<=' | '>=';

interface EntryRange {
  readonly field: Field;
  readonly operator: LockOperator;
  readonly value: Uint8Array;
}

/** With no set it locks the database; with no range, the whole set. */
export interface Lock {
  readonly set?: string;
  readonly range?: EntryRange;
}

function includes({ field, operator, value }: EntryRange, bytes: Uint8Array, offset: number): boolean {
  const order = itemComparer(field.type)(bytes, offset, value, 0);
  return order === 0 || operator === (order < 0 ? '<=' : '>=');
}

/** HP's condition if `wanted` cannot be had while another holds `held`; otherwise 0. */
export function clash(wanted: Lock, held: Lock): number {
  if (!wanted.set || !held.set) return 20;
  if (wanted.set !== held.set) return 0;
  if (!held.range) return 22;
  if (!wanted.range) return 23;
  if (wanted.range.field.name !== held.range.field.name) return 24;
  return includes(wanted.range, held.range.value, 0) || includes(held.range, wanted.range.value, 0) ? 25 : 0;
}

/** Without an entry, only a lock on the whole set or database will do. */
export function covers({ set, range }: Lock, name: string, entry: Uint8Array | undefined): boolean {
  if (set !== undefined && set !== name) return false;
  return !range || (entry !== undefined && includes(range, entry, range.field.offset));
}
