import { rowNameIn } from './keys.ts';
import { discErrors } from './messages.ts';
import { AREAS, type AreaId, type AreaRow, type Table } from './view.ts';

/** Space is charged in MPE's pages of 16 sectors. */
const PAGE_BYTES = 4096;

export const chargedBytes = (bytes: number): number => Math.ceil(bytes / PAGE_BYTES) * PAGE_BYTES;

/** Every row of every table, in memory, and the space that each owner uses. */
export class Catalogue {
  readonly #tables = new Map<string, Map<string, unknown>>();
  /** Bytes by owner. */
  readonly usage = new Map<string, number>();
  readonly areaCounts = new Map<string, number>();

  rows<Row>({ name }: Table<Row>): Map<string, Row> {
    let rows = this.#tables.get(name);
    if (!rows) {
      rows = new Map();
      this.#tables.set(name, rows);
    }
    return rows as Map<string, Row>;
  }

  /** Throws if it has been dropped. */
  area(area: AreaId): AreaRow {
    const row = this.rows(AREAS).get(String(area));
    if (!row) throw discErrors.areaGone();
    return row;
  }

  /** Stores a row, or removes it if undefined. Returns what was there. */
  set(name: string, key: string, row: unknown): unknown {
    const rows = this.rows({ name });
    const before = rows.get(key);
    if (row === undefined) rows.delete(key);
    else rows.set(key, row);
    if (name === AREAS.name) {
      this.#count(before as AreaRow | undefined, -1);
      this.#count(row as AreaRow | undefined, 1);
    }
    return before;
  }

  /** Takes in a row as it is stored. */
  load(key: Buffer, value: Buffer): void {
    const { table, name } = rowNameIn(key.toString());
    this.set(table, name, JSON.parse(value.toString()));
  }

  #count(area: AreaRow | undefined, sign: 1 | -1): void {
    if (!area) return;
    charge(this.usage, area, sign);
    add(this.areaCounts, area.owner, sign);
  }
}

/** Adds an area's size to its owner's figure, or takes it off. */
export function charge(usage: Map<string, number>, area: AreaRow | undefined, sign: 1 | -1): void {
  if (area) add(usage, area.owner, sign * chargedBytes(area.bytes));
}

function add(totals: Map<string, number>, owner: string, amount: number): void {
  const total = (totals.get(owner) ?? 0) + amount;
  if (total === 0) totals.delete(owner);
  else totals.set(owner, total);
}
