// The free space of the real disc: keeping a reserve, and getting back what purged files took.
import { spawnSync } from 'node:child_process';
import { type StatsFs, statfsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from './database.ts';
import { ALL_BLOCKS, blocksOf } from './keys.ts';
import { discErrors } from './messages.ts';

/** LevelDB can refuse all writes after one has failed, and needs room to compact, so growth stops this far short. */
export const RESERVE_BYTES = 48 * 2 ** 20;
/** If something else takes the reserve, even a purge stops this far short. */
const LEAST_FREE_BYTES = 2 ** 20;
const WORTH_COMPACTING_BYTES = 64 * 2 ** 10;
/** LevelDB merges its newest tables when there are this many, and those of level n when they exceed 10^n MB. */
const NEW_TABLES = 4;
const MERGING_PATIENCE_MS = 5000;
const POLL_MS = 5;
const USUAL_UNIT_BYTES = 4096;

/** `level` hides the methods that only its LevelDB backend has. */
interface Compacting {
  approximateSize(start: Buffer, end: Buffer): Promise<number>;
  compactRange(start: Buffer, end: Buffer): Promise<void>;
  getProperty(name: string): string;
}

const unitsByFolder = new Map<string, number>();

/**
 * Linux counts free space in units of `frsize`, which Node 20 does not pass on. `bsize` is the best size for a
 * transfer: mostly the same, but 256 times as much on a folder that is shared with a virtual machine.
 */
function unitBytes(folder: string, { bsize, frsize }: StatsFs & { frsize?: number }): number {
  if (process.platform !== 'linux' || bsize <= USUAL_UNIT_BYTES) return frsize || bsize;
  const ask = (): number => Number(spawnSync('stat', ['-f', '-c', '%S', folder], { encoding: 'utf8' }).stdout);
  const unit = frsize || unitsByFolder.get(folder) || ask() || bsize;
  unitsByFolder.set(folder, unit);
  return unit;
}

export function freeBytes(folder: string): number {
  const stats = statfsSync(folder);
  return stats.bavail * unitBytes(folder, stats);
}

/** Throws unless `bytes` more can be written without eating into the reserve. */
export function checkFreeSpace(folder: string, bytes: number): void {
  if (freeBytes(folder) - bytes < RESERVE_BYTES) throw discErrors.full();
}

export class DiscSpace {
  readonly #database: Compacting;
  readonly #folder: string;
  /** A write has failed, and may have left half a record in LevelDB's log. */
  #torn = false;
  #reclaiming: Promise<void> = Promise.resolve();

  constructor(database: Database, folder: string) {
    this.#database = database as unknown as Compacting;
    this.#folder = folder;
  }

  /** Whether the reserve is near enough for purged space to be missed. */
  get isShort(): boolean {
    return freeBytes(this.#folder) < 2 * RESERVE_BYTES;
  }

  /** Throws unless anything at all may be written. */
  checkWritable(): void {
    if (freeBytes(this.#folder) < (this.#torn ? RESERVE_BYTES : LEAST_FREE_BYTES)) throw discErrors.completelyFull();
  }

  /** Every write to LevelDB goes through here. Throws a HostError if it cannot be made. */
  async write(write: () => Promise<void>): Promise<void> {
    this.checkWritable();
    try {
      // Whatever followed half a record would be lost at the next start.
      if (this.#torn) await this.#startNewLog();
      this.#torn = false;
      await write();
    } catch (error) {
      this.#torn = true;
      throw discErrors.writeFailed(error as Error);
    }
  }

  /** LevelDB keeps erased blocks until it happens to compact them. This compacts all that lie between live extents. */
  reclaim(liveExtents: () => number[]): Promise<void> {
    this.#reclaiming = this.#reclaiming.then(() => this.#compactBetween(liveExtents())).catch(() => {});
    return this.#reclaiming;
  }

  /** Closing undoes a merge that is under way, so a series of short commands would start the same one for ever. */
  async finishMerging(): Promise<void> {
    const deadline = performance.now() + MERGING_PATIENCE_MS;
    while (this.#wantsMerging && !this.isShort && performance.now() < deadline) await sleep(POLL_MS);
  }

  get #wantsMerging(): boolean {
    const levels = [...this.#database.getProperty('leveldb.stats').matchAll(/^ *(\d) +(\d+) +(\d+)/gm)];
    return levels.some(([, level, tables, megabytes]) =>
      level === '0' ? Number(tables) >= NEW_TABLES : Number(megabytes) > 10 ** Number(level),
    );
  }

  async #compactBetween(extents: readonly number[]): Promise<void> {
    if (freeBytes(this.#folder) < RESERVE_BYTES / 2) return;
    await this.#startNewLog();
    let start = ALL_BLOCKS.gte;
    for (const { gte, lt } of [...extents.toSorted((a, b) => a - b).map(blocksOf), { gte: ALL_BLOCKS.lt, lt: start }]) {
      const wasted = gte.equals(start) ? 0 : await this.#database.approximateSize(start, gte);
      if (wasted >= WORTH_COMPACTING_BYTES) await this.#database.compactRange(start, gte);
      start = lt;
    }
  }

  /** Compacting any range, even an empty one, first moves the log's contents into a table. */
  #startNewLog(): Promise<void> {
    return this.#database.compactRange(Buffer.of(0), Buffer.of(0));
  }
}
