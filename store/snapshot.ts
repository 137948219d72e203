import { join } from 'node:path';
import { auditStore } from './audit.ts';
import { BlockCache } from './blocks.ts';
import { openDatabase, readValue } from './database.ts';
import { DISC, layoutOf } from './folder.ts';
import { inspect } from './inspect.ts';
import { blockKey, rowKey } from './keys.ts';
import { discErrors } from './messages.ts';
import { AREAS, type AreaId, type DiscView, type Table } from './view.ts';

interface Snapshot extends DiscView {
  /** What is wrong with the block store; nothing if it is sound. */
  audit(): Promise<string[]>;
  close(): Promise<void>;
}

/** What is wrong with the files of a data folder, which may be open. It reads every one of them. */
export async function inspectFolder(folder: string): Promise<readonly string[]> {
  const { faults } = layoutOf(folder);
  if (faults.length > 0) return faults;
  return (await inspect(join(folder, DISC), { witnessed: true, logs: true, thorough: true })).faults;
}

/**
 * The disc as it stands now, for a worker thread of the process that has it open. Later changes do not show. A damaged
 * table could hide a block, which would then count as zeros, so in that case every read throws.
 */
export async function openSnapshot(folder: string, cacheBytes = 32 * 2 ** 20): Promise<Snapshot> {
  const database = await openDatabase(folder);
  // Unless the encodings are named, level copies the options for every read.
  const options = { snapshot: database.snapshot(), fillCache: false, keyEncoding: 'buffer', valueEncoding: 'buffer' };
  const cache = new BlockCache(cacheBytes);
  const extents = new Map<AreaId, number>();

  const inspection = await inspect(join(folder, DISC), { witnessed: true, logs: false, thorough: false }).catch(
    (error) => database.close().then(() => Promise.reject(error)),
  );
  inspection.remember();

  function row<Row>(table: Table<Row>, key: string): Row | undefined {
    if (inspection.faults.length > 0) throw discErrors.corrupt(inspection.faults.join('; '));
    const value = readValue(database, Buffer.from(rowKey(table.name, key)), options);
    return value && JSON.parse(value.toString());
  }

  function extentOf(area: AreaId): number {
    const extent = extents.get(area) ?? row(AREAS, String(area))?.extent;
    if (extent === undefined) throw discErrors.areaGone();
    extents.set(area, extent);
    return extent;
  }

  function block(area: AreaId, number: number): Buffer | undefined {
    const cached = cache.get(area, number);
    if (cached) return cached;
    const stored = readValue(database, blockKey(extentOf(area), number), options);
    if (stored) cache.set(area, number, stored);
    return stored;
  }

  return { row, block, audit: () => auditStore(database, options.snapshot), close: () => database.close() };
}
