import { BlockCache, BlockMap } from './blocks.ts';
import { Catalogue } from './catalogue.ts';
import { checkedValue } from './checksum.ts';
import { type Database, failRead, readValue } from './database.ts';
import { ALL_GARBAGE, ALL_ROWS, blockKey, blockNumberIn, blocksOf, extentIn, garbageKey, rowKey } from './keys.ts';
import { discErrors } from './messages.ts';
import type { DiscSpace } from './space.ts';
import { AREAS } from './view.ts';
import { entriesIn } from './walk.ts';
import { type Write, Writer } from './writer.ts';

const CACHE_BYTES = 32 * 2 ** 20;
const READ_STEP_BYTES = 2 ** 17;
/** While others have committed within this time, they are not kept waiting behind more than this much of a spill. */
const BUSY_MS = 200;
const SHARED_STEP_BYTES = 2 ** 19;
/** LevelDB copies a batch three times over, and the first copy holds up this thread. */
const STEP_BYTES = 2 ** 20;
const ERASE_STEP_KEYS = 4096;

export type BlockWrite = readonly [extent: number, number: number, block: Buffer];
export type RowWrite = readonly [table: string, key: string, row: unknown];

/** One atomic step. */
export interface Commit {
  readonly rows: readonly RowWrite[];
  readonly blocks: readonly BlockWrite[];
  /** Shadow extents that the rows now point to. */
  readonly adopted: readonly number[];
  /** Extents that they no longer point to. */
  readonly released: readonly number[];
  /** False if only temporary areas change, which no restart will look for. */
  readonly durable: boolean;
}

/** The commits that go to LevelDB in one write. */
class Batch {
  readonly writes: Write[] = [];
  readonly blocks = new BlockMap();
  readonly undo: RowWrite[] = [];
  readonly released: number[] = [];
  durable = false;
  settle: (error?: Error) => void = () => {};
  readonly written = new Promise<void>((resolve, reject) => {
    this.settle = (error) => (error ? reject(error) : resolve());
  });
}

/**
 * LevelDB behind a cache. A commit shows at once and is acknowledged when synced; those that arrive during
 * one write share the next, so the cost of a sync is spread over all who wait for it.
 */
export class Store {
  readonly catalogue = new Catalogue();
  readonly database: Database;
  readonly space: DiscSpace;
  readonly #writer: Writer;
  readonly #cache = new BlockCache(CACHE_BYTES);
  readonly #background = new Set<Promise<unknown>>();
  readonly #readers = new Map<number, { count: number; released: boolean }>();
  /** The extents that are being filled, and have their marks. */
  readonly #shadows = new Set<number>();
  #waiting: Batch | undefined;
  #writing: Batch | undefined;
  #closed = false;
  #hasSpilled = false;
  #lastCommit = Number.NEGATIVE_INFINITY;

  /** `path` is the LevelDB's own folder. */
  constructor(database: Database, path: string) {
    this.database = database;
    this.#writer = new Writer(database, path);
    this.space = this.#writer.space;
  }

  /** Reads the rows, and sweeps away whatever a crash left unswitched or unswept. */
  async load(): Promise<void> {
    for await (const entries of entriesIn(this.database, ALL_ROWS)) {
      for (const [key, value] of entries) this.catalogue.load(key, value);
    }
    for (const key of await this.database.keys(ALL_GARBAGE).all()) await this.#erase(extentIn(key)).catch(() => {});
  }

  read(extent: number, number: number): Buffer | undefined {
    const known =
      this.#waiting?.blocks.get(extent, number) ??
      this.#writing?.blocks.get(extent, number) ??
      this.#cache.get(extent, number);
    if (known) return known;
    const block = this.readUncached(extent, number);
    if (block) this.#cache.set(extent, number, block);
    return block;
  }

  uncache(extent: number, number: number): void {
    this.#cache.delete(extent, number);
  }

  readUncached(extent: number, number: number): Buffer | undefined {
    if (this.#closed) throw discErrors.closed();
    return readValue(this.database, blockKey(extent, number));
  }

  /** An extent's blocks in order, leaping over those that are not wanted. */
  async *blocksBut(extent: number, unwanted: ReadonlySet<number>): AsyncGenerator<[number: number, block: Buffer]> {
    const iterator = this.database.iterator({ ...blocksOf(extent), highWaterMarkBytes: READ_STEP_BYTES });
    try {
      for await (const [key, stored] of iterator) {
        let number = blockNumberIn(key);
        if (!unwanted.has(number)) yield [number, checkedValue(key, stored)];
        else if (unwanted.has(number + 1)) {
          while (unwanted.has(number)) number++;
          iterator.seek(blockKey(extent, number));
        }
      }
    } catch (error) {
      failRead(error);
    }
  }

  commit({ rows, blocks, adopted, released, durable }: Commit): Promise<void> {
    if (this.#closed) throw discErrors.closed();
    this.space.checkWritable();
    this.#lastCommit = performance.now();
    this.#waiting ??= new Batch();
    const batch = this.#waiting;
    for (const [table, name, row] of rows) {
      const key = rowKey(table, name);
      batch.writes.push(row === undefined ? [key] : [key, JSON.stringify(row)]);
      batch.undo.push([table, name, this.catalogue.set(table, name, row)]);
    }
    for (const [extent, number, block] of blocks) {
      batch.writes.push([blockKey(extent, number), block]);
      batch.blocks.set(extent, number, block);
      // A file that is saved again and again, and never read, would keep the garbage collector busy.
      if (this.#cache.get(extent, number)) this.#cache.set(extent, number, block);
    }
    for (const extent of adopted) {
      batch.writes.push([garbageKey(extent)]);
      this.#shadows.delete(extent);
    }
    for (const extent of released) {
      batch.writes.push([garbageKey(extent), '']);
      batch.released.push(extent);
    }
    batch.durable ||= durable;
    if (!this.#writing) void this.#writeBatches();
    return batch.written;
  }

  /** Writes blocks that no reader can reach yet. Their extents stay marked as garbage until a commit adopts them. */
  async writeShadow(blocks: readonly BlockWrite[]): Promise<void> {
    for (const rest = [...blocks]; rest.length > 0; ) {
      const isBusy = performance.now() - this.#lastCommit < BUSY_MS;
      await this.#writeStep(takeStep(rest, isBusy ? SHARED_STEP_BYTES : STEP_BYTES));
    }
  }

  async #writeStep(blocks: readonly BlockWrite[]): Promise<void> {
    if (this.#closed) throw discErrors.closed();
    this.#hasSpilled = true;
    // A mark in every write would make all LevelDB's new tables overlap, so that it had to merge them.
    const unmarked = [...new Set(blocks.map(([extent]) => extent))].filter((extent) => !this.#shadows.has(extent));
    const marks = unmarked.map((extent): Write => [garbageKey(extent), '']);
    const writes = blocks.map(([extent, number, block]): Write => [blockKey(extent, number), block]);
    await this.#writer.write([...marks, ...writes], true);
    for (const extent of unmarked) this.#shadows.add(extent);
  }

  /** Resolves when every commit so far has reached LevelDB, or failed. */
  async settled(): Promise<void> {
    await (this.#waiting ?? this.#writing)?.written.catch(() => {});
  }

  /** Keeps an extent's blocks from being swept until the returned function is called. */
  pin(extent: number): () => void {
    const readers = this.#readers.get(extent) ?? { count: 0, released: false };
    this.#readers.set(extent, readers);
    readers.count++;
    return () => {
      if (--readers.count > 0) return;
      this.#readers.delete(extent);
      if (readers.released) void this.sweep(extent);
    };
  }

  /** Erases an extent in the background. If that fails, its mark stays and the next start tries again. */
  async sweep(extent: number, lastWrite?: Promise<void>): Promise<void> {
    const readers = this.#readers.get(extent);
    if (readers) readers.released = true;
    if (readers || this.#closed) return;
    const erasing = Promise.allSettled([lastWrite])
      .then(() => this.#erase(extent))
      .then(() => (this.space.isShort ? this.space.reclaim(() => this.#liveExtents()) : undefined))
      .catch(() => {});
    this.#background.add(erasing);
    await erasing;
    this.#background.delete(erasing);
  }

  async close(): Promise<void> {
    while (this.#writing) await this.settled();
    this.#closed = true;
    await Promise.all(this.#background);
    // What a large change leaves to merge is often purged before it need be, and can wait for the next run.
    if (!this.#hasSpilled && this.database.status === 'open') await this.space.finishMerging();
    await this.#writer.close();
  }

  async #erase(extent: number): Promise<void> {
    this.#shadows.delete(extent);
    const keys = await this.database.keys(blocksOf(extent)).all();
    const writes = [...keys, garbageKey(extent)].map((key): Write => [key]);
    while (writes.length > 0) await this.#writer.write(writes.splice(0, ERASE_STEP_KEYS), false);
  }

  #liveExtents(): number[] {
    return [...this.catalogue.rows(AREAS).values()].map(({ extent }) => extent);
  }

  async #writeBatches(): Promise<void> {
    while (this.#waiting) {
      const batch = this.#waiting;
      this.#writing = batch;
      this.#waiting = undefined;
      try {
        await this.#writer.write(batch.writes, batch.durable);
        const sweeps = batch.released.map((extent) => this.sweep(extent));
        // Whoever purges to make room must find it there at the next command.
        if (sweeps.length > 0 && this.space.isShort) void Promise.all(sweeps).then(() => batch.settle());
        else batch.settle();
      } catch (error) {
        this.#rollBack(error as Error);
      }
    }
    this.#writing = undefined;
  }

  /** Later commits were made on top of the one that failed, so they go too, newest first. */
  #rollBack(error: Error): void {
    for (const batch of [this.#waiting, this.#writing]) {
      for (const write of batch?.undo.reverse() ?? []) this.catalogue.set(...write);
      batch?.settle(error);
    }
    this.#waiting = undefined;
    this.#cache.clear();
  }
}

function takeStep(blocks: BlockWrite[], stepBytes: number): BlockWrite[] {
  let count = 0;
  for (let bytes = 0; count < blocks.length && bytes < stepBytes; count++) bytes += blocks[count]?.[2].length ?? 0;
  return blocks.splice(0, count);
}
