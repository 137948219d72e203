// Define Table. HP ALLBASE/BRW Reference Manual, "About Tables" and "Merged Tables".

import { upshift } from '../../base/index.ts';
import { choice, FieldError, form, type Values } from '../../forms/index.ts';
import { create, MAX_SOURCES, type Source, type Table } from '../spec/index.ts';
import { calculationKeys } from './calculation.ts';
import { defineRelation } from './define-relation.ts';
import { fieldsOf, filledRows, gridOf, NAME, rowOf, starred, unstarred } from './fields.ts';
import { ListEditor } from './list-editor.ts';
import { MESSAGES } from './messages.ts';
import { type Places, placesAt } from './places.ts';
import { projectItemsKey } from './project-items.ts';
import { joined, relationConditionKey } from './relation-condition.ts';
import type { Report } from './report.ts';
import type { Key, Screen } from './screen.ts';
import { followTable } from './table-changes.ts';
import { block } from './text.ts';
import { tuneAccessKey } from './tune-access.ts';

const FIRST_ROW = 4;
const ROW_NUMBERS = Array.from({ length: MAX_SOURCES }, (_, index) => String(index + 1).padStart(2));

const COLUMNS = {
  source: {
    ...NAME,
    label: 'Source Table',
    col: 7,
    help: 'A data set, a file that the dictionary describes, or another table of this report.',
  },
  location: {
    label: 'Location',
    col: 30,
    width: 31,
    type: upshift,
    help: 'The database or file, as TOYDB.PUB; >NAME for an intermediate report file; blank for a table.',
  },
  password: {
    label: 'Password',
    col: 64,
    width: 8,
    help:
      "The database's password or the file's lockword, if it has one. Stars stand for one that is stored. It is kept " +
      'as text in the specification, its execution files and every backup, so give one that only allows reading.',
  },
};

const FORM = form({
  title: 'Define Table',
  fields: {
    name: { ...NAME, label: 'Table', row: 1, col: 7, required: true, help: 'A name of your choosing for the result.' },
    type: {
      label: 'Type',
      row: 1,
      col: 35,
      width: 1,
      note: 'J join, M merge',
      type: choice('J', 'M'),
      help: 'J sets the sources side by side, and also serves for a single one. M puts their rows one after another.',
    },
    openJoin: {
      ...NAME,
      label: 'Open Join on Source Table',
      row: FIRST_ROW + MAX_SOURCES + 1,
      col: 33,
      help: 'The source that may have no matching row. The row is kept, and its items from there are NO_VALUE.',
    },
  },
  grid: { row: FIRST_ROW, count: MAX_SOURCES, columns: COLUMNS },
  texts: [
    ...block(FIRST_ROW, 3, ROW_NUMBERS, 'dim'),
    ...block(FIRST_ROW + MAX_SOURCES, 30, ['A password is stored as text, in backups too.'], 'dim'),
  ],
});

export function defineTable(report: Report): Screen {
  const editor = new ListEditor<Table>(report, {
    noun: 'Table',
    word: 'Table',
    first: report.checked.final?.index,
    list: ({ tables }) => tables,
    read,
    places,
    follow: (draft, before, after) => followTable(report, draft, before, after),
  });
  const table = (): number => editor.needed() && editor.index;
  const relations: Key = {
    label: 'Define Relation',
    help: 'Says which items must be equal in the sources of a join.',
    entersFirst: true,
    run: () => ({ open: defineRelation(report, joined(report, table(), 'relations')) }),
  };
  const { tableItems, tableFunctions } = calculationKeys(report, table);
  const { enter, add, previous, next, remove } = editor.keys();
  return {
    about:
      'A table gathers the data of a report. It reads one source, joins several, or merges them. A table can be a ' +
      'source of another; the last one built is the final access table, and each of its rows is one detail.',
    draw: () => {
      const { shown } = editor;
      const sources = (shown?.sources ?? []).map(({ name, location, password }) => ({
        source: name,
        location,
        password: starred(password),
      }));
      const values = { type: 'J', ...fieldsOf(shown), ...gridOf(sources) };
      return editor.drawing(FORM, values, shown?.name);
    },
    enter: minding(report, enter),
    keys: () => [
      [
        minding(report, add),
        next,
        relations,
        projectItemsKey(report, table, 'open'),
        tuneAccessKey(report, table, 'open'),
      ],
      [remove, previous, relationConditionKey(report, table), tableItems, tableFunctions],
    ],
  };

  function read(values: Values, old: Table | undefined): Table {
    const { name = '', openJoin = '' } = values;
    const type = values.type === 'M' ? 'M' : 'J';
    const rows = filledRows(values, 'source', MAX_SOURCES);
    if (rows.length === 0) throw new FieldError(MESSAGES.needed('Source Table'), 'source.0');
    const sources = rows.map((row) => readSource(rowOf(values, row, COLUMNS), editor.shown?.sources[row], old));
    return { ...(old ?? create('table', { name })), name, type, openJoin, sources };
  }
}

/** Typing a table's name over a data set's easily leaves the old location behind, so that slip has its own message. */
function minding(report: Report, key: Key): Key {
  const run: Key['run'] = async (values) => {
    try {
      return await key.run(values);
    } catch (error) {
      const row = error instanceof FieldError ? Number(error.faults[0]?.field.split('.')[1]) : -1;
      const { source = '', location } = rowOf(values, row, COLUMNS);
      const isTable = source !== values.name && report.specification.tables.some(({ name }) => name === source);
      throw isTable && location ? new FieldError(MESSAGES.tableHasNoLocation(source), `location.${row}`) : error;
    }
  };
  return { ...key, run };
}

/** A source keeps its tuning for as long as it keeps its name. `shown` is the one that was on its row. */
function readSource({ source: name = '', location = '', password }: Values, shown?: Source, table?: Table): Source {
  const old = shown?.name === name && table ? shown : table?.sources.find((source) => source.name === name);
  return { ...(old ?? create('source', { name })), location, password: unstarred(password, shown?.password) };
}

function places(index: number, values: Values): Places {
  const base = ['tables', index];
  const sources = filledRows(values, 'source', MAX_SOURCES).flatMap((row, place): Places => {
    const source = [...base, 'sources', place];
    return [[[...source, 'name'], `source.${row}`], ...placesAt(source, ['location', 'password'], row)];
  });
  return [...placesAt(base, ['name', 'type']), ...sources, ...placesAt(base, ['openJoin'])];
}
