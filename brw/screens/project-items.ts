// Project Items. HP ALLBASE/BRW Reference Manual, "Project Items Screen".

import { upshift } from '../../base/index.ts';
import { FieldError, form, rule, type Values } from '../../forms/index.ts';
import type { TableItem } from '../compiler/index.ts';
import { cellName } from '../plan/index.ts';
import type { ProjectedItem, Table } from '../spec/index.ts';
import { gridOf, MARK, NAME, PRECISION, rowOf } from './fields.ts';
import { MESSAGES } from './messages.ts';
import { Pager } from './pager.ts';
import { type Places, placesAt } from './places.ts';
import { relationConditionKey } from './relation-condition.ts';
import type { Report } from './report.ts';
import type { Key, Screen } from './screen.ts';

const FIRST_ROW = 3;
const ROWS = 17;

const COLUMNS = {
  item: { ...NAME, label: 'Item', col: 1, display: true },
  source: {
    ...NAME,
    label: 'Source Table',
    col: 22,
    display: true,
    help: 'Blank for an item that this table calculates.',
  },
  type: { label: 'Type', labelCol: 40, col: 43, width: 1, display: true },
  project: {
    ...MARK,
    label: 'Project',
    labelCol: 46,
    col: 49,
    help: 'X lets the item out of the table. Without it, it cannot be used.',
  },
  alias: {
    label: 'Alias Name',
    col: 55,
    ...NAME,
    help: 'Its name outside the table. In a join, projected names must differ; in a merge, equal names become one item.',
  },
  precision: { ...PRECISION, label: 'NumPrec', labelCol: 72, col: 76 },
};

const BROWSE_HELP = 'The items in alphabetical order. Type a name in the first and press Next Items to start there.';

export function projectItemsKey(report: Report, table: () => number, how: 'open' | 'replace'): Key {
  return {
    label: 'Project Items',
    help: 'Chooses the items that leave the table, and their names.',
    entersFirst: true,
    run: () => {
      const index = table();
      if (!report.checked.tables[index]?.items.length) throw new FieldError(MESSAGES.noItemsOffered());
      return { [how]: projectItems(report, index) };
    },
  };
}

function projectItems(report: Report, tableIndex: number): Screen {
  const pager = new Pager(ROWS, () => offeredItems().length);
  const table = (): Table => report.specification.tables[tableIndex] as Table;
  /** In the table's own order, which decides who is the first of a name. */
  const offeredItems = (): readonly TableItem[] => report.checked.tables[tableIndex]?.items ?? [];
  const sortedItems = (): TableItem[] =>
    offeredItems().toSorted(
      ({ item: one }, { item: other }) => Number(one.name > other.name) - Number(one.name < other.name),
    );

  /** Starts the page at the item whose name has been typed, if one has. */
  function browse(values: Values): object | undefined {
    const items = sortedItems();
    const typed = upshift(values['item.0']?.trim() ?? '');
    if (typed === items[pager.top]?.item.name) return undefined;
    const found = items.findIndex(({ item }) => item.name >= typed);
    pager.top = found < 0 ? items.length - 1 : found;
    return {};
  }

  async function store(values: Values): Promise<string> {
    const shown = pager.of(sortedItems());
    const entries = shown.map((offered, row) => entryFor(offered, rowOf(values, row, COLUMNS)));
    const complete = report.checked.tables[tableIndex]?.complete;
    const projection = table().projection.flatMap((old, index) => {
      const row = shown.findIndex(({ entry }) => entry === index);
      if (row >= 0) return entries[row] ?? [];
      return !complete || offeredItems().some(({ entry }) => entry === index) ? [old] : [];
    });
    projection.push(...entries.flatMap((entry) => (entry && !projection.includes(entry) ? [entry] : [])));
    const draft = report.draft();
    Object.assign(draft.tables[tableIndex] as Table, { projection });
    await report.store(draft, places(entries.map((entry) => entry && projection.indexOf(entry))));
    return MESSAGES.modified('Projection');
  }

  /** What the specification must say of an item for it to be as its row shows; nothing if that is the default. */
  function entryFor(offered: TableItem, { project, alias = '', precision = '' }: Values): ProjectedItem | undefined {
    const old = table().projection[offered.entry ?? -1];
    const projected = project === 'X';
    if (projected === offered.projected && alias === offered.alias && precision === (old?.precision ?? '')) return old;
    const first = offeredItems().find(({ item }) => item.name === offered.item.name) === offered;
    const byDefault = projected === (first || alias !== '' || table().type === 'M');
    if (byDefault && alias === '' && precision === '') return undefined;
    return { item: cellName(offered.item), project: byDefault ? undefined : projected, alias, precision };
  }

  /** `entries` has, for each row, its place in the table's projection. */
  function places(entries: readonly (number | undefined)[]): Places {
    return entries.flatMap((entry, row) =>
      entry === undefined ? [] : placesAt(['tables', tableIndex, 'projection', entry], ['alias', 'precision'], row),
    );
  }

  return {
    about:
      'Only projected items can be used outside a table. All are projected to begin with, except that where sources ' +
      'of a join share a name, only the first one is. To use another, move the X, or give one of them an alias.\n' +
      'Type is N for a number, I integer, R real, S string, D date and T time.',
    draw() {
      const { name, type, projection } = table();
      const shown = pager.of(sortedItems());
      const rows = shown.map(({ item, projected, alias, entry = -1 }) => ({
        item: item.name,
        source: item.table,
        type: item.type.kind,
        project: projected,
        alias,
        precision: projection[entry]?.precision,
      }));
      return {
        form: form({
          title: 'Project Items',
          fields: { 'item.0': { ...NAME, title: 'Item', row: FIRST_ROW, col: 1, help: BROWSE_HELP } },
          grid: { row: FIRST_ROW, count: shown.length, columns: COLUMNS },
          texts: [...rule(FIRST_ROW + ROWS), ...pager.position(FIRST_ROW + ROWS)],
        }),
        subject: report.subject(`${name} (${type})`),
        values: gridOf(rows),
        browse: 'item.0',
        fault: report.fault(places(shown.map(({ entry }) => entry))),
      };
    },
    enter: { help: 'Stores the rows on the screen.', run: store },
    keys() {
      const browsing = (key: Key): Key => ({ ...key, run: (values) => browse(values) ?? key.run(values) });
      return [[...pager.keys('Items').map(browsing), relationConditionKey(report, () => tableIndex)]];
    },
  };
}
