// The doubly linked chains that join a master entry to its detail entries.

import { setWordAt, wordAt } from '../../base/index.ts';
import { compareBytes } from '../../records/index.ts';
import { type Detail, nextAt, previousAt } from './detail.ts';
import type { Field, Path } from './layout.ts';
import { Head, headAt, type Master } from './master.ts';

/** A search that walks this far along a sorted chain leaves a landmark, so that later ones can start nearer. */
const LANDMARK_STEPS = 32;

/** The chains of one path. `owner` is the record of the master entry that heads one. */
export class Chains {
  readonly path: Path;
  readonly master: Master;
  readonly #detail: Detail;
  readonly #head: number;
  /** For long sorted chains, by key: some of their records, in order. */
  readonly #landmarks = new Map<string, number[]>();

  constructor(detail: Detail, path: Path, master: Master) {
    this.#detail = detail;
    this.path = path;
    this.master = master;
    this.#head = headAt(path.head);
  }

  /** One of the words in `Head`. */
  head(owner: number, word: number): number {
    return this.master.word(owner, this.#head + word);
  }

  link(owner: number, record: number, entry: Uint8Array): void {
    const { path, master } = this;
    master.edit(owner);
    const heads = master.bytes;
    const at = master.at + this.#head;
    const count = wordAt(heads, at + Head.COUNT);
    const last = wordAt(heads, at + Head.LAST);
    const previous = path.sort ? this.#placeFor(entry, path.sort, last, count) : last;
    const next = previous === last ? 0 : this.#after(owner, previous);
    setWordAt(heads, at + Head.COUNT, count + 1);
    this.#join(heads, at, record, next);
    this.#join(heads, at, previous, record);
  }

  /** Makes a record the last in the head alone, and gives the one that was. The caller must join those two. */
  extend(owner: number, record: number): number {
    this.master.edit(owner);
    const heads = this.master.bytes;
    const at = this.master.at + this.#head;
    const last = wordAt(heads, at + Head.LAST);
    setWordAt(heads, at + Head.COUNT, wordAt(heads, at + Head.COUNT) + 1);
    setWordAt(heads, at + Head.LAST, record);
    if (last === 0) setWordAt(heads, at + Head.FIRST, record);
    return last;
  }

  unlink(owner: number, record: number): void {
    const { path, master } = this;
    master.edit(owner);
    const heads = master.bytes;
    const at = master.at + this.#head;
    setWordAt(heads, at + Head.COUNT, wordAt(heads, at + Head.COUNT) - 1);
    this.#join(heads, at, this.#detail.word(record, previousAt(path)), this.#detail.word(record, nextAt(path)));
    this.#landmarks.clear();
  }

  #after(owner: number, record: number): number {
    return record === 0 ? this.head(owner, Head.FIRST) : this.#detail.word(record, nextAt(this.path));
  }

  /** Makes two records neighbours in the chain whose head is at `at` in `heads`. 0 stands for the chain's end. */
  #join(heads: Buffer, at: number, previous: number, next: number): void {
    if (next === 0) setWordAt(heads, at + Head.LAST, previous);
    else this.#detail.setWord(next, previousAt(this.path), previous);
    if (previous === 0) setWordAt(heads, at + Head.FIRST, next);
    else this.#detail.setWord(previous, nextAt(this.path), next);
  }

  /** The record that a new entry follows in a sorted chain, or 0. */
  #placeFor(entry: Uint8Array, sort: Field, last: number, count: number): number {
    if (last === 0 || !this.#sortsAfter(last, entry, sort)) return last;
    const landmarks = count > LANDMARK_STEPS ? this.#landmarksFor(entry) : [];
    let low = 0;
    for (let high = landmarks.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.#sortsAfter(landmarks[middle] as number, entry, sort)) high = middle;
      else low = middle + 1;
    }
    let record = landmarks[low] ?? last;
    for (let steps = 1; record !== 0 && this.#sortsAfter(record, entry, sort); steps++) {
      if (steps % LANDMARK_STEPS === 0) landmarks.splice(low, 0, record);
      record = this.#detail.word(record, previousAt(this.path));
    }
    return record;
  }

  #landmarksFor(entry: Uint8Array): number[] {
    const { offset, bytes } = this.path.search;
    const key = Buffer.from(entry.buffer, entry.byteOffset + offset, bytes).toString('latin1');
    const landmarks = this.#landmarks.get(key) ?? [];
    this.#landmarks.set(key, landmarks);
    return landmarks;
  }

  /** A chain is sorted on the bytes of the sort item and of all the items after it. */
  #sortsAfter(record: number, entry: Uint8Array, { offset }: Field): boolean {
    const detail = this.#detail;
    detail.read(record);
    return (
      compareBytes(detail.bytes, detail.at + detail.entryOffset + offset, entry, offset, entry.length - offset) > 0
    );
  }
}
