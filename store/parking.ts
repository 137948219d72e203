// A work file for blocks that a large change keeps coming back to. LevelDB would store every version of each.
import { closeSync, readSync, writeSync } from 'node:fs';
import { discErrors } from './messages.ts';
import { checkFreeSpace } from './room.ts';
import { openWorkFile } from './work-file.ts';

const GROWTH_BYTES = 2 ** 20;

/** Where a block lies in the file. */
export interface Bay {
  readonly at: number;
  readonly bytes: number;
}

/** The file is made on first use. */
export class Parking {
  readonly #folder: string;
  /** Blocks that have served, by their size. V8 is slow to free such memory, so it is used again. */
  readonly #spare = new Map<number, Buffer[]>();
  #file: number | undefined;
  #end = 0;
  #allowed = 0;

  constructor(folder: string) {
    this.#folder = folder;
  }

  /** `former` is where an earlier version of the block lies. */
  put(block: Buffer, former?: Bay): Bay {
    const bay = former?.bytes === block.length ? former : this.#newBay(block.length);
    this.#transfer(bay, (file) => writeSync(file, block, 0, bay.bytes, bay.at));
    return bay;
  }

  get(bay: Bay, block = this.blank(bay.bytes)): Buffer {
    this.#transfer(bay, (file) => readSync(file, block, 0, bay.bytes, bay.at));
    return block;
  }

  /** A block of zeros. */
  blank(bytes: number): Buffer {
    return this.#spare.get(bytes)?.pop()?.fill(0) ?? Buffer.alloc(bytes);
  }

  /** Nobody may use these blocks any more. They take the place of those given before. */
  recycle(blocks: Iterable<Buffer>): void {
    this.#spare.clear();
    for (const block of blocks) {
      const alike = this.#spare.get(block.length);
      if (alike) alike.push(block);
      else this.#spare.set(block.length, [block]);
    }
  }

  close(): void {
    if (this.#file !== undefined) closeSync(this.#file);
    this.#file = undefined;
  }

  #newBay(bytes: number): Bay {
    if (this.#end + bytes > this.#allowed) {
      checkFreeSpace(this.#folder, bytes + GROWTH_BYTES);
      this.#allowed = this.#end + bytes + GROWTH_BYTES;
    }
    this.#end += bytes;
    return { at: this.#end - bytes, bytes };
  }

  #transfer({ bytes }: Bay, move: (file: number) => number): void {
    try {
      this.#file ??= openWorkFile(this.#folder);
      if (move(this.#file) === bytes) return;
    } catch (error) {
      throw discErrors.writeFailed(error as Error);
    }
    throw discErrors.writeFailed(new Error('only part of a work file could be written or read'));
  }
}
