// The integrity check of the block store: rows, areas and extents must account for each other.

import { NO_BLOCKS, type Tally, tallyBlock } from './checksum.ts';
import type { Database, LevelSnapshot } from './database.ts';
import { ALL_BLOCKS, ALL_GARBAGE, ALL_ROWS, extentIn, rowNameIn } from './keys.ts';
import { storeFaults } from './messages.ts';
import type { AreaId } from './view.ts';
import { entriesIn, storedAreas } from './walk.ts';

/** A label names its area in the same way wherever it is kept: in a file's row, a spool file's or a job's. */
const AREA_MENTION = /"area":(\d+)/g;

export const areasNamedIn = (row: string): AreaId[] => [...row.matchAll(AREA_MENTION)].map(([, area]) => Number(area));

/** The row that names each area. */
async function areaUsers(database: Database, snapshot: LevelSnapshot): Promise<Map<AreaId, string>> {
  const users = new Map<AreaId, string>();
  for await (const entries of entriesIn(database, { ...ALL_ROWS, snapshot })) {
    for (const [key, value] of entries) {
      for (const area of areasNamedIn(value.toString()))
        users.set(area, Object.values(rowNameIn(key.toString())).join(' '));
    }
  }
  return users;
}

/** What is wrong; nothing if the store is sound. It reads every block. */
export async function auditStore(database: Database, snapshot: LevelSnapshot): Promise<string[]> {
  const areas = await storedAreas(database, snapshot);
  const users = await areaUsers(database, snapshot);
  const tallies = new Map<number, Tally>();
  for await (const entries of entriesIn(database, { ...ALL_BLOCKS, snapshot })) {
    for (const [key, block] of entries) tallyBlock(tallies, key, block);
  }
  const garbage = new Set((await database.keys({ ...ALL_GARBAGE, snapshot }).all()).map(extentIn));
  const faults = [...users].filter(([area]) => !areas.has(area)).map(([, user]) => storeFaults.noArea(user));
  for (const [area, { extent, bytes, sum, temporary }] of areas) {
    const [user, stored = NO_BLOCKS] = [users.get(area), tallies.get(extent)];
    if (!user && !temporary) faults.push(storeFaults.unusedArea(area));
    if (stored.bytes !== bytes || garbage.has(extent))
      faults.push(storeFaults.wrongSize(user ?? `area ${area}`, bytes, stored.bytes));
    else if (stored.sum !== sum) faults.push(storeFaults.wrongSum(user ?? `area ${area}`));
    tallies.delete(extent);
  }
  return [...faults, ...[...tallies.keys()].filter((extent) => !garbage.has(extent)).map(storeFaults.strayBlocks)];
}
