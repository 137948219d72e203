// Small items of one size, sorted into bins as they come and read back a bin at a time, with little of them in memory.
import type { Change } from '../disc/change.ts';
import type { AreaId } from '../disc/view.ts';
import { BLOCK_BYTES, NO_BYTES } from './set-file.ts';

const MAX_BINS = 512;
/** How much of a data set the records of one bin should take up. */
const BIN_SPAN_BYTES = 2 ** 20;

interface Bin {
  page: Buffer;
  used: number;
  /** The blocks that hold its full pages. */
  readonly blocks: number[];
}

/** An item goes by a record number, and neighbouring records share a bin. `add` leaves `bytes` on its page. */
export class Bins {
  bytes = NO_BYTES;
  readonly #scratch: Change;
  readonly #area: AreaId;
  readonly #itemBytes: number;
  readonly #pageBytes: number;
  readonly #recordsPerBin: number;
  readonly #bins: (Bin | undefined)[];
  #blocks = 0;

  /** Full pages go to `scratch`, which its owner spills and never commits. */
  constructor(scratch: Change, owner: string, itemBytes: number, records: number, recordBytes: number) {
    this.#scratch = scratch;
    this.#area = scratch.newArea(owner, true);
    this.#itemBytes = itemBytes;
    this.#pageBytes = itemBytes * Math.ceil(BLOCK_BYTES / itemBytes);
    this.#recordsPerBin = Math.ceil(Math.max(BIN_SPAN_BYTES / recordBytes, records / MAX_BINS));
    this.#bins = Array.from({ length: MAX_BINS + 1 });
  }

  /** Makes room for an item, and gives its offset in `bytes`. */
  add(record: number): number {
    const index = (record / this.#recordsPerBin) | 0;
    const bin = this.#bins[index] ?? this.#open(index);
    if (bin.used === this.#pageBytes) {
      this.#scratch.putBlock(this.#area, this.#blocks, bin.page);
      bin.blocks.push(this.#blocks++);
      bin.page = Buffer.allocUnsafeSlow(this.#pageBytes);
      bin.used = 0;
    }
    this.bytes = bin.page;
    bin.used += this.#itemBytes;
    return bin.used - this.#itemBytes;
  }

  /** Bin after bin, and within one in the order in which the items came. */
  *pages(): Generator<Buffer> {
    for (const bin of this.#bins) {
      if (!bin) continue;
      for (const block of bin.blocks) yield this.#scratch.block(this.#area, block) as Buffer;
      yield bin.page.subarray(0, bin.used);
    }
  }

  #open(index: number): Bin {
    const bin = { page: Buffer.allocUnsafeSlow(this.#pageBytes), used: 0, blocks: [] };
    this.#bins[index] = bin;
    return bin;
  }
}
