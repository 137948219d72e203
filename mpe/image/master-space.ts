// The record numbers of a master. Entries are scattered, so a block holds only the records that have been used,
// behind a table of slots, and a directory says which blocks are empty and which are full.

import { halfwordAt, setHalfwordAt } from '../../base/index.ts';
import type { DiscView } from '../../store/index.ts';
import type { SetLayout } from './layout.ts';
import { Header, SetFile, State } from './set-file.ts';

const MIN_RECORDS_PER_BLOCK = 16;

/** The halfwords that start a block. */
const Block = { ENTRIES: 0, PLACES: 2, SLOTS: 4 } as const;

/** A block's byte in the directory. */
const Fill = { EMPTY: 0, PARTIAL: 1, FULL: 2 } as const;
const FIRST_DIRECTORY_BLOCK = 2 ** 31;
const DIRECTORY_BYTES = 16_384;

export class MasterSpace extends SetFile {
  readonly #perBlock: number;
  readonly #recordsAt: number;

  constructor(view: DiscView, layout: SetLayout, pointerBytes: number) {
    super(view, layout, pointerBytes);
    const fitting = Math.max(MIN_RECORDS_PER_BLOCK, Math.floor(layout.blockBytes / (this.mediaBytes + 2)));
    this.#perBlock = Math.min(fitting, layout.maximum);
    this.#recordsAt = Block.SLOTS + 2 * this.#perBlock;
  }

  override get lastRecord(): number {
    return Math.max(this.capacity, this.layout.addresses);
  }

  read(record: number): boolean {
    const index = this.#blockOf(record);
    this.enter(index);
    const place = this.bytes.length > 0 ? halfwordAt(this.bytes, this.#slotOf(record, index)) : 0;
    this.at = this.#recordsAt + (place - 1) * this.mediaBytes;
    return place > 0 && this.bytes[this.at] !== State.FREE;
  }

  edit(record: number): void {
    const index = this.#blockOf(record);
    const slot = this.#slotOf(record, index);
    this.enterToEdit(index, this.#recordsAt + this.mediaBytes);
    let place = halfwordAt(this.bytes, slot);
    if (place === 0) {
      place = halfwordAt(this.bytes, Block.PLACES) + 1;
      this.makeRoom(this.#recordsAt + place * this.mediaBytes, this.#recordsAt + this.#perBlock * this.mediaBytes);
      setHalfwordAt(this.bytes, Block.PLACES, place);
      setHalfwordAt(this.bytes, slot, place);
    }
    this.at = this.#recordsAt + (place - 1) * this.mediaBytes;
  }

  neighbour(record: number, step: 1 | -1): number {
    const last = this.lastRecord;
    for (let next = record + step; next >= 1 && next <= last; next += step) {
      if (this.read(next)) return next;
      if (this.bytes.length > 0) continue;
      const index = this.#skip(Fill.EMPTY, this.#blockOf(next) + step, step);
      next = step > 0 ? index * this.#perBlock : (index + 1) * this.#perBlock + 1;
    }
    return 0;
  }

  /** Whether the block that holds a record, and its byte in the directory, are right about the number of entries. */
  blockIsSound(record: number): boolean {
    const index = this.#blockOf(record);
    let entries = 0;
    for (let slot = 1; slot <= this.#perBlock; slot++) if (this.read(index * this.#perBlock + slot)) entries++;
    const noted = this.readBlock(directoryBlockOf(index))?.[index % DIRECTORY_BYTES];
    return entries === halfwordAt(this.bytes, Block.ENTRIES) && noted === this.#fillOf(entries);
  }

  inSameBlock(record: number, other: number): boolean {
    return this.#blockOf(record) === this.#blockOf(other);
  }

  /** The first free record after `near`, wrapping round. The set must have one. */
  protected freeRecord(near: number): number {
    const last = this.lastRecord;
    for (let record = near + 1; ; record++) {
      if (record > last) record = 1;
      if (!this.read(record)) return record;
      if (halfwordAt(this.bytes, Block.ENTRIES) < this.#perBlock) continue;
      record = this.#skip(Fill.FULL, this.#blockOf(record) + 1, 1) * this.#perBlock;
    }
  }

  /** Takes a free record, and goes to it. It is all zeros after its state. */
  protected occupy(record: number, state: number): void {
    this.edit(record);
    this.bytes[this.at] = state;
    this.#tally(record, 1);
  }

  protected vacate(record: number): void {
    this.edit(record);
    this.bytes.fill(0, this.at, this.at + this.mediaBytes);
    this.#tally(record, -1);
    this.setHeader(Header.COUNT, this.count - 1);
  }

  #blockOf(record: number): number {
    return ((record - 1) / this.#perBlock) | 0;
  }

  #slotOf(record: number, index: number): number {
    return Block.SLOTS + 2 * (record - 1 - index * this.#perBlock);
  }

  #fillOf(entries: number): number {
    return entries === 0 ? Fill.EMPTY : entries === this.#perBlock ? Fill.FULL : Fill.PARTIAL;
  }

  #tally(record: number, change: 1 | -1): void {
    const before = halfwordAt(this.bytes, Block.ENTRIES);
    setHalfwordAt(this.bytes, Block.ENTRIES, before + change);
    const fill = this.#fillOf(before + change);
    if (fill === this.#fillOf(before)) return;
    const index = this.#blockOf(record);
    const size = Math.min(DIRECTORY_BYTES, this.#blockOf(this.layout.maximum) + 1);
    this.editBlock(directoryBlockOf(index), size)[index % DIRECTORY_BYTES] = fill;
  }

  /** The first block from `from` that is not filled so. It may lie just beyond either end of the set. */
  #skip(fill: number, from: number, step: 1 | -1): number {
    const last = this.#blockOf(this.lastRecord);
    let index = from;
    while (index >= 0 && index <= last) {
      const first = index - (index % DIRECTORY_BYTES);
      const directory = this.readBlock(directoryBlockOf(index));
      if (!directory && fill !== Fill.EMPTY) return index;
      if (!directory) index = step > 0 ? Math.min(first + DIRECTORY_BYTES, last + 1) : first - 1;
      for (; directory && index >= first && index < first + directory.length; index += step) {
        if (directory[index - first] !== fill) return index;
      }
    }
    return index;
  }
}

const directoryBlockOf = (index: number): number => FIRST_DIRECTORY_BLOCK + Math.floor(index / DIRECTORY_BYTES);
