// Reading LevelDB itself from end to end, for a backup or a check.
import type { Database } from './folder.ts';
import { type KeyRange, rowKey, rowNameIn } from './keys.ts';
import { AREAS, type AreaId, type AreaRow } from './view.ts';

const STEP_BYTES = 2 ** 20;
const STEP_ENTRIES = 4096;

export type Entry = [key: Buffer, value: Buffer];
export type Moment = ReturnType<Database['snapshot']>;

/** The entries in a range, about a megabyte at a time. */
export async function* entriesIn(database: Database, snapshot: Moment, range: KeyRange): AsyncGenerator<Entry[]> {
  const iterator = database.iterator({ ...range, snapshot, highWaterMarkBytes: STEP_BYTES });
  try {
    for (let step = await iterator.nextv(STEP_ENTRIES); step.length > 0; step = await iterator.nextv(STEP_ENTRIES)) {
      yield step;
    }
  } finally {
    await iterator.close();
  }
}

export async function storedAreas(database: Database, snapshot: Moment): Promise<Map<AreaId, AreaRow>> {
  const range = { gte: rowKey(AREAS.name, ''), lt: rowKey(AREAS.name, '~') };
  const rows = await database.iterator({ ...range, snapshot }).all();
  return new Map(rows.map(([key, value]) => [Number(rowNameIn(key.toString()).name), JSON.parse(value.toString())]));
}
