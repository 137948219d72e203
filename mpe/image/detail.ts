// A detail's records: filled from 1 up, with the freed ones in a list for reuse.
import type { DiscView } from '../../store/index.ts';
import type { Path, SetLayout } from './layout.ts';
import { Header, SetFile, State } from './set-file.ts';

/** In a free record, the one freed before it. */
export const NEXT_FREE = 1;

/** Where a path's two pointers lie in a media record. */
export const previousAt = ({ index }: Path): number => 1 + 8 * index;
export const nextAt = ({ index }: Path): number => 5 + 8 * index;

export class Detail extends SetFile {
  readonly #perBlock: number;

  constructor(view: DiscView, layout: SetLayout) {
    super(view, layout, Math.max(4, 8 * layout.paths.length));
    this.#perBlock = Math.max(1, Math.floor(layout.blockBytes / this.mediaBytes));
  }

  get highWater(): number {
    return this.header(Header.HIGH_WATER);
  }

  read(record: number): boolean {
    const index = ((record - 1) / this.#perBlock) | 0;
    this.enter(index);
    this.at = (record - 1 - index * this.#perBlock) * this.mediaBytes;
    return this.at < this.bytes.length && this.bytes[this.at] !== State.FREE;
  }

  /** The first block starts small, so that a small set stays small. */
  edit(record: number): void {
    const index = ((record - 1) / this.#perBlock) | 0;
    const full = this.#perBlock * this.mediaBytes;
    this.enterToEdit(index, index === 0 ? this.mediaBytes : full);
    this.at = (record - 1 - index * this.#perBlock) * this.mediaBytes;
    this.makeRoom(this.at + this.mediaBytes, full);
  }

  neighbour(record: number, step: 1 | -1): number {
    const last = this.highWater;
    for (let next = step > 0 ? record + 1 : Math.min(record - 1, last); next >= 1 && next <= last; next += step) {
      if (this.read(next)) return next;
    }
    return 0;
  }

  /** Stores an entry, on no chain yet, in the record freed last or else above the high-water mark. */
  add(entry: Uint8Array, preferHighWater: boolean): number {
    const { highWater } = this;
    const freed = this.header(Header.LAST_FREED);
    const reuse = freed !== 0 && !(preferHighWater && highWater < this.capacity);
    const record = reuse ? freed : highWater + 1;
    if (reuse) {
      this.setHeader(Header.LAST_FREED, this.word(freed, NEXT_FREE));
      this.setWord(freed, NEXT_FREE, 0);
    } else {
      this.setHeader(Header.HIGH_WATER, record);
    }
    this.countIn();
    this.overwrite(record, entry);
    this.bytes[this.at] = State.PRIMARY;
    return record;
  }

  remove(record: number): void {
    this.edit(record);
    this.bytes.fill(0, this.at, this.at + this.mediaBytes);
    this.setWord(record, NEXT_FREE, this.header(Header.LAST_FREED));
    this.setHeader(Header.LAST_FREED, record);
    this.setHeader(Header.COUNT, this.count - 1);
  }
}
