// Which items leave a table, and under what names. HP ALLBASE/BRW Reference Manual, "Project Items Screen".
import { isNumeric } from '../../base/index.ts';
import { nameFault } from '../../dictionary/index.ts';
import type { Item, Precision } from '../language/index.ts';
import { commonType, itemExpression, parsePrecision, withPrecision } from '../language/index.ts';
import { cellName } from '../plan/index.ts';
import type { Path, Source, Table } from '../spec/index.ts';
import type { Findings } from './findings.ts';
import { MESSAGES } from './messages.ts';

/** A row of the Project Items screen. */
export interface TableItem {
  /** Its `table` is the source's name; a calculated item has none. */
  readonly item: Item;
  /** The source's place in the table's list. */
  readonly source?: number;
  readonly projected: boolean;
  readonly alias: string;
  readonly precision?: Precision;
  /** The entry of the table's `projection` that speaks of it. */
  readonly entry?: number;
}

/** What one source offers to its table. */
export interface SourceItems {
  readonly source: Source;
  /** Its place in its table's list. */
  readonly index: number;
  /** Qualified by the source's name. TABLE-REC-NUMBER is last. */
  readonly items: readonly Item[];
}

/** An item as it is seen from outside its table. In a merge it may come from several sources. */
export interface Column extends Item {
  readonly origins: readonly TableItem[];
}

/** Calculated items, then each source's. A join projects the first of each name and any with an alias; a merge, all. */
export function tableItems(
  table: Table,
  calculated: readonly Item[],
  sources: readonly SourceItems[],
  findings: Findings,
): TableItem[] {
  const entries = new Map(table.projection.map(({ item }, index) => [item, index]));
  const seen = new Set<string>();
  const describe = (item: Item, source?: number): TableItem => {
    const first = !seen.has(item.name);
    seen.add(item.name);
    const entry = entries.get(cellName(item)) ?? (first || table.type === 'M' ? entries.get(item.name) : undefined);
    const { project, alias = '', precision = '' } = (entry !== undefined && table.projection[entry]) || {};
    const projected = project ?? (first || alias !== '' || table.type === 'M');
    const read = entry === undefined || precision === '' ? undefined : checkPrecision(item, precision, entry, findings);
    return { item, source, projected, alias, entry, precision: read };
  };
  return [
    ...calculated.map((item) => describe(item)),
    ...sources.flatMap(({ items, index }) => items.map((item) => describe(item, index))),
  ];
}

function checkPrecision(item: Item, text: string, entry: number, findings: Findings): Precision | undefined {
  const path = ['projection', entry, 'precision'];
  if (!isNumeric(item.type)) return findings.error(path, MESSAGES.onlyFor('A precision', 'numbers'));
  return findings.attempt(path, () => parsePrecision(text));
}

/** Notes the entries of `projection` that name no item, or have a bad alias. */
export function checkEntries({ projection }: Table, items: readonly TableItem[], findings: Findings): void {
  const used = new Set(items.map(({ entry }) => entry));
  const names = items.map(({ item }) => cellName(item));
  for (const [index, { item, alias }] of projection.entries()) {
    if (findings.hasMany) return;
    const fault = alias && nameFault(alias);
    if (fault) findings.error(['projection', index, 'alias'], fault);
    if (used.has(index)) continue;
    const known = items.some((offered) => item === offered.item.name || item === cellName(offered.item));
    const message = known ? MESSAGES.listedTwice('Item', item) : MESSAGES.missing('Item', item, names);
    findings.error(['projection', index, 'item'], message);
  }
}

export function columnsOf(table: Table, items: readonly TableItem[], findings: Findings): Column[] {
  const columns = new Map<string, Column>();
  for (const origin of items.filter(({ projected }) => projected)) {
    const name = origin.alias || origin.item.name;
    const { elements } = origin.item;
    const { type } = origin.precision ? withPrecision(itemExpression(origin.item), origin.precision) : origin.item;
    const column = { name, type, ...(elements !== undefined && { elements }), origins: [origin] };
    const earlier = columns.get(name);
    columns.set(name, earlier ? (unite(table, earlier, column, findings) ?? earlier) : column);
  }
  return [...columns.values()];
}

function unite(table: Table, earlier: Column, later: Column, findings: Findings): Column | undefined {
  const [first, added] = [earlier.origins[0], later.origins[0]] as [TableItem, TableItem];
  const entry = added.entry ?? first.entry;
  const path: Path = entry === undefined ? ['sources', added.source ?? 0, 'name'] : ['projection', entry, 'alias'];
  if (table.type === 'J' || earlier.origins.some(({ source }) => source === added.source)) {
    return findings.error(path, MESSAGES.projectedTwice(later.name));
  }
  if (earlier.elements !== later.elements) return findings.error(path, MESSAGES.sizesDiffer(later.name));
  const type = commonType(earlier.type, later.type);
  if (type) return { ...earlier, type, origins: [...earlier.origins, added] };
  const fault = MESSAGES.typesDiffer(cellName(first.item), earlier.type, cellName(added.item), later.type);
  return findings.error(path, fault);
}
