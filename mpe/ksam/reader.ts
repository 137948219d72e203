// Reading a KSAM file, from the disc, a snapshot or a change in progress.
// The ways to read follow HP's KSAM XL (32650-90886).
import type { RecordSource } from '../../records/index.ts';
import { type BlockReader, type FileLabel, fullName, type KsamKey } from '../files/index.ts';
import { type KsamCursor, OrderCursor, type Relation, SlotCursor, type Slots } from './cursors.ts';
import { Header, headerWord, SlotLayout } from './layout.ts';
import { ksamErrors } from './messages.ts';
import { Tree } from './tree.ts';

/** A key is named by its location. Absent, it is the primary key. */
export class KsamReader implements RecordSource {
  readonly recordBytes: number;
  readonly slots: Slots;
  readonly trees: readonly Tree[];
  readonly #name: string;

  constructor(label: FileLabel, read: BlockReader) {
    this.#name = fullName(label);
    if (!label.ksam) throw ksamErrors.notKsam(this.#name);
    this.recordBytes = label.recordBytes;
    this.slots = { read, layout: new SlotLayout(label.recordBytes), firstRecord: label.ksam.firstRecord };
    this.trees = label.ksam.keys.map((key, index) => new Tree(read, key, index));
  }

  get count(): number {
    return headerWord(this.slots.read, Header.RECORDS);
  }

  get extent(): number {
    return this.count;
  }

  key(location?: number): KsamKey {
    return this.#tree(location).key;
  }

  /** In a key's order, after the first `skipped`: FREAD, and FFINDN. */
  scan(location?: number, skipped = 0): KsamCursor {
    return new OrderCursor(this.slots, this.#tree(location)).range(skipped);
  }

  range(start: number, end: number): KsamCursor {
    return new OrderCursor(this.slots, this.#tree(undefined)).range(start, end);
  }

  /** In the order of their places in the file, which without REUSE is that of their arrival: FREADC. */
  chronological(): KsamCursor {
    return new SlotCursor(this.slots, 0, headerWord(this.slots.read, Header.SLOTS));
  }

  record(recordNumber: number): KsamCursor {
    const slot = recordNumber - this.slots.firstRecord;
    const exists = Number.isInteger(slot) && slot >= 0 && slot < headerWord(this.slots.read, Header.SLOTS);
    return new SlotCursor(this.slots, slot, exists ? slot + 1 : slot);
  }

  /**
   * FFINDBYKEY. `value` has the key's stored layout; a shorter one is generic, and is compared with the start of
   * each key. Deviation: reading a KSAM file by an equal key ends with the last match, where FREAD would read on.
   */
  find(value: Uint8Array, relation: Relation, location?: number): KsamCursor {
    const tree = this.#tree(location);
    const { key } = tree;
    if (value.length > key.size) throw ksamErrors.valueTooLong(key);
    if (value.length < key.size && tree.coder.width !== key.size) throw ksamErrors.notGeneric(key);
    return new OrderCursor(this.slots, tree).select(value, relation);
  }

  keyed(offset: number): OrderCursor | undefined {
    const tree = this.trees.find(({ key }) => key.location === offset + 1);
    return tree && new OrderCursor(this.slots, tree);
  }

  #tree(location: number | undefined): Tree {
    const tree = this.trees.find(({ key }) => location === undefined || key.location === location);
    if (tree) return tree;
    const locations = this.trees.map(({ key }) => key.location);
    throw ksamErrors.noKey(this.#name, location as number, locations);
  }
}
