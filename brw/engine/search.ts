// Finds the rows of a work file whose common items equal those of the rows joined so far.
// Deviation: HP sorted both files of a join and searched the second; a hash table finds the same rows with no sort.

import { viewOf } from '../../base/index.ts';
import type { Page } from '../../records/index.ts';
import type { Expression } from '../language/index.ts';
import type { Step } from '../plan/index.ts';
import { type Cell, layOutCells, rowBytes } from '../rows/index.ts';
import { ENTRY, HashIndex, MANY_ROWS } from './hash-index.ts';
import { type Context, plainPlace, rowWriter } from './row-writer.ts';
import type { Slot, Within } from './slots.ts';
import type { Meter } from './statistics.ts';
import type { WorkTable } from './work-table.ts';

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

const NO_ROWS = new Int32Array(0);

export interface Visitor {
  /** Called at each row of a step. */
  readonly visit: () => void;
  /** Called after the step's last row for the current rows of the steps before it. */
  readonly endRow?: () => void;
}

export class Search {
  readonly file: WorkTable;
  /** Whether the file is the open side of its join. */
  readonly open: boolean;
  readonly #slot: Slot;
  readonly #meter: Meter;
  readonly #left: JoinKey;
  readonly #right: JoinKey;
  #pages: readonly Page[] = [];
  #index = new HashIndex(NO_ROWS, NO_ROWS);
  readonly #outerRows = new Int32Array(MANY_ROWS);
  readonly #outerHashes = new Int32Array(MANY_ROWS);

  constructor(context: Context, file: WorkTable, slot: Slot, { equalities, open }: Step, meter: Meter) {
    this.file = file;
    this.open = open;
    this.#slot = slot;
    this.#meter = meter;
    const side = (name: 'left' | 'right'): Expression[] => equalities.map((equality) => equality[name]);
    this.#left = new JoinKey(context, side('left'));
    this.#right = new JoinKey(context, side('right'));
  }

  /** Makes `pages` the part of the file that is searched. */
  load(pages: readonly Page[]): void {
    this.#meter.start();
    for (const page of this.#pages) this.file.pool.unpin(page);
    this.#pages = pages;
    const addresses = this.file.pinRows(pages);
    this.#index = new HashIndex(addresses, this.#hashesOf(addresses));
    this.#meter.stop();
  }

  #hashesOf(addresses: Int32Array): Int32Array {
    const key = this.#right;
    const hashes = new Int32Array(addresses.length);
    for (let row = 0; row < addresses.length; row++) {
      this.#slot.offset = addresses[row] as number;
      hashes[row] = hashOf(key.view, key.locate(), key.length);
    }
    return hashes;
  }

  /** Points the slot at each row that matches the current one, and calls `visit`. */
  each(visit: () => void): void {
    const left = this.#left;
    this.#visitMatches(hashOf(left.view, left.locate(), left.length), visit);
  }

  /**
   * The same for up to MANY_ROWS rows of another work file, which follow one another from where `outer` points. It is
   * much quicker than one after another.
   */
  eachOfMany(outer: Slot, count: number, rowBytes: number, { visit, endRow }: Visitor): void {
    const sifted = this.#sift(outer, count, rowBytes);
    this.#index.warm(this.#outerHashes, sifted, this.file);
    for (let row = 0; row < sifted; row++) {
      outer.offset = this.#outerRows[row] as number;
      this.#visitMatches(this.#outerHashes[row] as number, visit);
      endRow?.();
    }
  }

  /** Notes the rows and their hashes, and counts them. Only an open join has a use for those that cannot match. */
  #sift(outer: Slot, count: number, rowBytes: number): number {
    const left = this.#left;
    const keepsAll = Number(this.open);
    let kept = 0;
    for (let row = 0; row < count; row++, outer.offset += rowBytes) {
      const hash = hashOf(left.view, left.locate(), left.length);
      this.#outerRows[kept] = outer.offset;
      this.#outerHashes[kept] = hash;
      kept += this.#index.mayHave(hash) | keepsAll;
    }
    return kept;
  }

  #visitMatches(hash: number, visit: () => void): void {
    const left = this.#left;
    const right = this.#right;
    const { entries } = this.#index;
    const at = left.locate();
    for (let entry = this.#index.start(hash), end = this.#index.end(hash); entry < end; entry += ENTRY) {
      if (entries[entry] !== hash) continue;
      this.#slot.offset = entries[entry + 1] as number;
      if (!sameBytes(left.view, at, right.view, right.locate(), left.length)) continue;
      this.#meter.records++;
      visit();
    }
  }
}
