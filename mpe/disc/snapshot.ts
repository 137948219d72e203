import { discErrors } from '../messages/disc.ts';
import { auditStore } from './audit.ts';
import { BlockCache } from './blocks.ts';
import { openDatabase } from './folder.ts';
import { blockKey, rowKey } from './keys.ts';
import { AREAS, type AreaId, type DiscView, type Table } from './view.ts';

export interface Snapshot extends DiscView {
  /** What is wrong with the block store; nothing if it is sound. */
  audit(): Promise<string[]>;
  close(): Promise<void>;
}

/** The disc as it stands now, for a worker thread of the process that has it open. Later changes do not show. */
export async function openSnapshot(folder: string, cacheBytes = 32 * 2 ** 20): Promise<Snapshot> {
  const database = await openDatabase(folder);
  // Unless the encodings are named, level copies the options for every read.
  const options = { snapshot: database.snapshot(), fillCache: false, keyEncoding: 'buffer', valueEncoding: 'buffer' };
  const cache = new BlockCache(cacheBytes);
  const extents = new Map<AreaId, number>();

  function row<Row>(table: Table<Row>, key: string): Row | undefined {
    const value = database.getSync(rowKey(table.name, key), options);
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
    const stored = database.getSync(blockKey(extentOf(area), number), options);
    if (stored) cache.set(area, number, stored);
    return stored;
  }

  return { row, block, audit: () => auditStore(database, options.snapshot), close: () => database.close() };
}
