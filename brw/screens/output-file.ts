// Output File. HP ALLBASE/BRW Reference Manual, "Output Files".
// Unverified: the fields of the Output File screen are guesses, and CSV and JSONL are ours.
import { eitherOf, upshift } from '../../base/index.ts';
import { choice, FieldError, form, rule, type Values } from '../../forms/index.ts';
import { OUTPUT_TYPES, ROW_FORMATS } from '../outputs/index.ts';
import { create, type OutputFile } from '../spec/index.ts';
import {
  COLUMN_CALCULATION,
  FILE_NAME,
  fieldsOf,
  filledRows,
  gridOf,
  MARK,
  NAME,
  PRECISION,
  rowOf,
  stacked,
} from './fields.ts';
import { dropIfBlank, linesetIn, linesetTitle, type Position, selectLinesetKey } from './lineset.ts';
import { MESSAGES } from './messages.ts';
import { Pager } from './pager.ts';
import { type Places, placesAt } from './places.ts';
import type { Report } from './report.ts';
import type { Key, Screen } from './screen.ts';

const ROWS = 13;

const FIELDS = stacked(2, 9, {
  file: { ...FILE_NAME, label: 'File', required: true, help: 'The file to write. No two linesets can share one.' },
  type: {
    label: 'Type',
    width: 5,
    note: eitherOf(OUTPUT_TYPES),
    type: choice(...OUTPUT_TYPES),
    help: OUTPUT_TYPES.map((type) => ROW_FORMATS[type].help).join(' '),
  },
  format: { ...NAME, label: 'Format', note: 'for DF', help: 'For DF: the name of the record in the dictionary.' },
  append: {
    ...MARK,
    label: 'Append',
    note: 'X keeps the records already there',
    help: 'X adds to the file. Otherwise each run replaces its records.',
  },
});

const GRID = {
  row: 9,
  count: ROWS,
  columns: {
    item: {
      label: 'Item',
      col: 1,
      width: 25,
      type: upshift,
      help: 'The items of a record, in order. Blank one to delete it.',
    },
    name: { ...NAME, label: 'Name in File', col: 29, help: "What the file calls it. Blank means the item's own name." },
    colCalc: { ...COLUMN_CALCULATION, col: 52 },
    precision: { ...PRECISION, label: 'NumPrec', col: 64 },
  },
};

export function outputFileKey(report: Report, position: Position): Key {
  return {
    label: 'Output File',
    help: 'Has this lineset write a record to a file each time it occurs.',
    entersFirst: true,
    run: () => ({ open: outputFile(report, position) }),
  };
}

function outputFile(report: Report, position: Position): Screen {
  const shown = (): OutputFile | undefined => report.specification.linesets[position.code]?.output;
  const title = (): string => linesetTitle(report.specification, position.code);
  const pager = new Pager(ROWS, () => (shown()?.items.length ?? 0) + 1);
  const places = (values: Values): Places => {
    const base = ['linesets', position.code, 'output'];
    const rows = filledRows(values, 'item', ROWS).flatMap((row, place) =>
      placesAt([...base, 'items', pager.top + place], Object.keys(GRID.columns), row),
    );
    return [...placesAt(base, Object.keys(FIELDS)), ...rows, [base, 'item.0']];
  };
  const store = async (values: Values): Promise<string> => {
    const old = shown();
    const { file, type, format, append } = values;
    const rows = filledRows(values, 'item', ROWS).map((row) => create('outputItem', rowOf(values, row, GRID.columns)));
    const output = create('outputFile', { file, type, format, append } as Partial<OutputFile>);
    const draft = report.draft();
    linesetIn(draft, position.code).output = { ...output, items: pager.splice(old?.items ?? [], rows) };
    await report.store(draft, places(values));
    return old ? MESSAGES.modified('Output file') : MESSAGES.added('Output file');
  };
  const remove = async (): Promise<string> => {
    const old = shown();
    if (!old) throw new FieldError(MESSAGES.noOutputFile(title()));
    await report.stack.confirm(MESSAGES.confirmDeletion('Output file', old.file));
    const draft = report.draft();
    linesetIn(draft, position.code).output = undefined;
    await report.store(dropIfBlank(draft, position.code));
    return MESSAGES.deleted('Output file');
  };
  const deleteKey: Key = {
    label: 'Delete File',
    help: 'Stops the lineset from writing a file. The file itself is not purged.',
    run: remove,
  };
  return {
    about:
      'Besides printing, a lineset can write one record to a file each time it occurs: a detail writes a record for ' +
      'each row, a footing one for each group. The lineset needs no lines for that.',
    draw: () => {
      const items = shown()?.items ?? [];
      const values = { type: OUTPUT_TYPES[0], ...fieldsOf(shown()), ...gridOf(pager.of(items)) };
      const texts = [...rule(7, 'Record'), ...pager.position(7, items.length)];
      const drawn = form({ title: 'Output File', fields: FIELDS, grid: GRID, texts });
      return { form: drawn, subject: report.subject(title()), values, fault: report.fault(places(values)) };
    },
    enter: { help: 'Stores the file and its items.', run: store },
    keys: () => [
      [...pager.keys('Items'), undefined, deleteKey, selectLinesetKey(report, position, () => pager.reveal(0))],
    ],
  };
}
