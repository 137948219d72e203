import { AREAS, type AreaRow, type Table } from './view.ts';

/** What a label costs, so that a limit on space also limits the number of empty files. */
export const AREA_OVERHEAD_BYTES = 256;

/** Every row of every table, in memory, and the space that each owner uses. */
export class Catalogue {
  readonly #tables = new Map<string, Map<string, unknown>>();
  /** Bytes by owner. */
  readonly usage = new Map<string, number>();

  rows<Row>({ name }: Table<Row>): Map<string, Row> {
    let rows = this.#tables.get(name);
    if (!rows) {
      rows = new Map();
      this.#tables.set(name, rows);
    }
    return rows as Map<string, Row>;
  }

  /** Stores a row, or removes it if undefined. Returns what was there. */
  set(name: string, key: string, row: unknown): unknown {
    const rows = this.rows({ name });
    const before = rows.get(key);
    if (row === undefined) rows.delete(key);
    else rows.set(key, row);
    if (name === AREAS.name) {
      charge(this.usage, before as AreaRow | undefined, -1);
      charge(this.usage, row as AreaRow | undefined, 1);
    }
    return before;
  }
}

/** Adds an area's size to its owner's figure, or takes it off. */
export function charge(usage: Map<string, number>, area: AreaRow | undefined, sign: 1 | -1): void {
  if (!area) return;
  const bytes = (usage.get(area.owner) ?? 0) + sign * (area.bytes + AREA_OVERHEAD_BYTES);
  if (bytes === 0) usage.delete(area.owner);
  else usage.set(area.owner, bytes);
}
