// Define Relation. HP ALLBASE/BRW Tutorial, Lesson 3, Exercises 2 and 3.

import { FieldError, form, type Text, type Values } from '../../forms/index.ts';
import { MAX_SOURCES, type Table } from '../spec/index.ts';
import { filledRows, gridOf, NAME, rowOf } from './fields.ts';
import { MESSAGES } from './messages.ts';
import type { Places } from './places.ts';
import { projectItemsKey } from './project-items.ts';
import { relationConditionKey } from './relation-condition.ts';
import type { Report } from './report.ts';
import type { Key, Screen } from './screen.ts';
import { block } from './text.ts';
import { tuneAccessKey } from './tune-access.ts';

const FIRST_ROW = 5;

const GRID = {
  row: FIRST_ROW,
  count: MAX_SOURCES,
  columns: {
    item: {
      ...NAME,
      label: 'Common Item',
      col: 3,
      help: 'The items that must be equal, one from each source. They need the same type, but not the same name.',
    },
    source: {
      ...NAME,
      label: 'Source Table',
      col: 26,
      help: 'Where the item comes from. Leave it blank, and BRW adds a row for each source that has such an item.',
    },
  },
};

/** A common item, and the row that asked for it. */
interface Member {
  readonly item: string;
  readonly source: string;
  readonly row: number;
}

export function defineRelation(report: Report, tableIndex: number): Screen {
  /** -1 while the form is empty. */
  let shown = 0;
  const current = (): Table => report.specification.tables[tableIndex] as Table;

  async function store(values: Values, replaced: number | undefined): Promise<string> {
    const members = typedMembers(values);
    const relation = members.map(({ item, source }) => (source ? `${source}.${item}` : item));
    const draft = report.draft();
    const { relations } = draft.tables[tableIndex] as Table;
    const same = relations.findIndex((other) => other.toSorted().join() === relation.toSorted().join());
    if (same >= 0 && same !== replaced)
      throw new FieldError(MESSAGES.exists('Relation on', members[0]?.item ?? ''), 'item.0');
    const index = replaced ?? relations.length;
    relations[index] = relation;
    await report.store(draft, places(index, members));
    shown = index;
    return replaced === undefined ? MESSAGES.relationAdded() : MESSAGES.modified('Relation');
  }

  /** The rows as typed, and for an item that stands alone or has no source, each further source that has it. */
  function typedMembers(values: Values): Member[] {
    const rows = filledRows(values, 'item', MAX_SOURCES);
    if (rows.length === 0) throw new FieldError(MESSAGES.needed('Common Item'), 'item.0');
    const typed = rows.map((row): Member => ({ item: '', source: '', ...rowOf(values, row, GRID.columns), row }));
    const offered = (report.checked.tables[tableIndex]?.sources ?? []).flatMap(({ items }) => items);
    const named = new Set(typed.map(({ source }) => source));
    const members = typed.flatMap((member) => {
      if (member.source && typed.length > 1) return [member];
      const namesakes = offered.filter(({ name }) => name === member.item);
      const isString = namesakes[0]?.type.kind === 'S';
      const others = namesakes.filter(({ table = '', type }) => !named.has(table) && isString === (type.kind === 'S'));
      for (const { table = '' } of others) named.add(table);
      const found = others.map(({ table = '' }) => ({ ...member, source: table }));
      return member.source || found.length === 0 ? [member, ...found] : found;
    });
    const [only, second] = members;
    if (only && !second && offered.some(({ table, name }) => table === only.source && name === only.item)) {
      throw new FieldError(MESSAGES.notCommon(only.item, only.source), `item.${only.row}`);
    }
    return members;
  }

  function places(index: number, members: readonly Member[]): Places {
    const base = ['tables', tableIndex, 'relations', index];
    const isLost = (source: string): boolean => source !== '' && !current().sources.some(({ name }) => name === source);
    const rows: Places = members.map(({ source, row }, place) => [
      [...base, place],
      `${isLost(source) ? 'source' : 'item'}.${row}`,
    ]);
    return [...rows, [base, 'item.0']];
  }

  function step(direction: 1 | -1): undefined {
    const count = current().relations.length;
    if (count === 0) throw new FieldError(MESSAGES.noneYet('Relation'));
    if (count === 1 && shown === 0) throw new FieldError(MESSAGES.onlyOne('Relation'));
    shown = shown < 0 ? 0 : (shown + direction + count) % count;
  }

  async function remove(): Promise<string> {
    const [first] = current().relations[shown] ?? [];
    if (first === undefined) throw new FieldError(MESSAGES.noneShown('Relation'));
    await report.stack.confirm(MESSAGES.confirmDeletion('Relation', `on ${memberOf(first, 0).item}`));
    const draft = report.draft();
    draft.tables[tableIndex]?.relations.splice(shown, 1);
    await report.store(draft);
    shown = -1;
    return MESSAGES.deleted('Relation');
  }

  return {
    about:
      'A relation joins the sources of a table: only those rows are paired whose common items are equal. Type one ' +
      'item name and press Enter; BRW finds it in each source.\n' +
      'A table may have any number of relations. Without one, every row is paired with every other.',
    draw() {
      const { name, relations, sources } = current();
      const members = (relations[shown] ?? []).map(memberOf);
      const heading = members.length > 0 ? `Relation ${shown + 1} of ${relations.length}` : 'New relation';
      const names = sources.map((source) => source.name);
      const texts: Text[] = [
        { row: 2, col: 3, text: heading },
        ...block(FIRST_ROW - 1, 55, ['Sources of this table', ...names], 'dim'),
      ];
      return {
        form: form({ title: 'Define Relation', grid: GRID, texts }),
        subject: report.subject(name),
        values: gridOf(members),
        fault: report.fault(places(shown, members)),
      };
    },
    enter: {
      help: 'Replaces the relation shown. On an empty form it adds one.',
      run: (values: Values) => store(values, current().relations[shown] ? shown : undefined),
    },
    keys() {
      const add: Key = {
        label: 'Add Relation',
        help: 'Makes a further relation from what is typed, and keeps the one that was shown.',
        readsForm: true,
        run: (values) => store(values, undefined),
      };
      return [
        [
          add,
          { label: 'Next Relation', help: "Shows the table's next relation.", run: () => step(1) },
          relationConditionKey(report, () => tableIndex),
          projectItemsKey(report, () => tableIndex, 'replace'),
          tuneAccessKey(report, () => tableIndex, 'replace'),
        ],
        [
          { label: 'Delete Relation', help: 'Deletes the relation shown, once you confirm.', run: remove },
          { label: 'Prev Relation', help: 'Shows the relation before this one.', run: () => step(-1) },
        ],
      ];
    },
  };
}

function memberOf(qualified: string, row: number): Member {
  const period = qualified.indexOf('.');
  return { item: qualified.slice(period + 1), source: qualified.slice(0, Math.max(0, period)), row };
}
