// Reading LevelDB itself from end to end, for a backup, a check or a migration.
import { checkedValue } from './checksum.ts';
import { type Database, failRead, type LevelSnapshot } from './database.ts';
import { type KeyRange, rowKey, rowNameIn } from './keys.ts';
import { AREAS, type AreaId, type AreaRow } from './view.ts';

const STEP_BYTES = 2 ** 20;
const STEP_ENTRIES = 4096;

export type Entry = [key: Buffer, value: Buffer];

/** Some of the keys or all, as they are now or at a snapshot. */
type Part = Partial<KeyRange> & { snapshot?: LevelSnapshot };

/** The entries as they are stored, about a megabyte at a time. */
export async function* storedEntries(database: Database, part: Part): AsyncGenerator<Entry[]> {
  const iterator = database.iterator({ ...part, highWaterMarkBytes: STEP_BYTES });
  const next = (): Promise<Entry[]> => iterator.nextv(STEP_ENTRIES).catch(failRead);
  try {
    for (let step = await next(); step.length > 0; step = await next()) yield step;
  } finally {
    await iterator.close();
  }
}

/** The entries in a range, without their checksums. Throws at one that is damaged. */
export async function* entriesIn(database: Database, part: Part): AsyncGenerator<Entry[]> {
  for await (const entries of storedEntries(database, part))
    yield entries.map(([key, stored]) => [key, checkedValue(key, stored)]);
}

export async function storedAreas(database: Database, snapshot: LevelSnapshot): Promise<Map<AreaId, AreaRow>> {
  const range = { gte: Buffer.from(rowKey(AREAS.name, '')), lt: Buffer.from(rowKey(AREAS.name, '~')) };
  const areas = new Map<AreaId, AreaRow>();
  for await (const entries of entriesIn(database, { ...range, snapshot })) {
    for (const [key, value] of entries) areas.set(Number(rowNameIn(key.toString()).name), JSON.parse(value.toString()));
  }
  return areas;
}
