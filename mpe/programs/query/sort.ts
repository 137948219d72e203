// The order of a report's entries. Their keys go through the external sorter, a little at a time.
import { END, Pool, sortKeyCoder, sortRowsPaced, WorkFile } from '../../../records/index.ts';
import type { Reservation } from '../../host/index.ts';
import { queryErrors as errors } from './messages.ts';
import type { Session } from './session.ts';
import type { Sort } from './statements.ts';

const MAX_KEY_BYTES = 256 * 2 ** 20;
const PLACE_BYTES = Uint32Array.BYTES_PER_ELEMENT;
/** The sorter holds up the other users while it sorts what fits in this much. */
const MOST_MEMORY_BYTES = 4 * 2 ** 20;
/** What the sorter needs for each row beyond three times its length, if none is to go to disc. */
const ROW_OVERHEAD_BYTES = 100;
const RUNS_MERGED_AT_ONCE = 16;

/** Places in the selection, in sorted order. Equal entries stay in the order in which they were found. */
export async function sortedOrder(
  { selection, dialogue, process }: Session,
  sorts: readonly Sort[],
  memory: Reservation,
): Promise<Uint32Array> {
  const orderBytes = selection.length * PLACE_BYTES;
  memory.resize(orderBytes);
  const order = new Uint32Array(selection.length).map((_, place) => place);
  if (sorts.length === 0) return order;
  if (sorts.reduce((bytes, { item }) => bytes + item.type.bytes, 0) * order.length > MAX_KEY_BYTES)
    throw errors.tooMany('bytes of sort keys', MAX_KEY_BYTES);

  // A row is an entry's keys and then its place, which settles ties.
  let placeAt = 0;
  const parts = sorts.map(({ item, descending }) => {
    const coder = sortKeyCoder(item.type);
    placeAt += coder.width;
    return { item, coder, offset: placeAt - coder.width, bytes: coder.width, descending };
  });
  const rowBytes = placeAt + PLACE_BYTES;
  const memoryBytes = Math.min(MOST_MEMORY_BYTES, order.length * (3 * rowBytes + ROW_OVERHEAD_BYTES));
  memory.resize(orderBytes + memoryBytes);
  const pool = new Pool({
    scratch: process.host.disc.scratchFolder,
    memoryBytes,
    workBytes: Number.POSITIVE_INFINITY,
    widestRow: rowBytes,
    filesAtOnce: RUNS_MERGED_AT_ONCE,
  });
  try {
    const file = new WorkFile(pool, rowBytes);
    for (const place of order) {
      await dialogue.pace();
      const entry = selection.get(place)?.entry;
      if (!entry) continue;
      const row = file.append();
      for (const { item, coder, offset } of parts) coder.encode(entry, item.offset, pool.bytes.subarray(row + offset));
      pool.view.setUint32(row + placeAt, place);
    }
    file.close();
    const rows = await sortRowsPaced(file, [...parts, { offset: placeAt, bytes: PLACE_BYTES }], () => dialogue.pace());
    for (let at = 0, row = rows.next(); row !== END; row = rows.next()) {
      order[at++] = pool.view.getUint32(row + placeAt);
      await dialogue.pace();
    }
    return order.subarray(0, file.rows);
  } finally {
    pool.close();
    memory.resize(orderBytes);
  }
}
