// Sorts a work file: in memory if it fits, and otherwise in runs that are then merged.
import { Order, type SortCell } from './order.ts';
import type { Page } from './pool.ts';
import type { Meter } from './statistics.ts';
import type { WorkFile } from './work-file.ts';

export const END = -1;

export interface SortedRows {
  /** The address of the next row, or END. */
  next(): number;
  /** Whether the rows stay where they are until `release`. If not, each is good only until the next is asked for. */
  readonly lasting: boolean;
  release(): void;
}

/** Uses up `file`. `meter` counts only the rows that were not in order already. */
export function sortRows(file: WorkFile, key: readonly SortCell[], meter: Meter): SortedRows {
  const { pool } = file;
  const order = new Order(pool.view, key);
  const slices = file.slices({ pages: pool.pinnablePages, rows: pool.indexableRows });
  meter.start();
  const sorted = (pages: Page[]): SortedRows => sortSlice(file, pages, order, meter);
  let rows: SortedRows;
  if (slices.length === 1) rows = sorted(file.pages);
  else {
    const runs = slices.map((pages) => written(sorted(pages), file));
    while (runs.length > pool.pinnablePages)
      runs.push(written(new Merge(runs.splice(0, pool.pinnablePages), order), file));
    rows = new Merge(runs, order);
    meter.records = file.rows;
  }
  meter.stop();
  return rows;
}

/** Copies `rows` to a new file like `model`. `mark` may change each copy. */
export function written(
  rows: SortedRows,
  model: WorkFile,
  mark?: (address: number, ordinal: number) => void,
): WorkFile {
  const file = model.twin();
  for (let address = rows.next(); address !== END; address = rows.next()) {
    const copy = file.appendCopy(address);
    mark?.(copy, file.rows);
  }
  file.close();
  rows.release();
  return file;
}

function sortSlice(file: WorkFile, pages: readonly Page[], order: Order, meter: Meter): SortedRows {
  const addresses = file.pinRows(pages);
  if (!order.holds(addresses)) {
    order.sort(addresses);
    meter.records += addresses.length;
  }
  let row = 0;
  return {
    lasting: true,
    next: () => (row < addresses.length ? (addresses[row++] as number) : END),
    release(): void {
      for (const page of pages) file.pool.free(page);
    },
  };
}

/** Reads a run, freeing each page as it leaves it. */
class RunReader {
  address = END;
  readonly #run: WorkFile;
  #page = -1;
  #end = END;

  constructor(run: WorkFile) {
    this.#run = run;
  }

  advance(): boolean {
    const { pool, pages, rowBytes } = this.#run;
    this.address += rowBytes;
    if (this.address < this.#end) return true;
    if (this.#page >= 0) pool.free(pages[this.#page] as Page);
    const page = pages[++this.#page];
    if (!page) return false;
    this.address = pool.pin(page);
    this.#end = this.address + page.rows * rowBytes;
    return true;
  }
}

class Merge implements SortedRows {
  readonly lasting = false;
  readonly #order: Order;
  /** A heap, with the reader of the least row on top. */
  readonly #readers: RunReader[];
  #started = false;

  constructor(runs: readonly WorkFile[], order: Order) {
    this.#order = order;
    this.#readers = runs.map((run) => new RunReader(run)).filter((reader) => reader.advance());
    this.#readers.sort((one, other) => order.compare(one.address, other.address));
  }

  next(): number {
    const readers = this.#readers;
    const top = readers[0];
    if (this.#started && top) {
      const moved = top.advance() ? top : (readers.pop() as RunReader);
      if (readers.length > 0) this.#sink(moved);
    }
    this.#started = true;
    return readers[0]?.address ?? END;
  }

  /** Its readers have freed their pages on the way. */
  release(): void {}

  #sink(reader: RunReader): void {
    const readers = this.#readers;
    const before = (one: RunReader, other: RunReader): boolean => this.#order.compare(one.address, other.address) < 0;
    let at = 0;
    for (let child = 1; child < readers.length; child = 2 * at + 1) {
      if (child + 1 < readers.length && before(readers[child + 1] as RunReader, readers[child] as RunReader)) child++;
      if (!before(readers[child] as RunReader, reader)) break;
      readers[at] = readers[child] as RunReader;
      at = child;
    }
    readers[at] = reader;
  }
}
