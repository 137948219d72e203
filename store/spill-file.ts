// A file on the real disc for blocks that memory has no room for.
import { randomUUID } from 'node:crypto';
import { closeSync, mkdirSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { discErrors } from './messages.ts';
import { freeBytes, RESERVE_BYTES } from './space.ts';

/** The disc's free space is checked each time that the file has grown by this much. */
const GROWTH_BYTES = 2 ** 20;

/** Where a block lies in the file. */
export interface SpillPlace {
  readonly at: number;
  readonly bytes: number;
}

/** When a spill file must stop growing, and what it throws. */
export interface SpillPolicy {
  /** It leaves this much of the real disc free. */
  readonly reserveBytes: number;
  full(): Error;
  failed(cause: NodeJS.ErrnoException): Error;
}

const FOR_CHANGES: SpillPolicy = { reserveBytes: RESERVE_BYTES, full: discErrors.full, failed: discErrors.writeFailed };

/** The file is made on first use and loses its name at once, so however its user ends, nothing is left behind. */
export class SpillFile {
  readonly #folder: string;
  readonly #policy: SpillPolicy;
  #descriptor: number | undefined;
  #end = 0;
  #checkedEnd = 0;

  constructor(folder: string, policy = FOR_CHANGES) {
    this.#folder = folder;
    this.#policy = policy;
  }

  /** `unwanted` is a place that may be overwritten. It is used if the block has its size. */
  write(block: Uint8Array, unwanted?: SpillPlace): SpillPlace {
    const place = unwanted?.bytes === block.length ? unwanted : this.#grow(block.length);
    this.#transfer(place, (file) => writeSync(file, block, 0, place.bytes, place.at));
    return place;
  }

  read(place: SpillPlace, block: Buffer = Buffer.alloc(place.bytes)): Buffer {
    this.#transfer(place, (file) => readSync(file, block, 0, place.bytes, place.at));
    return block;
  }

  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }

  #grow(bytes: number): SpillPlace {
    if (this.#end + bytes > this.#checkedEnd) {
      const free = this.#withFile(() => freeBytes(this.#folder));
      if (free - bytes - GROWTH_BYTES < this.#policy.reserveBytes) throw this.#policy.full();
      this.#checkedEnd = this.#end + bytes + GROWTH_BYTES;
    }
    this.#end += bytes;
    return { at: this.#end - bytes, bytes };
  }

  #transfer({ bytes }: SpillPlace, move: (descriptor: number) => number): void {
    if (this.#withFile(move) < bytes)
      throw this.#policy.failed(new Error('only part of a work file could be written or read'));
  }

  #withFile(use: (descriptor: number) => number): number {
    try {
      this.#descriptor ??= openNameless(this.#folder);
      return use(this.#descriptor);
    } catch (error) {
      throw this.#policy.failed(error as Error);
    }
  }
}

function openNameless(folder: string): number {
  mkdirSync(folder, { recursive: true });
  const path = join(folder, `work-${randomUUID()}`);
  const descriptor = openSync(path, 'wx+', 0o600);
  rmSync(path);
  return descriptor;
}
