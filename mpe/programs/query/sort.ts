// The order of a report's entries. It is a merge sort that pauses, so that a long one holds nobody up.
import { itemComparer } from '../../../records/order.ts';
import type { Reservation } from '../../host/memory.ts';
import { queryErrors as errors } from './messages.ts';
import type { Session } from './session.ts';
import type { Sort } from './statements.ts';

const MAX_KEY_BYTES = 256 * 2 ** 20;
const STEPS_PER_PACE = 4096;

/** Places in the selection, in sorted order. Equal entries stay in the order in which they were found. */
export async function sortedOrder(
  { selection, dialogue }: Session,
  sorts: readonly Sort[],
  memory: Reservation,
): Promise<Uint32Array> {
  memory.resize(selection.length * Uint32Array.BYTES_PER_ELEMENT);
  const order = new Uint32Array(selection.length);
  for (let at = 0; at < order.length; at++) order[at] = at;
  if (sorts.length === 0) return order;
  let width = 0;
  const parts = sorts.map(({ item: { type, offset }, descending }) => {
    width += type.bytes;
    return {
      offset,
      bytes: type.bytes,
      at: width - type.bytes,
      compare: itemComparer(type),
      sign: descending ? -1 : 1,
    };
  });
  if (width * order.length > MAX_KEY_BYTES) throw errors.tooMany('bytes of sort keys', MAX_KEY_BYTES);
  memory.resize(2 * order.byteLength + width * order.length);
  const keys = Buffer.alloc(width * order.length);
  for (const place of order) {
    const entry = selection.get(place)?.entry;
    for (const { offset, bytes, at } of parts) entry?.copy(keys, place * width + at, offset, offset + bytes);
    await dialogue.pace();
  }
  function isAfter(a: number, b: number): boolean {
    for (const { at, compare, sign } of parts) {
      const difference = compare(keys, a * width + at, keys, b * width + at);
      if (difference !== 0) return difference * sign > 0;
    }
    return false;
  }
  return mergeSort(order, isAfter, () => dialogue.pace());
}

async function mergeSort(
  unsorted: Uint32Array,
  isAfter: (a: number, b: number) => boolean,
  pace: () => Promise<void>,
): Promise<Uint32Array> {
  const { length } = unsorted;
  let from = unsorted;
  let to: Uint32Array = new Uint32Array(length);
  for (let run = 1; run < length; run *= 2) {
    for (let start = 0; start < length; start += 2 * run) {
      const middle = Math.min(start + run, length);
      const end = Math.min(middle + run, length);
      for (let at = start, left = start, right = middle; at < end; at++) {
        const takeRight = left === middle || (right < end && isAfter(from[left] as number, from[right] as number));
        to[at] = from[takeRight ? right++ : left++] as number;
        if (at % STEPS_PER_PACE === 0) await pace();
      }
    }
    [from, to] = [to, from];
  }
  return from;
}
