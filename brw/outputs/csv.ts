import { isException, printable, type Value, type ValueType } from '../../base/index.ts';
import { csvCell, guarded, inQuotes } from '../../tabular/index.ts';
import { plainText } from '../language/index.ts';
import type { RowFormat } from './format.ts';
import { fieldsOf, lineWriter, textAttributes } from './text.ts';

export const CSV_FORMAT: RowFormat = {
  title: 'CSV',
  help: 'CSV is text for spreadsheets.',
  appendable: true,
  attributes: textAttributes,
  open(table, target) {
    const [fields, put] = [fieldsOf(table), lineWriter(target)];
    if (target.empty) put(fields.map(({ name }) => textCell(name)).join(','));
    // A lone empty cell is quoted, since readers skip an empty line.
    return { write: (values) => put(fields.map(({ type }, at) => cell(values[at] as Value, type)).join(',') || '""') };
  },
};

function textCell(text: string): string {
  const harmless = guarded(printable(text));
  return text.startsWith(' ') ? inQuotes(harmless) : csvCell(harmless);
}

function cell(value: Value, type: ValueType): string {
  if (isException(value)) return '';
  return typeof value === 'string' ? textCell(value) : plainText(value, type);
}
