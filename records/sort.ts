// Sorts a work file: in memory if it fits, and otherwise in runs that are then merged.
// Rows with equal keys come in no promised order, so a stable sort ends its key with the row's number.
import type { Page } from './pool.ts';
import { type KeyPart, RowOrder } from './row-order.ts';
import { WorkFile } from './work-file.ts';

export const END = -1;
const ROWS_PER_STEP = 4096;

export interface SortedRows {
  /** The address of the next row, or END. */
  next(): number;
  /** Whether the rows stay where they are until `release`. If not, each is good only until the next is asked for. */
  readonly lasting: boolean;
  /** Whether the rows were found to be in order already. */
  readonly wereInOrder: boolean;
  release(): void;
}

/** Uses up `file`, which has been closed. It holds up its thread to the end. */
export function sortRows(file: WorkFile, key: readonly KeyPart[]): SortedRows {
  const steps = sortInSteps(file, key);
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}

/** The same, awaiting `pace` between steps. The longest step sorts as many rows as the pool's memory holds. */
export async function sortRowsPaced(
  file: WorkFile,
  key: readonly KeyPart[],
  pace: () => Promise<void>,
): Promise<SortedRows> {
  const steps = sortInSteps(file, key);
  let step = steps.next();
  for (; !step.done; step = steps.next()) await pace();
  return step.value;
}

function* sortInSteps(file: WorkFile, key: readonly KeyPart[]): Generator<void, SortedRows> {
  const { pool } = file;
  const order = new RowOrder(pool.view, key);
  const slices = file.slices({ pages: pool.pinnablePages, rows: pool.indexableRows });
  if (slices.length === 1) return sortSlice(file, file.pages, order);
  const runs: WorkFile[] = [];
  for (const pages of slices) runs.push(yield* writeRun(sortSlice(file, pages, order), file));
  while (runs.length > pool.pinnablePages)
    runs.push(yield* writeRun(new Merge(runs.splice(0, pool.pinnablePages), order), file));
  return new Merge(runs, order);
}

function* writeRun(rows: SortedRows, { pool, rowBytes }: WorkFile): Generator<void, WorkFile> {
  const run = new WorkFile(pool, rowBytes);
  for (let address = rows.next(); address !== END; address = rows.next()) {
    if (run.rows % ROWS_PER_STEP === 0) yield;
    run.appendCopy(address);
  }
  run.close();
  rows.release();
  return run;
}

function sortSlice(file: WorkFile, pages: readonly Page[], order: RowOrder): SortedRows {
  const addresses = file.pinRows(pages);
  const wereInOrder = order.holds(addresses);
  if (!wereInOrder) order.sort(addresses);
  let row = 0;
  return {
    lasting: true,
    wereInOrder,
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
  readonly wereInOrder = false;
  readonly #order: RowOrder;
  /** A heap, with the reader of the least row on top. */
  readonly #readers: RunReader[];
  #started = false;

  constructor(runs: readonly WorkFile[], order: RowOrder) {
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
