// Where one DBOPEN stands in one set: its current record, path and chain pointers, and the reads that move them.
import { compareBytes } from '../../records/index.ts';
import type { Chains } from './chains.ts';
import { Detail, nextAt, previousAt } from './detail.ts';
import type { Path } from './layout.ts';
import { Head, Master, NEXT_SYNONYM } from './master.ts';
import { imageErrors } from './messages.ts';
import type { SetInfo } from './rights.ts';
import type { SetFile } from './set-file.ts';

/** DBGET's modes. */
export const Get = {
  AGAIN: 1,
  SERIAL: 2,
  SERIAL_BACK: 3,
  DIRECTED: 4,
  CHAINED: 5,
  CHAINED_BACK: 6,
  CALCULATED: 7,
  PRIMARY: 8,
} as const;

/** The conditions of a read that found nothing. */
export const Miss = {
  BEGINNING_OF_FILE: 10,
  END_OF_FILE: 11,
  DIRECTED_BEGINNING: 12,
  DIRECTED_END: 13,
  BEGINNING_OF_CHAIN: 14,
  END_OF_CHAIN: 15,
  NO_ENTRY: 17,
  BROKEN_CHAIN: 18,
} as const;

const WILDCARD = 0x40;

export class Position {
  readonly info: SetInfo;
  record = 0;
  previous = 0;
  next = 0;
  /** The current path, by its index. */
  #path = 0;
  /** What the next entry should point back to, and the previous one forward to. */
  #behind = 0;
  #ahead = 0;
  /** The key of a master's current entry, by which it is found again if it has moved. */
  #key: Uint8Array | undefined;
  /** The records of all the chains that a wildcard selected, and the place among them. */
  #selected: { records: number[]; at?: number } | undefined;

  constructor(info: SetInfo) {
    this.info = info;
    this.rewind();
  }

  rewind(): void {
    this.#path = this.info.paths.findIndex(({ primary }) => primary);
    this.#beforeChain(0, 0);
  }

  /** Selects a chain and gives its length, or undefined if no master entry heads it. */
  find(detail: Detail, chains: Chains, key: Uint8Array, generic: boolean): number | undefined {
    const wildcard = generic ? key.indexOf(WILDCARD) : -1;
    const owners = wildcard < 0 ? [chains.master.find(key, 0)] : ownersStartingWith(chains.master, key, wildcard);
    const [owner] = owners;
    this.#path = chains.path.index;
    this.#beforeChain(0, 0);
    if (!owner) return undefined;
    if (wildcard < 0) {
      this.#beforeChain(chains.head(owner, Head.LAST), chains.head(owner, Head.FIRST));
      return chains.head(owner, Head.COUNT);
    }
    const records: number[] = [];
    for (const each of owners) {
      for (let at = chains.head(each, Head.FIRST); at !== 0; at = detail.word(at, nextAt(chains.path)))
        records.push(at);
    }
    this.#selected = { records };
    return records.length;
  }

  /** Moves as DBGET does, and gives its condition. */
  move(file: Master | Detail, mode: number, argument: number | Uint8Array | undefined): number {
    switch (mode) {
      case Get.AGAIN:
        return this.#goTo(file, this.record, Miss.NO_ENTRY);
      case Get.SERIAL:
        return this.#goTo(file, file.neighbour(this.record, 1), Miss.END_OF_FILE);
      case Get.SERIAL_BACK:
        return this.#goTo(file, file.neighbour(this.record || file.lastRecord + 1, -1), Miss.BEGINNING_OF_FILE);
      case Get.CHAINED:
      case Get.CHAINED_BACK:
        return this.#follow(file, mode === Get.CHAINED);
    }
    if (mode === Get.DIRECTED && typeof argument === 'number') {
      if (argument < 1) return Miss.DIRECTED_BEGINNING;
      return argument > file.lastRecord ? Miss.DIRECTED_END : this.#goTo(file, argument, Miss.NO_ENTRY);
    }
    const byKey = mode === Get.CALCULATED || mode === Get.PRIMARY;
    if (!byKey || !(file instanceof Master) || typeof argument !== 'object') throw imageErrors.badMode('DBGET', mode);
    if (argument.length !== file.key.bytes) throw imageErrors.badLength(file.key.name, file.key.bytes, argument.length);
    if (mode === Get.CALCULATED) return this.#goTo(file, file.find(argument, 0), Miss.NO_ENTRY);
    const address = file.addressOf(argument, 0);
    return this.#goTo(file, file.isPrimary(address) ? address : 0, Miss.NO_ENTRY);
  }

  /** Makes an entry the current one. */
  settle(file: Master | Detail, record: number): void {
    const path = file.layout.paths[this.#path];
    this.record = this.#behind = this.#ahead = record;
    if (file instanceof Detail) {
      this.previous = path ? file.word(record, previousAt(path)) : 0;
      this.next = path ? file.word(record, nextAt(path)) : 0;
      return;
    }
    this.next = file.word(record, NEXT_SYNONYM);
    this.#key ??= new Uint8Array(file.key.bytes);
    file.bytes.copy(this.#key, 0, file.at + file.keyOffset);
  }

  /** The record that holds the current entry now, or 0 if it has gone. */
  locate(file: SetFile): number {
    if (this.record === 0) return 0;
    if (file instanceof Master) return this.#key ? file.find(this.#key, 0) : 0;
    return file.read(this.record) ? this.record : 0;
  }

  /** After a delete or an update. If the entry has left its place, the chain is read on from the gap. */
  noteChange(file: SetFile): void {
    const path = file.layout.paths[this.#path];
    if (!path) return;
    if (this.next !== 0 && file.read(this.next) && file.word(this.next, previousAt(path)) === this.previous) {
      this.#behind = this.previous;
    }
    if (this.previous !== 0 && file.read(this.previous) && file.word(this.previous, nextAt(path)) === this.next) {
      this.#ahead = this.next;
    }
  }

  #beforeChain(last: number, first: number): void {
    this.record = this.#behind = this.#ahead = 0;
    this.previous = last;
    this.next = first;
    this.#selected = undefined;
  }

  #goTo(file: Master | Detail, record: number, otherwise: number): number {
    if (record === 0 || !file.read(record)) return otherwise;
    this.settle(file, record);
    return 0;
  }

  /** In a master, the chain is that of the synonyms, and is read forwards only. */
  #follow(file: Master | Detail, forward: boolean): number {
    const record = this.#stepInSelection(forward) ?? (forward ? this.next : this.previous);
    if (record === 0) return forward ? Miss.END_OF_CHAIN : Miss.BEGINNING_OF_CHAIN;
    if (file instanceof Detail && !this.#selected && file.read(record)) {
      const path = file.layout.paths[this.#path] as Path;
      const back = file.word(record, forward ? previousAt(path) : nextAt(path));
      if (back !== (forward ? this.#behind : this.#ahead)) return Miss.BROKEN_CHAIN;
    }
    return this.#goTo(file, record, Miss.BROKEN_CHAIN);
  }

  #stepInSelection(forward: boolean): number | undefined {
    if (!this.#selected) return undefined;
    const { records, at = forward ? -1 : records.length } = this.#selected;
    const next = forward ? at + 1 : at - 1;
    if (records[next] !== undefined) this.#selected.at = next;
    return records[next] ?? 0;
  }
}

/** In the order of their keys. Deviation: a master has no B-tree, so a search by a range of keys reads it through. */
function ownersStartingWith(master: Master, prefix: Uint8Array, length: number): number[] {
  const found: { record: number; key: Buffer }[] = [];
  for (let record = master.neighbour(0, 1); record !== 0; record = master.neighbour(record, 1)) {
    const at = master.at + master.keyOffset;
    if (compareBytes(master.bytes, at, prefix, 0, length) !== 0) continue;
    found.push({ record, key: master.bytes.subarray(at, at + master.key.bytes) });
  }
  return found.sort((a, b) => a.key.compare(b.key)).map(({ record }) => record);
}
