// DBPUT for very many entries, in bounded memory. Keys in random order would each touch another block of a large master.
// Deviation: once a load outgrows memory, its work on the masters is put off, and done at the end a stretch at a time.
// The entries, and the order of every chain, are as single DBPUTs would leave them.

import { copyFewBytes, setWordAt, wordAt } from '../../base/index.ts';
import { Bins } from './bins.ts';
import type { Chains } from './chains.ts';
import { Detail, nextAt, previousAt } from './detail.ts';
import { Master } from './master.ts';
import { ImageError, imageErrors } from './messages.ts';
import { Header } from './set-file.ts';
import { provideOwner } from './sets.ts';
import type { Transaction } from './transaction.ts';

/** A master up to this size stays in memory at little cost. */
const SMALL_MASTER_BYTES = 2 ** 19;
/** Keys are in random order if each entry changes this many times the bytes that it needs. */
const SCATTER = 4;

/** What is put off: a tag, a detail's record, and then a key or a master's entry. */
const Job = { TAG: 0, RECORD: 4, BYTES: 8 } as const;
/** A pointer to be set in a detail's record. */
const Link = { RECORD: 0, VALUE: 4, OFFSET: 8, BYTES: 9 } as const;

/** Told of an entry that was taken, and is refused after all. */
export type LateRefusal = (tag: number, error: ImageError) => void;

interface Backlog {
  readonly master: Master;
  /** Absent when it is the master itself that is being loaded. */
  readonly chains?: Chains;
  /** The part of each entry that is kept. */
  readonly offset: number;
  readonly bytes: number;
  readonly keyOffset: number;
  readonly bins: Bins;
}

export class BulkPut {
  readonly #transaction: Transaction;
  readonly #set: number;
  readonly #file: Master | Detail;
  readonly #preferHighWater: boolean;
  /** The paths that are linked at once. */
  #prompt: readonly Chains[];
  #backlogs: readonly Backlog[] = [];
  #isOrderly = true;
  #sinceDrain = 0;
  #waiting = 0;

  constructor(transaction: Transaction, set: number, preferHighWater: boolean) {
    this.#transaction = transaction;
    this.#set = set;
    this.#file = transaction.sets.file(set);
    this.#preferHighWater = preferHighWater;
    this.#prompt = this.#file instanceof Detail ? transaction.sets.chains(this.#file) : [];
  }

  /** `tag` is a 31-bit number by which `finish` names the entry, if it must. */
  put(entry: Uint8Array, tag: number): void {
    this.#sinceDrain++;
    const isHeld = this.#backlogs.length > 0 && this.#file instanceof Master;
    const record = isHeld
      ? this.#reserve()
      : this.#transaction.edit((sets) => sets.put(this.#set, entry, this.#preferHighWater, this.#prompt));
    for (const { master, offset, bytes, keyOffset, bins } of this.#backlogs) {
      const at = bins.add(master.addressOf(entry, keyOffset));
      setWordAt(bins.bytes, at + Job.TAG, tag);
      setWordAt(bins.bytes, at + Job.RECORD, record);
      copyFewBytes(entry, offset, bins.bytes, at + Job.BYTES, bytes);
    }
  }

  /** Keeps memory bounded. Call it after every few hundred entries. */
  drain(): void {
    if (!this.#transaction.isOverBudget) return;
    if (this.#isOrderly && this.#isScattered()) this.#putOff();
    this.#sinceDrain = 0;
    this.#transaction.makeRoom();
  }

  /** Does what was put off. Unless that is done without a refusal, the transaction can only be undone. */
  async finish(pace: () => Promise<void>, refuse: LateRefusal): Promise<void> {
    const file = this.#file;
    if (this.#backlogs.length === 0) return;
    const links = this.#bins(Link.BYTES, file.header(Header.HIGH_WATER), file.mediaBytes);
    let sound = true;
    const note: LateRefusal = (tag, error) => {
      sound = false;
      refuse(tag, error);
    };
    for (const backlog of this.#backlogs) {
      await this.#workOff(backlog.bins, pace, (page) => this.#doJobs(backlog, page, links, note));
    }
    if (sound) await this.#workOff(links, pace, (page) => setLinks(file, page));
    this.#transaction.incomplete = !sound;
  }

  #bins(itemBytes: number, records: number, recordBytes: number): Bins {
    return new Bins(this.#transaction.scratch, itemBytes, records, recordBytes);
  }

  #isScattered(): boolean {
    const needed = this.#prompt.reduce((bytes, { master }) => bytes + master.mediaBytes, this.#file.mediaBytes);
    return this.#transaction.dirtyBytes > SCATTER * needed * this.#sinceDrain;
  }

  /** A sorted chain must be walked to place an entry, so it cannot wait. */
  #putOff(): void {
    const file = this.#file;
    const backlog = (master: Master, offset: number, bytes: number, keyOffset: number, chains?: Chains): Backlog => {
      const bins = this.#bins(Job.BYTES + bytes, master.layout.addresses, master.mediaBytes);
      return { master, chains, offset, bytes, keyOffset, bins };
    };
    const later = this.#prompt.filter(
      ({ path, master }) => !path.sort && master.layout.addresses * master.mediaBytes > SMALL_MASTER_BYTES,
    );
    this.#prompt = this.#prompt.filter((chains) => !later.includes(chains));
    this.#backlogs =
      file instanceof Master
        ? [backlog(file, 0, file.layout.entryBytes, file.key.offset)]
        : later.map((chains) => {
            const { offset, bytes } = chains.path.search;
            return backlog(chains.master, offset, bytes, offset, chains);
          });
    this.#isOrderly = false;
    if (this.#backlogs.length > 0) this.#transaction.incomplete = true;
  }

  /** Keeps room in the master for an entry that has no record yet. */
  #reserve(): 0 {
    const { count, layout } = this.#file;
    if (count + this.#waiting >= layout.maximum) throw imageErrors.setFull(layout.name, layout.maximum);
    this.#waiting++;
    return 0;
  }

  async #workOff(bins: Bins, pace: () => Promise<void>, work: (page: Buffer) => void): Promise<void> {
    for (const page of bins.pages()) {
      work(page);
      if (this.#transaction.isOverBudget) this.#transaction.swapOut();
      await pace();
    }
  }

  #doJobs({ chains, offset, bytes }: Backlog, page: Buffer, links: Bins, refuse: LateRefusal): void {
    const entry = new Uint8Array(this.#file.layout.entryBytes);
    for (let at = 0; at < page.length; at += Job.BYTES + bytes) {
      copyFewBytes(page, at + Job.BYTES, entry, offset, bytes);
      try {
        if (chains) append(chains, entry, wordAt(page, at + Job.RECORD), links);
        else this.#transaction.sets.put(this.#set, entry, false);
      } catch (error) {
        if (!(error instanceof ImageError)) throw error;
        refuse(wordAt(page, at + Job.TAG), error);
      }
    }
  }
}

function append(chains: Chains, entry: Uint8Array, record: number, links: Bins): void {
  const previous = chains.extend(provideOwner(chains, entry), record);
  if (previous === 0) return;
  addLink(links, record, previousAt(chains.path), previous);
  addLink(links, previous, nextAt(chains.path), record);
}

function addLink(links: Bins, record: number, offset: number, value: number): void {
  const at = links.add(record);
  setWordAt(links.bytes, at + Link.RECORD, record);
  setWordAt(links.bytes, at + Link.VALUE, value);
  links.bytes[at + Link.OFFSET] = offset;
}

function setLinks(file: Master | Detail, page: Buffer): void {
  for (let at = 0; at < page.length; at += Link.BYTES) {
    file.setWord(wordAt(page, at + Link.RECORD), page[at + Link.OFFSET] as number, wordAt(page, at + Link.VALUE));
  }
}
