import { BlockMap } from './blocks.ts';
import { charge } from './catalogue.ts';
import { addToSum } from './checksum.ts';
import { discErrors } from './messages.ts';
import { SpillFile, type SpillPlace } from './spill-file.ts';
import type { BlockWrite, Commit, RowWrite, Store } from './store.ts';
import { AREAS, type AreaId, type AreaRow, COUNTERS, type DiscView, type Table } from './view.ts';

const COPY_STEP_BYTES = 4 * 2 ** 20;
const SMALL_STEP_BYTES = 2 ** 19;
/** About what the rows of a new file take, so that even an empty one needs room. */
const LABEL_BYTES = 512;
/** The stored counter runs this far ahead of the numbers in use, so that few commits need write it. */
const SPARE_IDS = 100;

/** What a change needs of the disc. */
export interface ChangeContext {
  readonly store: Store;
  readonly scratchFolder: string;
  /** Areas that some open change has touched. */
  readonly claimed: Set<AreaId>;
  newId(): number;
  /** Throws unless owners may grow by these amounts, and the real disc has room for `writeBytes`. */
  admit(growth: ReadonlyMap<string, number>, writeBytes: number): void;
}

/** One area as this change will leave it. */
interface Draft {
  readonly before: AreaRow | undefined;
  /** Its sum leaves out the blocks that are dirty or swapped out, since they may yet be edited. */
  readonly after: { -readonly [Key in keyof AreaRow]: AreaRow[Key] };
  readonly dirty: Map<number, Buffer>;
  /** Blocks in the spill file. If one is also dirty, that is its newer version. */
  readonly swapped: Map<number, SpillPlace>;
  /** The blocks already written to the shadow extent, `after.extent`. */
  readonly shadowed: Set<number>;
  dropped: boolean;
}

/**
 * Edits that become visible and durable all together, or not at all. A change reads its own edits; nobody else
 * sees them before `commit`. While it is open it has the areas it touched to itself, and another change that
 * touches one is refused. Rows are not claimed, so a change that stays open across an `await` reads and writes
 * its rows in `commit`'s callback. Every change must end in `commit` or `abandon`.
 */
export class Change implements DiscView {
  /** The memory that edited blocks take up. A large change watches it and calls `spill` or `swapOut`. */
  dirtyBytes = 0;
  /** How much has been swapped in since the last `swapOut`. */
  swappedInBytes = 0;
  readonly #disc: ChangeContext;
  readonly #drafts = new Map<AreaId, Draft>();
  readonly #rows = new Map<string, RowWrite>();
  readonly #onApplied: (() => void)[] = [];
  #spillFile: SpillFile | undefined;
  /** The last spill, and its blocks. */
  #spilling: Promise<void> | undefined;
  #inFlight: BlockMap | undefined;

  constructor(disc: ChangeContext) {
    this.#disc = disc;
  }

  row<Row>(table: Table<Row>, key: string): Row | undefined {
    const own = this.#rows.get(`${table.name}/${key}`);
    return own ? (own[2] as Row | undefined) : this.#disc.store.catalogue.rows(table).get(key);
  }

  /** The row must be plain JSON, and must not be changed afterwards. */
  put<Row>(table: Table<Row>, key: string, row: Row): void {
    this.#rows.set(`${table.name}/${key}`, [table.name, key, row]);
  }

  remove<Row>(table: Table<Row>, key: string): void {
    this.#rows.set(`${table.name}/${key}`, [table.name, key, undefined]);
  }

  newArea(owner: string, temporary = false): AreaId {
    const area = this.#disc.newId();
    this.#open(area, undefined, { extent: area, bytes: 0, sum: 0, owner, temporary });
    return area;
  }

  alterArea(area: AreaId, settings: Partial<Pick<AreaRow, 'owner' | 'temporary'>>): void {
    Object.assign(this.#draft(area).after, settings);
  }

  dropArea(area: AreaId): void {
    this.#draft(area).dropped = true;
  }

  block(area: AreaId, number: number): Buffer | undefined {
    const { store } = this.#disc;
    const draft = this.#drafts.get(area);
    if (!draft) return store.read(store.catalogue.area(area).extent, number);
    const dirty = draft.dirty.get(number) ?? this.#swapIn(draft, number);
    if (dirty) return dirty;
    const { extent } = draft.after;
    if (draft.shadowed.has(number)) return this.#inFlight?.get(extent, number) ?? store.readUncached(extent, number);
    return draft.before && store.read(draft.before.extent, number);
  }

  /** This change's own copy of a block, to edit in place until the next `spill` or `swapOut`. A new one is `size` zeros. */
  editBlock(area: AreaId, number: number, size: number): Buffer {
    const draft = this.#draft(area);
    const dirty = draft.dirty.get(number) ?? this.#swapIn(draft, number);
    if (dirty) return dirty;
    const stored = this.block(area, number);
    const block = Buffer.alloc(stored?.length ?? size);
    stored?.copy(block);
    // A large change would fill the cache with the blocks that it replaces.
    if (draft.before && (this.#spillFile || this.dirtyBytes > SMALL_STEP_BYTES))
      this.#disc.store.uncache(draft.before.extent, number);
    this.#setDirty(draft, number, block, stored);
    return block;
  }

  /** Takes over `block`: the caller must not change it afterwards, unless two spills have followed. */
  putBlock(area: AreaId, number: number, block: Buffer): void {
    this.#setDirty(this.#draft(area), number, block, this.block(area, number));
  }

  /** Runs when the change becomes visible, for state that is kept in memory only. */
  onApplied(action: () => void): void {
    this.#onApplied.push(action);
  }

  /**
   * Frees memory by writing the edited blocks to shadow extents. Committing then copies the rest of each such area, so
   * spill only when memory calls for it. It resolves when the spill before it has been written, so that the next
   * blocks can be made meanwhile. If this one fails, so does the next spill or the commit.
   */
  async spill(): Promise<void> {
    await this.#spilling;
    this.#admit();
    const blocks: BlockWrite[] = [];
    this.#inFlight = new BlockMap();
    for (const { before, after, dirty, swapped, shadowed } of this.#drafts.values()) {
      if (dirty.size > 0 && after.extent === before?.extent) after.extent = this.#disc.newId();
      for (const [number, block] of dirty) {
        blocks.push([after.extent, number, block]);
        after.sum = addToSum(after.sum, number, block);
        this.#inFlight.set(after.extent, number, block);
        shadowed.add(number);
        swapped.delete(number);
      }
      dirty.clear();
    }
    this.dirtyBytes = 0;
    this.#spilling = this.#disc.store.writeShadow(blocks);
    this.#spilling.catch(() => {});
  }

  /**
   * Frees memory like `spill`, for areas whose blocks may be edited again: they wait in a spill file until the commit
   * spills them. Keep no block of these areas past this call.
   */
  swapOut(areas: readonly AreaId[]): void {
    this.#admit();
    this.#spillFile ??= new SpillFile(this.#disc.scratchFolder);
    for (const { dirty, swapped } of areas.flatMap((area) => this.#drafts.get(area) ?? [])) {
      for (const [number, block] of dirty) {
        swapped.set(number, this.#spillFile.write(block, swapped.get(number)));
        dirty.delete(number);
        this.dirtyBytes -= block.length;
      }
    }
    this.swappedInBytes = 0;
  }

  /**
   * Resolves once the change is synced; if it rejects, nothing has changed. `finish` makes the last edits, with
   * no chance for another change to come between it and the commit. Unless the change has spilled or swapped out, it
   * is visible as soon as this returns.
   */
  async commit(finish?: () => void): Promise<void> {
    let written: Promise<void>;
    try {
      if (this.#spillFile) await this.#spillSwapped();
      if (this.dirtyBytes > SMALL_STEP_BYTES && this.#hasOnlyShadows()) await this.spill();
      if (this.#spilling) await this.#spilling;
      for (const draft of this.#drafts.values()) {
        if (draft.before && draft.shadowed.size > 0 && !draft.dropped) await this.#copyRest(draft.before, draft);
      }
      finish?.();
      this.#admit();
      written = this.#disc.store.commit(this.#asCommit());
    } catch (error) {
      this.abandon();
      throw error;
    }
    for (const action of this.#onApplied) action();
    this.#end();
    await written;
  }

  /** Forgets every edit. Harmless after `commit`, so it suits a `finally`. */
  abandon(): void {
    for (const { after, shadowed } of this.#drafts.values()) {
      if (shadowed.size > 0) void this.#disc.store.sweep(after.extent, this.#spilling);
    }
    this.#end();
  }

  /** If so, the last blocks can be spilled at no cost, and need not hold up others by going in one batch. */
  #hasOnlyShadows(): boolean {
    return [...this.#drafts.values()].every(({ dirty, shadowed }) => dirty.size === 0 || shadowed.size > 0);
  }

  #end(): void {
    for (const area of this.#drafts.keys()) this.#disc.claimed.delete(area);
    this.#drafts.clear();
    this.#rows.clear();
    this.#onApplied.length = 0;
    this.dirtyBytes = 0;
    this.#spillFile?.close();
    this.#spillFile = this.#spilling = this.#inFlight = undefined;
  }

  #draft(area: AreaId): Draft {
    const draft = this.#drafts.get(area);
    if (draft) return draft;
    if (this.#disc.claimed.has(area)) throw discErrors.busy();
    const before = this.#disc.store.catalogue.area(area);
    return this.#open(area, before, { ...before });
  }

  #open(area: AreaId, before: AreaRow | undefined, after: AreaRow): Draft {
    const draft: Draft = { before, after, dirty: new Map(), swapped: new Map(), shadowed: new Set(), dropped: false };
    this.#disc.claimed.add(area);
    this.#drafts.set(area, draft);
    return draft;
  }

  #setDirty(draft: Draft, number: number, block: Buffer, replaced: Buffer | undefined): void {
    if (replaced && !draft.dirty.has(number)) draft.after.sum = addToSum(draft.after.sum, number, replaced, -1);
    draft.after.bytes += block.length - (replaced?.length ?? 0);
    this.dirtyBytes += block.length - (draft.dirty.get(number)?.length ?? 0);
    draft.dirty.set(number, block);
  }

  #swapIn({ dirty, swapped }: Draft, number: number): Buffer | undefined {
    const place = swapped.get(number);
    const block = place && this.#spillFile?.read(place);
    if (!block) return undefined;
    dirty.set(number, block);
    this.dirtyBytes += block.length;
    this.swappedInBytes += block.length;
    return block;
  }

  /** In the order of their keys, which leaves LevelDB nothing to merge. */
  async #spillSwapped(): Promise<void> {
    const drafts = [...this.#drafts].filter(([, { swapped, dropped }]) => swapped.size > 0 && !dropped);
    this.swapOut(drafts.map(([area]) => area));
    for (const [, draft] of drafts) {
      const numbers = Uint32Array.from(draft.swapped.keys()).sort();
      for (const number of numbers) {
        this.#swapIn(draft, number);
        if (this.dirtyBytes >= SMALL_STEP_BYTES || number === numbers.at(-1)) await this.spill();
      }
    }
  }

  #admit(): void {
    const growth = new Map<string, number>();
    let writeBytes = this.dirtyBytes;
    for (const { before, after, dropped } of this.#drafts.values()) {
      charge(growth, before, -1);
      if (!dropped) charge(growth, after, 1);
      if (!before) writeBytes += LABEL_BYTES;
    }
    this.#disc.admit(growth, writeBytes);
  }

  /** Completes a shadow extent with the blocks that this change left alone. */
  async #copyRest(before: AreaRow, { after, shadowed }: Draft): Promise<void> {
    const { store } = this.#disc;
    await store.settled();
    const rest: BlockWrite[] = [];
    const write = async (): Promise<void> => {
      this.#disc.admit(new Map(), COPY_STEP_BYTES);
      await store.writeShadow(rest.splice(0));
    };
    let bytes = 0;
    for await (const [number, block] of store.blocksBut(before.extent, shadowed)) {
      rest.push([after.extent, number, block]);
      bytes += block.length;
      if (bytes < COPY_STEP_BYTES) continue;
      bytes = 0;
      await write();
    }
    if (rest.length > 0) await write();
  }

  #asCommit(): Commit {
    const rows = [...this.#rows.values()];
    const blocks: BlockWrite[] = [];
    const adopted: number[] = [];
    const released: number[] = [];
    let durable = rows.length > 0;
    for (const [area, { before, after, dirty, shadowed, dropped }] of this.#drafts) {
      const sum = [...dirty].reduce((total, [number, block]) => addToSum(total, number, block), after.sum);
      rows.push([AREAS.name, String(area), dropped ? undefined : { ...after, sum }]);
      durable ||= !after.temporary || before?.temporary === false;
      if (before && (dropped || after.extent !== before.extent)) released.push(before.extent);
      if (shadowed.size > 0) (dropped ? released : adopted).push(after.extent);
      if (!dropped) for (const [number, block] of dirty) blocks.push([after.extent, number, block]);
    }
    const id = this.#drafts.size > 0 ? this.#disc.newId() : 0;
    if (id > (this.row(COUNTERS, 'extent') ?? 0)) rows.push([COUNTERS.name, 'extent', id + SPARE_IDS]);
    return { rows, blocks, adopted, released, durable };
  }
}
