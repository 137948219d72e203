// Finds the rows that have a given hash. Once built it does not change.
import type { WorkFile } from '../../records/index.ts';

/** The most hashes that `warm` takes. */
export const MANY_ROWS = 128;

/** An entry is a row's hash and then its address. */
export const ENTRY = 2;
/** A smaller index stays in the processor's cache by itself. */
const LARGE_INDEX_ROWS = 20_000;
const ROWS_WARMED_PER_HASH = 16;

const warmStarts = new Int32Array(MANY_ROWS);
const warmRows = new Int32Array(MANY_ROWS * ROWS_WARMED_PER_HASH);

export class HashIndex {
  /** By bucket, and within each in the order of the rows. */
  readonly entries: Int32Array;
  /** Where each bucket's entries start, and so where those of the bucket before it end. */
  readonly #starts: Int32Array;
  readonly #mask: number;
  /** A bit for each hash that is present. It is small enough to stay in the processor's cache. */
  readonly #sieve: Uint8Array;

  constructor(addresses: Int32Array, hashes: Int32Array) {
    const buckets = 2 ** Math.floor(Math.log2(addresses.length + 1));
    this.#mask = buckets - 1;
    this.#starts = bucketEnds(hashes, this.#mask);
    this.entries = dealEntries(addresses, hashes, this.#starts, this.#mask);
    this.#sieve = sieveOf(hashes, 2 * buckets);
  }

  /** 0 if no row has this hash, and otherwise 1. A number can be added without the cost of a wrong guess at an `if`. */
  mayHave(hash: number): number {
    return ((this.#sieve[hash & (this.#sieve.length - 1)] as number) >> (hash >>> 29)) & 1;
  }

  /** The entries with this hash lie among those from `start` up to `end`. */
  start(hash: number): number {
    return this.#starts[hash & this.#mask] as number;
  }

  end(hash: number): number {
    return this.#starts[(hash & this.#mask) + 1] as number;
  }

  /**
   * Brings into the processor's cache what the lookup of the first `count` hashes will need. It changes no result. A
   * lookup waits for memory three times in turn; made stage by stage for many, the waits overlap.
   */
  warm(hashes: Int32Array, count: number, file: WorkFile): void {
    const { entries } = this;
    if (entries.length < ENTRY * LARGE_INDEX_ROWS) return;
    for (let row = 0; row < count; row++) warmStarts[row] = this.start(hashes[row] as number);
    for (let row = 0; row < count; row++) warmRows[row] = entries[warmStarts[row] as number] as number;
    file.touch(warmRows, this.#likelyRows(hashes, count));
  }

  #likelyRows(hashes: Int32Array, count: number): number {
    const { entries } = this;
    let found = 0;
    for (let row = 0; row < count; row++) {
      const hash = hashes[row] as number;
      const start = warmStarts[row] as number;
      const end = Math.min(this.end(hash), start + ENTRY * ROWS_WARMED_PER_HASH);
      for (let entry = start; entry < end; entry += ENTRY) {
        if (entries[entry] === hash) warmRows[found++] = entries[entry + 1] as number;
      }
    }
    return found;
  }
}

function bucketEnds(hashes: Int32Array, mask: number): Int32Array {
  const ends = new Int32Array(mask + 2);
  for (let row = 0; row < hashes.length; row++) (ends[(hashes[row] as number) & mask] as number) += ENTRY;
  for (let bucket = 1; bucket < ends.length; bucket++) (ends[bucket] as number) += ends[bucket - 1] as number;
  return ends;
}

/** Fills each bucket from its end, which keeps the rows' order and turns `ends` into the buckets' starts. */
function dealEntries(addresses: Int32Array, hashes: Int32Array, ends: Int32Array, mask: number): Int32Array {
  // An empty last bucket starts after the last entry, and `warm` reads there.
  const entries = new Int32Array(ENTRY * addresses.length + 1);
  for (let row = addresses.length - 1; row >= 0; row--) {
    const hash = hashes[row] as number;
    const entry = (ends[hash & mask] as number) - ENTRY;
    ends[hash & mask] = entry;
    entries[entry] = hash;
    entries[entry + 1] = addresses[row] as number;
  }
  return entries;
}

/** The low bits of a hash choose a byte, and the top three a bit of it. */
function sieveOf(hashes: Int32Array, bytes: number): Uint8Array {
  const sieve = new Uint8Array(bytes);
  for (let row = 0; row < hashes.length; row++) {
    const hash = hashes[row] as number;
    (sieve[hash & (bytes - 1)] as number) |= 1 << (hash >>> 29);
  }
  return sieve;
}
