// Positions among a KSAM file's records: by their places in the file, and by a key.
import type { KeyCursor, RecordCursor } from '../../records/index.ts';
import type { BlockReader } from '../files/index.ts';
import { IN_USE, type SlotLayout, WORD_BYTES } from './layout.ts';
import { type Tree, TreeWalk } from './tree.ts';

export interface Slots {
  readonly read: BlockReader;
  readonly layout: SlotLayout;
  readonly firstRecord: number;
}

export abstract class KsamCursor implements RecordCursor {
  bytes: Buffer = Buffer.alloc(0);
  offset = 0;
  recordNumber = 0;
  readonly length: number;
  readonly #slots: Slots;

  constructor(slots: Slots) {
    this.#slots = slots;
    this.length = slots.layout.slotBytes - WORD_BYTES;
  }

  abstract next(): boolean;

  get record(): Buffer {
    return this.bytes.subarray(this.offset, this.offset + this.length);
  }

  /** False if the slot is free. */
  protected enter(slot: number): boolean {
    const { read, layout, firstRecord } = this.#slots;
    const block = read(layout.block(slot));
    if (block?.readUInt32BE(layout.offset(slot)) !== IN_USE) return false;
    this.bytes = block;
    this.offset = layout.offset(slot) + WORD_BYTES;
    this.recordNumber = slot + firstRecord;
    return true;
  }
}

/** The records in the slots from `first` up to, but not including, `end`. */
export class SlotCursor extends KsamCursor {
  #slot: number;
  readonly #end: number;

  constructor(slots: Slots, first: number, end: number) {
    super(slots);
    this.#slot = first;
    this.#end = end;
  }

  next(): boolean {
    while (this.#slot < this.#end) if (this.enter(this.#slot++)) return true;
    return false;
  }
}

/** Equal, greater, or either. */
export type Relation = '=' | '>' | '>=';

/** The records in one key's order, from where it was last placed. */
export class OrderCursor extends KsamCursor implements KeyCursor {
  readonly #tree: Tree;
  readonly #walk: TreeWalk;
  readonly #target: Buffer;
  /** How many bytes of the target a record's key must match. */
  #matched = 0;
  #left = Infinity;

  constructor(slots: Slots, tree: Tree) {
    super(slots);
    this.#tree = tree;
    this.#walk = new TreeWalk(tree);
    this.#target = Buffer.alloc(tree.entryBytes);
  }

  /** Selects the records from place `start` in the key's order, counted from 0, to just before `end`. */
  range(start: number, end = Infinity): this {
    this.#left = end - start;
    this.#matched = 0;
    this.#walk.seek(this.#target.fill(0));
    if (start > 0) this.#walk.next(start);
    return this;
  }

  /** Selects what stands in this relation to a key's stored value, or to the first bytes of one. */
  select(value: Uint8Array, relation: Relation): this {
    const { coder, key } = this.#tree;
    const length = value.length < key.size ? value.length : coder.width;
    coder.encode(value, 0, this.#target);
    this.#walk.seek(this.#target.fill(relation === '>' ? 0xff : 0, length));
    this.#matched = relation === '=' ? length : 0;
    return this;
  }

  seek(key: Uint8Array): void {
    this.select(key, '=');
  }

  next(): boolean {
    const walk = this.#walk;
    if (this.#left-- <= 0) return false;
    while (walk.next() && walk.startsWith(this.#target, this.#matched)) if (this.enter(walk.slot)) return true;
    return false;
  }
}
