// The integrity check of the block store: rows, areas and extents must account for each other.
import { storeFaults } from '../messages/disc.ts';
import type { Database } from './folder.ts';
import { ALL_BLOCKS, ALL_GARBAGE, ALL_ROWS, extentIn, rowNameIn } from './keys.ts';
import type { AreaId } from './view.ts';
import { entriesIn, type Moment, storedAreas } from './walk.ts';

/** A label names its area in the same way wherever it is kept: in a file's row, a spool file's or a job's. */
const AREA_MENTION = /"area":(\d+)/g;

/** The row that names each area. */
async function areaUsers(database: Database, snapshot: Moment): Promise<Map<AreaId, string>> {
  const users = new Map<AreaId, string>();
  for await (const entries of entriesIn(database, snapshot, ALL_ROWS)) {
    for (const [key, value] of entries) {
      for (const [, area] of value.toString().matchAll(AREA_MENTION))
        users.set(Number(area), Object.values(rowNameIn(key.toString())).join(' '));
    }
  }
  return users;
}

async function extentSizes(database: Database, snapshot: Moment): Promise<Map<number, number>> {
  const sizes = new Map<number, number>();
  for await (const entries of entriesIn(database, snapshot, ALL_BLOCKS)) {
    for (const [key, block] of entries) sizes.set(extentIn(key), (sizes.get(extentIn(key)) ?? 0) + block.length);
  }
  return sizes;
}

/** What is wrong; nothing if the store is sound. It reads every block. */
export async function auditStore(database: Database, snapshot: Moment): Promise<string[]> {
  const areas = await storedAreas(database, snapshot);
  const users = await areaUsers(database, snapshot);
  const sizes = await extentSizes(database, snapshot);
  const garbage = new Set((await database.keys({ ...ALL_GARBAGE, snapshot }).all()).map(extentIn));
  const faults = [...users].filter(([area]) => !areas.has(area)).map(([, user]) => storeFaults.noArea(user));
  for (const [area, { extent, bytes, temporary }] of areas) {
    const [user, stored = 0] = [users.get(area), sizes.get(extent)];
    if (!user && !temporary) faults.push(storeFaults.unusedArea(area));
    if (stored !== bytes || garbage.has(extent))
      faults.push(storeFaults.wrongSize(user ?? `area ${area}`, bytes, stored));
    sizes.delete(extent);
  }
  return [...faults, ...[...sizes.keys()].filter((extent) => !garbage.has(extent)).map(storeFaults.strayBlocks)];
}
