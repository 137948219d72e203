// Finds the rows of a work file whose common items equal those of the rows joined so far.
// Deviation: HP sorted both files and searched the second; a hash table finds the same rows with no sort.
import type { Step } from '../compiler/plan.ts';
import type { Expression } from '../language/expression.ts';
import { type Cell, layOutCells, rowBytes } from './cells.ts';
import { type Page, viewOf } from './pool.ts';
import { type Context, plainPlace, rowWriter } from './row-writer.ts';
import type { Slot, Within } from './slots.ts';
import type { Meter } from './statistics.ts';
import type { WorkFile } from './work-file.ts';

/** One side's common items, as one run of cells. */
class JoinKey {
  readonly view: DataView;
  readonly length: number;
  readonly #cell: Within | undefined;
  readonly #write: (at: number) => void;

  constructor(context: Context, values: readonly Expression[]) {
    const cells = layOutCells(values.map(({ type }) => ({ name: '', type })));
    this.length = rowBytes(cells);
    const bytes = Buffer.alloc(this.length + 4);
    this.#cell = values.length === 1 ? plainPlace(context, values[0] as Expression, cells[0] as Cell)?.cell : undefined;
    this.view = this.#cell ? context.pool.view : viewOf(bytes);
    this.#write = rowWriter(context, values, cells, bytes);
  }

  /** Where the current row's key starts in `view`. */
  locate(): number {
    if (this.#cell !== undefined) return this.#cell.slot.offset + this.#cell.at;
    this.#write(0);
    return 0;
  }
}

/** Keeps those bytes of a little-endian word that lie within the `left` bytes that remain. */
function within(word: number, left: number): number {
  return left >= 4 ? word : word << (32 - 8 * left);
}

function hashOf(view: DataView, at: number, length: number): number {
  let hash = 0;
  for (let byte = 0; byte < length; byte += 4) {
    hash = Math.imul(hash ^ within(view.getInt32(at + byte, true), length - byte), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  hash = Math.imul(hash, 0x85ebca6b);
  return hash ^ (hash >>> 16);
}

function sameBytes(one: DataView, at: number, other: DataView, otherAt: number, length: number): boolean {
  for (let byte = 0; byte < length; byte += 4) {
    const differing = one.getInt32(at + byte, true) ^ other.getInt32(otherAt + byte, true);
    if (within(differing, length - byte) !== 0) return false;
  }
  return true;
}

/** An entry is a row's hash and then its address. */
const ENTRY = 2;
/** A smaller index stays in the processor's cache by itself. */
const LARGE_INDEX_ROWS = 20_000;
const ROWS_WARMED_PER_KEY = 16;

/** How many rows `warm` takes at a time. */
export const WARM_ROWS = 128;

export class Search {
  readonly file: WorkFile;
  /** Whether the file is the open side of its join. */
  readonly open: boolean;
  readonly #slot: Slot;
  readonly #meter: Meter;
  readonly #left: JoinKey;
  readonly #right: JoinKey;
  #pages: readonly Page[] = [];
  /** Where each bucket's entries start, and so where those of the bucket before it end. */
  #starts = new Int32Array(2);
  #mask = 0;
  #entries = new Int32Array(0);
  readonly #warmHashes = new Int32Array(WARM_ROWS);
  readonly #warmStarts = new Int32Array(WARM_ROWS);
  readonly #warmRows = new Int32Array(WARM_ROWS * ROWS_WARMED_PER_KEY);

  constructor(context: Context, file: WorkFile, slot: Slot, { equalities, open }: Step, meter: Meter) {
    this.file = file;
    this.open = open;
    this.#slot = slot;
    this.#meter = meter;
    const side = (name: 'left' | 'right'): JoinKey =>
      new JoinKey(
        context,
        equalities.map((equality) => equality[name]),
      );
    this.#left = side('left');
    this.#right = side('right');
  }

  /** Makes `pages` the part of the file that is searched. */
  load(pages: readonly Page[]): void {
    this.#meter.start();
    for (const page of this.#pages) this.file.pool.unpin(page);
    this.#pages = pages;
    this.#index(this.file.pinRows(pages));
    this.#meter.stop();
  }

  #index(addresses: Int32Array): void {
    const mask = 2 ** Math.floor(Math.log2(addresses.length + 1)) - 1;
    const hashes = this.#hashesOf(addresses);
    this.#mask = mask;
    this.#starts = bucketEnds(hashes, mask);
    this.#entries = dealEntries(addresses, hashes, this.#starts, mask);
  }

  #hashesOf(addresses: Int32Array): Int32Array {
    const key = this.#right;
    const hashes = new Int32Array(addresses.length);
    this.#slot.missing = false;
    for (let row = 0; row < addresses.length; row++) {
      this.#slot.offset = addresses[row] as number;
      hashes[row] = hashOf(key.view, key.locate(), key.length);
    }
    return hashes;
  }

  /** Points the slot at each matching row in turn, and calls `visit`. */
  each(visit: () => void): void {
    const left = this.#left;
    const right = this.#right;
    const entries = this.#entries;
    const at = left.locate();
    const hash = hashOf(left.view, at, left.length);
    const end = this.#starts[(hash & this.#mask) + 1] as number;
    for (let entry = this.#starts[hash & this.#mask] as number; entry < end; entry += ENTRY) {
      if (entries[entry] !== hash) continue;
      this.#slot.offset = entries[entry + 1] as number;
      if (!sameBytes(left.view, at, right.view, right.locate(), left.length)) continue;
      this.#meter.records++;
      visit();
    }
  }

  /**
   * Brings into the processor's cache what the next `count` rows of `outer` will need. It changes no result. A lookup
   * waits for memory three times in turn; made stage by stage for many rows, the waits overlap.
   */
  warm(outer: Slot, first: number, count: number, outerRowBytes: number): void {
    if (this.#entries.length < ENTRY * LARGE_INDEX_ROWS) return;
    const left = this.#left;
    const hashes = this.#warmHashes;
    const firsts = this.#warmStarts;
    for (let row = 0; row < count; row++) {
      outer.offset = first + row * outerRowBytes;
      hashes[row] = hashOf(left.view, left.locate(), left.length);
    }
    for (let row = 0; row < count; row++) firsts[row] = this.#starts[(hashes[row] as number) & this.#mask] as number;
    for (let row = 0; row < count; row++) this.#warmRows[row] = this.#entries[firsts[row] as number] ?? 0;
    this.file.touch(this.#warmRows, this.#likelyRows(count));
  }

  #likelyRows(count: number): number {
    const entries = this.#entries;
    let found = 0;
    for (let row = 0; row < count; row++) {
      const hash = this.#warmHashes[row] as number;
      const start = this.#warmStarts[row] as number;
      const end = Math.min(this.#starts[(hash & this.#mask) + 1] as number, start + ENTRY * ROWS_WARMED_PER_KEY);
      for (let entry = start; entry < end; entry += ENTRY) {
        if (entries[entry] === hash) this.#warmRows[found++] = entries[entry + 1] as number;
      }
    }
    return found;
  }
}

function bucketEnds(hashes: Int32Array, mask: number): Int32Array<ArrayBuffer> {
  const ends = new Int32Array(mask + 2);
  for (let row = 0; row < hashes.length; row++) (ends[(hashes[row] as number) & mask] as number) += ENTRY;
  for (let bucket = 1; bucket < ends.length; bucket++) (ends[bucket] as number) += ends[bucket - 1] as number;
  return ends;
}

/** Fills each bucket from its end, which keeps the file's order and turns `ends` into the buckets' starts. */
function dealEntries(
  addresses: Int32Array,
  hashes: Int32Array,
  ends: Int32Array,
  mask: number,
): Int32Array<ArrayBuffer> {
  const entries = new Int32Array(ENTRY * addresses.length);
  for (let row = addresses.length - 1; row >= 0; row--) {
    const hash = hashes[row] as number;
    const entry = (ends[hash & mask] as number) - ENTRY;
    ends[hash & mask] = entry;
    entries[entry] = hash;
    entries[entry + 1] = addresses[row] as number;
  }
  return entries;
}
