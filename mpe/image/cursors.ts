// Cursors that read entries in place, without allocating.

import { wordAt } from '../../base/index.ts';
import { type KeyCursor, type RecordCursor, spellingsOf } from '../../records/index.ts';
import { type Detail, nextAt } from './detail.ts';
import type { Path } from './layout.ts';
import { Head, headAt, type Master } from './master.ts';
import { NO_BYTES, type SetFile } from './set-file.ts';

class EntryCursor {
  bytes = NO_BYTES;
  offset = 0;
  recordNumber = 0;

  /** Takes up the entry that the file is on. */
  protected take(file: SetFile, record: number): true {
    this.bytes = file.bytes;
    this.offset = file.at + file.entryOffset;
    this.recordNumber = record;
    return true;
  }
}

/** Every entry by record number, or only the one in the record `only`. */
export class SerialCursor extends EntryCursor implements RecordCursor {
  readonly #file: SetFile;
  readonly #only: number | undefined;

  constructor(file: SetFile, only?: number) {
    super();
    this.#file = file;
    this.#only = only;
  }

  next(): boolean {
    const record = this.#only === undefined ? this.#file.neighbour(this.recordNumber, 1) : this.#once(this.#only);
    return record !== 0 && this.take(this.#file, record);
  }

  #once(record: number): number {
    const possible =
      this.recordNumber === 0 && Number.isInteger(record) && record >= 1 && record <= this.#file.lastRecord;
    return possible && this.#file.read(record) ? record : 0;
  }
}

/** The entries whose record numbers are above `start`, and no higher than `end`. */
export class SetRangeCursor extends SerialCursor {
  readonly #end: number;

  constructor(file: SetFile, start: number, end: number) {
    super(file);
    this.recordNumber = start;
    this.#end = end;
  }

  override next(): boolean {
    return super.next() && this.recordNumber <= this.#end;
  }
}

/** A master's entry by its key. A P or Z key is sought with and without a plus sign, as a serial read would match. */
export class MasterCursor extends EntryCursor implements KeyCursor {
  readonly #master: Master;
  readonly #decimal: boolean;
  #found = 0;
  #otherSpellings: Uint8Array[] = [];

  constructor(master: Master) {
    super();
    this.#master = master;
    this.#decimal = 'PZ'.includes(master.key.type.letter);
  }

  seek(key: Uint8Array): void {
    this.#found = this.#master.find(key, 0);
    if (this.#decimal) this.#otherSpellings = spellingsOf(this.#master.key.type, key).slice(1);
  }

  next(): boolean {
    let record = this.#found;
    this.#found = 0;
    while (record === 0 && this.#otherSpellings.length > 0) {
      record = this.#master.find(this.#otherSpellings.pop() as Uint8Array, 0);
    }
    return record !== 0 && this.take(this.#master, record);
  }
}

/** A detail's entries by a search item, in the order of their chain. */
export class ChainCursor extends EntryCursor implements KeyCursor {
  readonly #detail: Detail;
  readonly #owners: MasterCursor;
  /** Where the pointers lie: to the first entry, from a master's entry; to the next, in a detail's media record. */
  readonly #firstAt: number;
  readonly #nextAt: number;
  #following = 0;

  constructor(detail: Detail, path: Path, master: Master) {
    super();
    this.#detail = detail;
    this.#owners = new MasterCursor(master);
    this.#firstAt = headAt(path.head) + Head.FIRST - master.entryOffset;
    this.#nextAt = nextAt(path);
  }

  seek(key: Uint8Array): void {
    this.#owners.seek(key);
    this.#following = 0;
  }

  next(): boolean {
    const detail = this.#detail;
    let record = this.#following;
    while (record === 0 && this.#owners.next())
      record = wordAt(this.#owners.bytes, this.#owners.offset + this.#firstAt);
    if (record === 0 || !detail.read(record)) return false;
    this.#following = wordAt(detail.bytes, detail.at + this.#nextAt);
    return this.take(detail, record);
  }
}
