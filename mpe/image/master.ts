// A master: each entry lies at its key's address, or hangs from the primary entry there in a chain of synonyms.

import { copyFewBytes, wordAt } from '../../base/index.ts';
import { compareBytes } from '../../records/index.ts';
import type { DiscView } from '../../store/index.ts';
import { type Addresser, addresser } from './address.ts';
import type { Field, SetLayout } from './layout.ts';
import { MasterSpace } from './master-space.ts';
import { State } from './set-file.ts';

export const NEXT_SYNONYM = 1;

/** The words of a chain head. */
export const Head = { COUNT: 0, LAST: 4, FIRST: 8 } as const;
const HEAD_BYTES = 12;

/** Where a chain head lies in a media record. */
export const headAt = (head: number): number => NEXT_SYNONYM + 4 + head * HEAD_BYTES;

export class Master extends MasterSpace {
  readonly key: Field;
  readonly addressOf: Addresser;
  /** Where the key starts in a media record. */
  readonly keyOffset: number;

  constructor(view: DiscView, layout: SetLayout) {
    super(view, layout, 4 + layout.heads * HEAD_BYTES);
    this.key = layout.key as Field;
    this.keyOffset = this.entryOffset + this.key.offset;
    this.addressOf = addresser(this.key, layout.addresses);
  }

  /** Goes to the entry with this key, and gives its number, or 0. */
  find(key: Uint8Array, offset: number): number {
    let record = this.addressOf(key, offset);
    if (!this.isPrimary(record)) return 0;
    while (compareBytes(this.bytes, this.at + this.keyOffset, key, offset, this.key.bytes) !== 0) {
      record = wordAt(this.bytes, this.at + NEXT_SYNONYM);
      if (record === 0 || !this.read(record)) return 0;
    }
    return record;
  }

  isPrimary(record: number): boolean {
    return this.read(record) && this.bytes[this.at] === State.PRIMARY;
  }

  /** How many keys share a primary entry's address, its own included; 0 for a secondary. */
  synonyms(record: number): number {
    let count = 0;
    for (let at = this.isPrimary(record) ? record : 0; at !== 0; at = this.word(at, NEXT_SYNONYM)) count++;
    return count;
  }

  hasDetails(record: number): boolean {
    for (let head = 0; head < this.layout.heads; head++) {
      if (this.word(record, headAt(head) + Head.COUNT) > 0) return true;
    }
    return false;
  }

  /** Adds the entry at `offset`. Its key must be new, and the set must have room. Other entries may move. */
  add(entry: Uint8Array, offset: number): number {
    const address = this.addressOf(entry, offset + this.key.offset);
    let record = address;
    this.countIn();
    if (this.isPrimary(address)) {
      record = this.freeRecord(address);
      this.setWord(this.#pointingAt(0, address), NEXT_SYNONYM, record);
      this.occupy(record, State.SECONDARY);
    } else if (this.read(address)) {
      this.#evict(address);
    } else {
      this.occupy(address, State.PRIMARY);
    }
    copyFewBytes(entry, offset, this.bytes, this.at + this.entryOffset, this.layout.entryBytes);
    return record;
  }

  /** A primary's first synonym moves into its record. */
  remove(record: number): void {
    const next = this.word(record, NEXT_SYNONYM);
    if (!this.isPrimary(record)) {
      this.setWord(this.#pointingAt(record, this.#homeOf(record)), NEXT_SYNONYM, next);
      this.vacate(record);
    } else if (next === 0) {
      this.vacate(record);
    } else {
      this.#copy(next, record);
      this.vacate(next);
    }
  }

  /** Moves a secondary out of the way, and leaves its record ready for a primary. */
  #evict(record: number): void {
    const refuge = this.freeRecord(record);
    this.setWord(this.#pointingAt(record, this.#homeOf(record)), NEXT_SYNONYM, refuge);
    this.occupy(refuge, State.SECONDARY);
    this.#copy(record, refuge);
    this.edit(record);
    this.bytes.fill(0, this.at, this.at + this.mediaBytes)[this.at] = State.PRIMARY;
  }

  /** All but the state. */
  #copy(from: number, to: number): void {
    this.read(from);
    const { bytes, at } = this;
    this.edit(to);
    copyFewBytes(bytes, at + 1, this.bytes, this.at + 1, this.mediaBytes - 1);
  }

  #homeOf(record: number): number {
    this.read(record);
    return this.addressOf(this.bytes, this.at + this.keyOffset);
  }

  /** The synonym before `record`, in the chain that starts at `primary`. Before 0 comes the last. */
  #pointingAt(record: number, primary: number): number {
    let before = primary;
    for (let next = this.word(before, NEXT_SYNONYM); next !== record && next !== 0; ) {
      before = next;
      next = this.word(before, NEXT_SYNONYM);
    }
    return before;
  }
}
