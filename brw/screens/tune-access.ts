// Tune Access. HP ALLBASE/BRW Reference Manual, "Tune Access Screen".
import { choice, form, integer, type Values } from '../../forms/index.ts';
import type { Source, Table } from '../spec/index.ts';
import { gridOf, MARK, NAME, numberIn, rowOf } from './fields.ts';
import { MESSAGES } from './messages.ts';
import { type Places, placesAt } from './places.ts';
import type { Report } from './report.ts';
import type { Key, Screen } from './screen.ts';

const DEFAULT_OPEN_MODE = 5;

const COLUMNS = {
  name: { ...NAME, label: 'Source Table', col: 1, display: true },
  kind: {
    label: 'Table\nType',
    col: 22,
    width: 5,
    display: true,
    help: 'IMAGE, KSAM, MPE, IRF, or BRW for a table of this report.',
  },
  sequence: {
    label: 'Access\nSequence',
    col: 29,
    width: 2,
    type: integer(1, 99),
    help: 'The order of reading, lowest first. The source of an open join must come last.',
  },
  key: {
    ...NAME,
    label: 'Key',
    col: 39,
    help:
      'Blank reads every record. A search item or KSAM key reads only the records that an earlier source points ' +
      'to; TABLE-REC-NUMBER reads by record number.',
  },
  lock: {
    label: 'Lock\nMode',
    col: 60,
    width: 1,
    type: choice('L'),
    help: 'L holds the source still while it is read.',
  },
  openMode: {
    label: 'Open\nMode',
    col: 66,
    width: 1,
    type: integer(1, 8),
    help: "IMAGE's open mode; 5 is shared reading.",
  },
  itemSecurity: {
    ...MARK,
    label: 'Item\nLevel\nSecurity',
    col: 72,
    help: "X offers only the items that the database's password may read.",
  },
};

export function tuneAccessKey(report: Report, table: () => number, how: 'open' | 'replace'): Key {
  return {
    label: 'Tune Access',
    help: 'Sets the order in which the sources are read, and the keys to read them by.',
    entersFirst: true,
    run: () => ({ [how]: tuneAccess(report, table()) }),
  };
}

function tuneAccess(report: Report, index: number): Screen {
  const table = (): Table => report.specification.tables[index] as Table;
  const places: Places = table().sources.flatMap((_, row) =>
    placesAt(['tables', index, 'sources', row], ['sequence', 'key', 'lock', 'openMode', 'itemSecurity'], row),
  );
  const rowFor = (source: Source, row: number): object => {
    const { kind, settings } = report.checked.tables[index]?.sources.find((checked) => checked.index === row) ?? {};
    const openMode = settings?.includes('openMode') || source.openMode !== DEFAULT_OPEN_MODE ? source.openMode : '';
    return { ...source, kind, openMode, sequence: sequenceOf(table(), row), lock: source.lock ? 'L' : '' };
  };
  const store = async (values: Values): Promise<string> => {
    const rows = table().sources.map((_, row) => rowOf(values, row, COLUMNS));
    const reordered = rows.some(({ sequence }, row) => numberIn(sequence) !== sequenceOf(table(), row));
    const draft = report.draft();
    for (const [row, source] of (draft.tables[index] as Table).sources.entries()) {
      const { sequence, key = '', lock, openMode, itemSecurity } = rows[row] ?? {};
      Object.assign(source, { key, lock: lock === 'L', itemSecurity: itemSecurity === 'X' });
      source.openMode = numberIn(openMode) ?? DEFAULT_OPEN_MODE;
      if (reordered) source.sequence = numberIn(sequence);
    }
    await report.store(draft, places);
    return MESSAGES.modified('Access sequence');
  };
  return {
    about:
      'Tuning changes how fast a report runs, never what it prints. Untuned, BRW reads every source from end to ' +
      'end, sorts each, and joins them. If you first read the source that a condition narrows most, and the ' +
      'others by key, it reads only the records it needs.',
    draw: () => ({
      form: form({ title: 'Tune Access', grid: { row: 5, count: table().sources.length, columns: COLUMNS } }),
      subject: report.subject(table().name),
      values: gridOf(table().sources.map(rowFor)),
      fault: report.fault(places),
    }),
    enter: { help: 'Stores the rows.', run: store },
    keys: () => [],
  };
}

/** Unless numbers have been given, the sources are read in their order, with the open join's last. */
function sequenceOf({ sources, openJoin }: Table, row: number): number {
  const open = sources.findIndex(({ name }) => name === openJoin);
  const highest = Math.max(sources.length, ...sources.map(({ sequence = 0 }) => sequence));
  const numbered = sources.some(({ sequence }) => sequence !== undefined);
  if (row === open) return sources[row]?.sequence ?? Math.min(99, numbered ? highest + 1 : highest);
  return sources[row]?.sequence ?? (open >= 0 && row > open && !numbered ? row : row + 1);
}
