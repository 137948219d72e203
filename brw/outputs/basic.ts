import { isException, isNumeric, printable, type Value, type ValueType } from '../../base/index.ts';
import { inQuotes } from '../../tabular/index.ts';
import { plainText } from '../language/index.ts';
import type { RowFormat } from './format.ts';
import { fieldsOf, lineWriter, textAttributes } from './text.ts';

export const BASIC_FORMAT: RowFormat = {
  title: 'quoted BASIC',
  help: 'QB (quoted BASIC) is text for other programs.',
  appendable: true,
  attributes: textAttributes,
  open(table, target) {
    const [fields, put] = [fieldsOf(table), lineWriter(target)];
    return { write: (values) => put(fields.map(({ type }, at) => cell(values[at] as Value, type)).join(',')) };
  },
};

function cell(value: Value, type: ValueType): string {
  if (isNumeric(type)) return isException(value) ? '0' : plainText(value, type);
  return inQuotes(isException(value) ? '' : printable(plainText(value, type)));
}
