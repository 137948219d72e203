// A data set as numbered media records: a state byte, pointers, then the entry. See docs/storage.md.
import { setWordAt, wordAt } from '../../base/index.ts';
import type { Change, DiscView } from '../../store/index.ts';
import type { SetLayout } from './layout.ts';

export const NO_BYTES: Buffer = Buffer.alloc(0);

/** A media record's first byte. A detail entry counts as primary. */
export const State = { FREE: 0, PRIMARY: 1, SECONDARY: 2 } as const;

/** The words of block 0. */
export const Header = { COUNT: 0, CAPACITY: 4, HIGH_WATER: 8, LAST_FREED: 12 } as const;
const HEADER_BYTES = 16;

/**
 * `read` and `edit` leave `bytes` and `at` on a media record, until the next call of any method. It remembers the
 * blocks that it has used, so call `forget` whenever the view may have changed behind it.
 */
export abstract class SetFile {
  bytes = NO_BYTES;
  at = 0;
  readonly layout: SetLayout;
  /** Where the entry starts in a media record. */
  readonly entryOffset: number;
  readonly mediaBytes: number;
  readonly #view: DiscView;
  readonly #edited = new Map<number, Buffer>();
  #number = -1;
  #editable = false;
  #header: Buffer | undefined;
  #headerEditable = false;

  /** Only a view that is a change can be edited. */
  constructor(view: DiscView, layout: SetLayout, pointerBytes: number) {
    this.layout = layout;
    this.#view = view;
    this.entryOffset = 1 + pointerBytes;
    this.mediaBytes = this.entryOffset + layout.entryBytes;
  }

  /** Goes to a record; false if it holds no entry. */
  abstract read(record: number): boolean;

  /** Goes to a record, to change it. */
  abstract edit(record: number): void;

  /** Goes to the first entry after (1) or before (-1) a record, and gives its number, or 0. */
  abstract neighbour(record: number, step: 1 | -1): number;

  get count(): number {
    return this.header(Header.COUNT);
  }

  get capacity(): number {
    return this.header(Header.CAPACITY) || this.layout.initial;
  }

  /** The highest number that a record may have now. */
  get lastRecord(): number {
    return this.capacity;
  }

  header(word: number): number {
    this.#header ??= this.readBlock(0) ?? Buffer.alloc(HEADER_BYTES);
    return wordAt(this.#header, word);
  }

  word(record: number, offset: number): number {
    this.read(record);
    return wordAt(this.bytes, this.at + offset);
  }

  setWord(record: number, offset: number, value: number): void {
    this.edit(record);
    setWordAt(this.bytes, this.at + offset, value);
  }

  /** A copy of a record's entry. */
  entry(record: number): Buffer {
    this.read(record);
    const entry = Buffer.allocUnsafe(this.layout.entryBytes);
    this.bytes.copy(entry, 0, this.at + this.entryOffset, this.at + this.mediaBytes);
    return entry;
  }

  overwrite(record: number, entry: Uint8Array): void {
    this.edit(record);
    this.bytes.set(entry, this.at + this.entryOffset);
  }

  forget(): void {
    this.#edited.clear();
    this.#number = -1;
    this.#header = undefined;
    this.#headerEditable = false;
  }

  protected readBlock(number: number): Buffer | undefined {
    return this.#edited.get(number) ?? this.#view.block(this.layout.area, number);
  }

  /** A new block is `size` zeros. */
  protected editBlock(number: number, size: number): Buffer {
    const edited = this.#edited.get(number);
    if (edited) return edited;
    const block = (this.#view as Change).editBlock(this.layout.area, number, size);
    this.#edited.set(number, block);
    return block;
  }

  protected setHeader(word: number, value: number): void {
    if (!this.#headerEditable) this.#header = this.editBlock(0, HEADER_BYTES);
    this.#headerEditable = true;
    setWordAt(this.#header as Buffer, word, value);
  }

  /** Counts one more entry, growing the set if it is at its current capacity. */
  protected countIn(): void {
    const { count, capacity, layout } = this;
    if (count === capacity) this.setHeader(Header.CAPACITY, Math.min(capacity + layout.increment, layout.maximum));
    this.setHeader(Header.COUNT, count + 1);
  }

  /** Records lie in the blocks from 1 up; `index` counts those from 0. One never written has no bytes. */
  protected enter(index: number): void {
    if (index === this.#number) return;
    this.bytes = this.readBlock(index + 1) ?? NO_BYTES;
    this.#number = index;
    this.#editable = false;
  }

  protected enterToEdit(index: number, sizeIfNew: number): void {
    if (index === this.#number && this.#editable) return;
    this.bytes = this.editBlock(index + 1, sizeIfNew);
    this.#number = index;
    this.#editable = true;
  }

  /** Doubles the block being edited, up to `full`, if it is shorter than `needed`. */
  protected makeRoom(needed: number, full: number): void {
    if (needed <= this.bytes.length) return;
    const number = this.#number + 1;
    const size = Math.min(Math.max(needed, 2 * this.bytes.length), full);
    (this.#view as Change).putBlock(this.layout.area, number, Buffer.concat([this.bytes], size));
    this.#edited.delete(number);
    this.bytes = this.editBlock(number, size);
  }
}
