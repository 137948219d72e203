// The Data Interchange Format. Its first row holds the items' names. HP ALLBASE/BRW Reference Manual, "Output Files".
import type { Value, ValueType } from '../../base/index.ts';
import { HostError, isException, isNumeric, NO_VALUE, printable } from '../../base/index.ts';
import { guarded, inQuotes } from '../../tabular/index.ts';
import { plainText } from '../language/index.ts';
import type { OutputTable, OutputTarget, OutputWriter, RowFormat } from './format.ts';
import { fieldsOf, lineWriter, textAttributes } from './text.ts';

/** A DIF file starts with the number of its rows, so they are held back until the end. */
const MAX_MEGABYTES = 64;

export const DIF_FORMAT: RowFormat = {
  title: 'DIF',
  help: 'DIF is text for older spreadsheets.',
  appendable: false,
  attributes: textAttributes,
  open: difWriter,
};

const quoted = (text: string): string => inQuotes(guarded(printable(text)));

function cell(value: Value, type: ValueType): string {
  if (!isNumeric(type)) return `1,0\n${quoted(isException(value) ? '' : plainText(value, type))}`;
  return isException(value) ? `0,0\n${value === NO_VALUE ? 'NA' : 'ERROR'}` : `0,${plainText(value, type)}\nV`;
}

function difWriter(table: OutputTable, target: OutputTarget): OutputWriter {
  const [title, fields, put] = [table.file.replace(/[/.].*/, ''), fieldsOf(table), lineWriter(target)];
  const rows = [fields.map(({ name }) => `1,0\n${quoted(name)}`).join('\n')];
  let held = 0;
  return {
    write(values) {
      const row = fields.map(({ type }, index) => cell(values[index] as Value, type)).join('\n');
      held += row.length;
      if (held > MAX_MEGABYTES * 2 ** 20) {
        throw new HostError(`DIF file ${title} would pass its limit of ${MAX_MEGABYTES} MB; write it as CSV`);
      }
      rows.push(row);
    },
    close() {
      const topics = { TABLE: 1, VECTORS: fields.length, TUPLES: rows.length, DATA: 0 };
      for (const [topic, count] of Object.entries(topics)) {
        for (const line of [topic, `0,${count}`, quoted(topic === 'TABLE' ? title : '')]) put(line);
      }
      for (const row of rows) for (const line of `-1,0\nBOT\n${row}`.split('\n')) put(line);
      put('-1,0');
      put('EOD');
    },
  };
}
