// Rows of one length, written once and then read, on pages of a pool.
import { copyBytes } from '../base/index.ts';
import type { Page, Pool } from './pool.ts';

export class WorkFile {
  readonly pool: Pool;
  readonly rowBytes: number;
  readonly pages: Page[] = [];
  rows = 0;
  readonly #rowsPerPage: number;
  #filling: Page | undefined;

  constructor(pool: Pool, rowBytes: number) {
    this.pool = pool;
    this.rowBytes = rowBytes;
    this.#rowsPerPage = Math.floor(pool.pageBytes / rowBytes);
  }

  /** The address of a new row, for the caller to fill. */
  append(): number {
    let page = this.#filling;
    if (page === undefined || page.rows === this.#rowsPerPage) page = this.turnPage();
    this.rows++;
    return page.address + this.rowBytes * page.rows++;
  }

  /** Adds a copy of the row at `address`, and gives the copy's address. */
  appendCopy(address: number): number {
    const copy = this.append();
    copyBytes(this.pool.view, address, this.pool.view, copy, this.rowBytes);
    return copy;
  }

  /** Ends the writing. */
  close(): void {
    if (this.#filling) this.pool.unpin(this.#filling);
    this.#filling = undefined;
  }

  /** The pages in groups, each within `share` of what may be pinned and indexed. There is always one group. */
  slices(share: Share): Page[][] {
    const size = Math.max(1, Math.min(share.pages, Math.floor(share.rows / this.#rowsPerPage)));
    if (this.pages.length <= share.pages && this.rows <= share.rows) return [this.pages];
    const count = Math.ceil(this.pages.length / size);
    return Array.from({ length: count }, (_, slice) => this.pages.slice(slice * size, (slice + 1) * size));
  }

  /** Pins `pages` and gives the address of each of their rows. */
  pinRows(pages: readonly Page[]): Int32Array {
    const addresses = new Int32Array(pages.reduce((rows, page) => rows + page.rows, 0));
    let row = 0;
    for (const page of pages) {
      const start = this.pool.pin(page);
      for (let place = 0; place < page.rows; place++) addresses[row++] = start + place * this.rowBytes;
    }
    return addresses;
  }

  /** Brings the first `count` of these rows into the processor's cache. Done together, the waits for memory overlap. */
  touch(addresses: Int32Array, count: number): number {
    const { bytes } = this.pool;
    const last = this.rowBytes - 1;
    let sum = 0;
    for (let row = 0; row < count; row++) {
      const address = addresses[row] as number;
      sum ^= (bytes[address] as number) ^ (bytes[address + (last >> 1)] as number) ^ (bytes[address + last] as number);
    }
    // Given back only so that the reads are not optimised away.
    return sum;
  }

  protected turnPage(): Page {
    this.close();
    this.#filling = this.pool.create();
    this.pages.push(this.#filling);
    return this.#filling;
  }
}

/** An amount of the pool's memory. */
interface Share {
  readonly pages: number;
  readonly rows: number;
}
