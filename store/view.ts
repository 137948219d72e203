// What the rest of the host sees of the disc: tables of small rows, and areas of numbered blocks.

/** A named collection of JSON rows. Every row is held in memory, so bulk data belongs in an area. */
export interface Table<Row> {
  readonly name: string;
  /** Never set: it only carries the type. */
  readonly row?: Row;
}

export function table<Row>(name: string): Table<Row> {
  return { name };
}

/** Identifies a sparse array of blocks: one file's records, or one data set. Never reused. */
export type AreaId = number;

/** Reads never wait. The disc, a change in progress and a worker's snapshot all offer this. */
export interface DiscView {
  row<Row>(table: Table<Row>, key: string): Row | undefined;
  /** The block, or undefined if it was never written. Never change it. Throws if the area has been dropped. */
  block(area: AreaId, number: number): Buffer | undefined;
}

export interface AreaRow {
  /** The extent that holds the blocks now. A large change fills another, then switches this. */
  readonly extent: number;
  readonly bytes: number;
  /** The sum of its blocks' checksums. */
  readonly sum: number;
  /** Who is charged for the space, as `GROUP.ACCOUNT`. */
  readonly owner: string;
  /** Dropped at the next start. */
  readonly temporary: boolean;
}

export const AREAS = table<AreaRow>('areas');

/** Numbers that only grow, by name. */
export const COUNTERS = table<number>('counters');
