// Adding, changing and removing a KSAM file's records, as part of a change. A call that throws has changed nothing.
import type { Change } from '../../store/index.ts';
import { type FileLabel, FileWriter, fileErrors, fullName } from '../files/index.ts';
import {
  BLOCK_BYTES,
  HEADER_BLOCK,
  HEADER_BYTES,
  Header,
  headerWord,
  IN_USE,
  nodeBlock,
  WORD_BYTES,
} from './layout.ts';
import { DuplicateKey, ksamErrors } from './messages.ts';
import { KsamReader } from './reader.ts';
import { type Tree, TreeWalk } from './tree.ts';
import { insertEntry, type Nodes, removeEntry } from './tree-editor.ts';

/** Scattered keys touch every leaf again and again, so it pays to hold more than a plain file does. */
const BUDGET_BYTES = 16 * 2 ** 20;

interface Index {
  readonly tree: Tree;
  readonly walk: TreeWalk;
  /** Room for the entry in hand. */
  readonly entry: Buffer;
}

export class KsamWriter extends FileWriter {
  /** The file with these changes made. A cursor of it must not be used again after the next change or `drain`. */
  readonly reader: KsamReader;
  readonly #indexes: readonly Index[];
  readonly #record: Buffer;
  readonly #nodes: Nodes = {
    edit: (number) => this.#edit(nodeBlock(number), BLOCK_BYTES),
    allocate: () => this.#indexes.length + this.#add(Header.NODES, 1),
  };
  #offered = 0;

  constructor(change: Change, label: FileLabel) {
    super(change, label);
    this.reader = new KsamReader(label, (number) => change.block(label.area, number));
    this.#record = Buffer.alloc(label.recordBytes);
    this.#indexes = this.reader.trees.map((tree) => ({
      tree,
      walk: new TreeWalk(tree),
      entry: Buffer.alloc(tree.entryBytes),
    }));
  }

  protected get nextLine(): number {
    return this.#offered + 1;
  }

  /** FWRITE. */
  put(bytes: Uint8Array, start = 0, end = bytes.length): void {
    const record = this.#padded(bytes, start, end);
    this.#offered++;
    this.#checkUnique(this.#indexes, record);
    const slot = this.#reusedSlot(record) ?? this.#newSlot();
    this.#store(slot, record);
    for (const { tree, entry } of this.#indexes) insertEntry(tree, this.#nodes, tree.fillEntry(entry, record, slot));
    this.#add(Header.RECORDS, 1);
  }

  /** FUPDATE. Any key may change; the record keeps its number. */
  update(recordNumber: number, bytes: Uint8Array): void {
    const { slot, old } = this.#existing(recordNumber);
    const record = this.#padded(bytes, 0, bytes.length);
    const changed = this.#indexes.filter(({ tree, entry }) => {
      const before = tree.fillEntry(Buffer.alloc(entry.length), old, slot);
      return !before.equals(tree.fillEntry(entry, record, slot));
    });
    this.#checkUnique(changed, record);
    for (const { tree, entry } of changed) {
      removeEntry(tree, this.#nodes, tree.fillEntry(entry, old, slot));
      insertEntry(tree, this.#nodes, tree.fillEntry(entry, record, slot));
    }
    this.#store(slot, record);
  }

  /** FREMOVE. */
  remove(recordNumber: number): void {
    const { slot, old } = this.#existing(recordNumber);
    for (const { tree, entry } of this.#indexes) removeEntry(tree, this.#nodes, tree.fillEntry(entry, old, slot));
    this.#store(slot, this.#record.fill(0), this.#word(Header.FREE));
    this.#header().writeUInt32BE(slot + 1, Header.FREE);
    this.#add(Header.RECORDS, -1);
  }

  async drain(): Promise<void> {
    if (this.change.dirtyBytes >= BUDGET_BYTES) this.change.swapOut([this.label.area]);
  }

  finish(modified: Date): FileLabel {
    return { ...this.label, eof: this.reader.count, modified: modified.getTime() };
  }

  #padded(bytes: Uint8Array, start: number, end: number): Buffer {
    const length = this.fittedLength(bytes, start, end);
    this.#record.set(bytes.subarray(start, start + length));
    return this.#record.fill(this.padding, length);
  }

  #existing(recordNumber: number): { slot: number; old: Buffer } {
    const cursor = this.reader.record(recordNumber);
    if (!cursor.next()) throw ksamErrors.noRecord(fullName(this.label), recordNumber);
    return { slot: recordNumber - this.reader.slots.firstRecord, old: cursor.record };
  }

  #holds({ tree, walk, entry }: Index, record: Buffer): boolean {
    walk.seek(tree.fillEntry(entry, record, 0));
    return walk.next() && walk.startsWith(entry, tree.coder.width);
  }

  #checkUnique(indexes: readonly Index[], record: Buffer): void {
    const taken = indexes.find((index) => !index.tree.key.duplicates && this.#holds(index, record));
    if (taken) throw new DuplicateKey(fullName(this.label), taken.tree.key, record);
  }

  /** Equal keys lie in the order of their slots, so a duplicate under DUP must go to the tail. */
  #reusedSlot(record: Buffer): number | undefined {
    const slot = this.#word(Header.FREE) - 1;
    if (slot < 0 || !this.label.ksam?.reuse) return undefined;
    if (this.#indexes.some((index) => index.tree.key.duplicates === 'DUP' && this.#holds(index, record)))
      return undefined;
    const freedBefore = this.#blockOf(slot).readUInt32BE(this.reader.slots.layout.offset(slot));
    this.#header().writeUInt32BE(freedBefore, Header.FREE);
    return slot;
  }

  #newSlot(): number {
    const { limit } = this.label;
    if (limit !== undefined && this.#word(Header.SLOTS) >= limit)
      throw fileErrors.endOfFile(fullName(this.label), limit);
    return this.#add(Header.SLOTS, 1) - 1;
  }

  #store(slot: number, record: Buffer, word = IN_USE): void {
    const block = this.#blockOf(slot);
    const at = this.reader.slots.layout.offset(slot);
    block.writeUInt32BE(word, at);
    block.set(record, at + WORD_BYTES);
  }

  #blockOf(slot: number): Buffer {
    const { layout } = this.reader.slots;
    return this.#edit(layout.block(slot), layout.perBlock * layout.slotBytes);
  }

  #edit(number: number, size: number): Buffer {
    return this.change.editBlock(this.label.area, number, size);
  }

  #word(offset: number): number {
    return headerWord(this.reader.slots.read, offset);
  }

  #header(): Buffer {
    return this.#edit(HEADER_BLOCK, HEADER_BYTES);
  }

  /** Returns the sum. */
  #add(offset: number, amount: number): number {
    const header = this.#header();
    const sum = header.readUInt32BE(offset) + amount;
    header.writeUInt32BE(sum, offset);
    return sum;
  }
}
