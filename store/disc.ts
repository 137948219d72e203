import { mkdirSync, realpathSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Change, type ChangeContext } from './change.ts';
import { claimFolder } from './claim.ts';
import { DISC, makeFolder, usingFolder } from './folder.ts';
import { blockNumberIn, blocksOf } from './keys.ts';
import { openFolder } from './opening.ts';
import { checkFreeSpace } from './space.ts';
import { Store } from './store.ts';
import { AREAS, type AreaId, COUNTERS, type DiscView, type Table } from './view.ts';
import { entriesIn } from './walk.ts';

/** An area that stays readable, even if it is dropped or replaced, until it is released. */
export interface HeldArea {
  block(number: number): Buffer | undefined;
  release(): void;
}

/** Everything the host stores. Reads never wait; writes go through a `Change`. */
export class Disc implements DiscView {
  readonly folder: string;
  /** A folder for work files that need not outlive the process. It is emptied at each start. */
  readonly scratchFolder: string;
  /** Throws to refuse a change that would add these bytes to these owners. */
  limitGrowth: (growth: ReadonlyMap<string, number>) => void = () => {};
  readonly #store: Store;
  readonly #context: ChangeContext;
  readonly #release: () => void;

  /** Opens the data folder, setting it up if it is new, and clears away what the last run left unfinished. */
  static open(path: string): Promise<Disc> {
    return usingFolder(resolve(path), async () => {
      makeFolder(resolve(path));
      const folder = realpathSync(path);
      const release = await claimFolder(folder);
      let store: Store | undefined;
      try {
        store = new Store(await openFolder(folder), join(folder, DISC));
        await store.load();
        const disc = new Disc(folder, store, release);
        await disc.#dropTemporaries();
        return disc;
      } catch (error) {
        await store?.close().catch(() => {});
        release();
        throw error;
      }
    });
  }

  private constructor(folder: string, store: Store, release: () => void) {
    this.#release = release;
    this.folder = folder;
    this.scratchFolder = join(folder, DISC, 'scratch');
    this.#store = store;
    let lastId = this.row(COUNTERS, 'extent') ?? 0;
    this.#context = {
      store,
      scratchFolder: this.scratchFolder,
      claimed: new Set(),
      newId: () => ++lastId,
      admit: (growth, writeBytes) => {
        this.limitGrowth(growth);
        if (writeBytes > 0) checkFreeSpace(folder, writeBytes);
      },
    };
  }

  row<Row>(table: Table<Row>, key: string): Row | undefined {
    return this.rows(table).get(key);
  }

  /** A live view, in no promised order. */
  rows<Row>(table: Table<Row>): ReadonlyMap<string, Row> {
    return this.#store.catalogue.rows(table);
  }

  block(area: AreaId, number: number): Buffer | undefined {
    return this.#store.read(this.#store.catalogue.area(area).extent, number);
  }

  /** Every block that has been written, by number. It is for small areas, since all are read into memory. */
  async allBlocks(area: AreaId): Promise<Map<number, Buffer>> {
    await this.settled();
    const blocks = new Map<number, Buffer>();
    const { database, catalogue } = this.#store;
    for await (const entries of entriesIn(database, blocksOf(catalogue.area(area).extent))) {
      for (const [key, block] of entries) blocks.set(blockNumberIn(key), block);
    }
    return blocks;
  }

  hold(area: AreaId): HeldArea {
    const { extent } = this.#store.catalogue.area(area);
    let unpin: (() => void) | undefined = this.#store.pin(extent);
    return {
      block: (number) => this.#store.read(extent, number),
      release: () => {
        unpin?.();
        unpin = undefined;
      },
    };
  }

  bytesIn(area: AreaId): number {
    return this.row(AREAS, String(area))?.bytes ?? 0;
  }

  /** Bytes in use, by owner. */
  get usage(): ReadonlyMap<string, number> {
    return this.#store.catalogue.usage;
  }

  /** How many files each owner has, spool files and jobs included. */
  get areaCounts(): ReadonlyMap<string, number> {
    return this.#store.catalogue.areaCounts;
  }

  /** Makes the edits of the synchronous `edit` as one step, and resolves with its result once they are synced. */
  async change<Result>(edit: (change: Change) => Result): Promise<Result> {
    const change = this.begin();
    let result: Result | undefined;
    await change.commit(() => {
      result = edit(change);
    });
    return result as Result;
  }

  /** Starts a change that may stay open across awaits, and grow larger than memory. */
  begin(): Change {
    return new Change(this.#context);
  }

  /** Resolves when a snapshot taken now would hold every change that is visible. */
  settled(): Promise<void> {
    return this.#store.settled();
  }

  async close(): Promise<void> {
    await this.#store.close().finally(this.#release);
  }

  async #dropTemporaries(): Promise<void> {
    rmSync(this.scratchFolder, { recursive: true, force: true });
    mkdirSync(this.scratchFolder);
    const rows = this.rows(AREAS);
    const areas = [...rows.keys()].filter((area) => rows.get(area)?.temporary);
    if (areas.length === 0) return;
    await this.change((change) => {
      for (const area of areas) change.dropArea(Number(area));
    });
  }
}
