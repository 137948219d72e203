// Small items of one size, dealt into bins as they come and read back a bin at a time, with little of them in memory.
// It is no sort: within a bin they keep the order in which they came.
import type { SpillFile, SpillPlace } from '../../store/index.ts';
import { NO_BYTES } from './set-file.ts';

const MAX_BINS = 512;
const PAGE_BYTES = 16_384;
/** How much of a data set the records of one bin should take up. */
const BIN_SPAN_BYTES = 2 ** 20;

interface Bin {
  readonly page: Buffer;
  used: number;
  /** Where its full pages are. */
  readonly spilled: SpillPlace[];
}

/** An item goes by a record number, and neighbouring records share a bin. `add` leaves `bytes` on its page. */
export class Bins {
  bytes = NO_BYTES;
  readonly #spill: SpillFile;
  readonly #itemBytes: number;
  readonly #pageBytes: number;
  readonly #recordsPerBin: number;
  readonly #bins: (Bin | undefined)[] = Array.from({ length: MAX_BINS + 1 });

  /** Full pages go to `spill`. */
  constructor(spill: SpillFile, itemBytes: number, records: number, recordBytes: number) {
    this.#spill = spill;
    this.#itemBytes = itemBytes;
    this.#pageBytes = itemBytes * Math.ceil(PAGE_BYTES / itemBytes);
    this.#recordsPerBin = Math.ceil(Math.max(BIN_SPAN_BYTES / recordBytes, records / MAX_BINS));
  }

  /** Makes room for an item, and gives its offset in `bytes`. */
  add(record: number): number {
    const index = (record / this.#recordsPerBin) | 0;
    this.#bins[index] ??= { page: Buffer.allocUnsafeSlow(this.#pageBytes), used: 0, spilled: [] };
    const bin = this.#bins[index];
    if (bin.used === this.#pageBytes) {
      bin.spilled.push(this.#spill.write(bin.page));
      bin.used = 0;
    }
    this.bytes = bin.page;
    bin.used += this.#itemBytes;
    return bin.used - this.#itemBytes;
  }

  /** Bin after bin, and within one in the order in which the items came. A page lasts until the next. */
  *pages(): Generator<Buffer> {
    const page = Buffer.allocUnsafeSlow(this.#pageBytes);
    for (const bin of this.#bins) {
      if (!bin) continue;
      for (const place of bin.spilled) yield this.#spill.read(place, page);
      yield bin.page.subarray(0, bin.used);
    }
  }
}
