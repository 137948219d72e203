// The output files that other programs read as text: quoted BASIC and DIF, and beyond HP, CSV and JSON Lines.
// Numbers are written with all their digits, dates as 1992-04-20 and times as 16:22:00.

import { isException, isNumeric, NO_VALUE, type Value, type ValueType } from '../../base/value.ts';
import { MAX_RECORD_BYTES } from '../../dictionary/limits.ts';
import { encodeRoman8 } from '../../emulator/roman8.ts';
import { guarded } from '../../tabular/spreadsheet-text.ts';
import { RUN_ERRORS } from '../engine/messages.ts';
import { plainText } from '../language/plain.ts';
import { lengthOf } from '../language/types.ts';
import type { ColumnPlan, OutputPlan } from '../plan/layout-plan.ts';
import type { FileSink, RecordWriter } from './files.ts';

/** A DIF file starts with the number of its rows, so they are held back until the end. */
const MAX_DIF_BYTES = 64 * 2 ** 20;
/** More than any number, date or time takes, with its punctuation. */
const MOST_PLAIN_BYTES = 32;

type PutLine = (line: string) => void;

/** One value of a record: an array has a field for each element. */
interface Field {
  readonly name: string;
  readonly type: ValueType;
}

function fieldsOf(columns: readonly ColumnPlan[]): Field[] {
  return columns.flatMap(({ name, type, elements, values }) =>
    values.map((_, index) => ({ name: elements === undefined ? name : `${name}(${index + 1})`, type })),
  );
}

/** The longest that a record can be. JSON takes six bytes for a control character. */
export function textRecordBytes({ type: format, columns }: OutputPlan): number {
  const growth = format === 'JSONL' ? 6 : 2;
  const sizes = fieldsOf(columns).map(({ name, type }) => 2 * name.length + growth * lengthOf(type) + MOST_PLAIN_BYTES);
  return Math.min(
    sizes.reduce((sum, size) => sum + size, 0),
    MAX_RECORD_BYTES,
  );
}

export function textWriter({ type, file, columns }: OutputPlan, { sink, empty }: FileSink): RecordWriter {
  const put: PutLine = (line) => sink.put(encodeRoman8(line), 0, line.length);
  const fields = fieldsOf(columns);
  if (type === 'JSONL') return jsonWriter(columns, put);
  if (type === 'DIF') return difWriter(file.replace(/[/.].*/, ''), fields, put);
  if (type === 'CSV' && empty) put(fields.map(({ name }) => csvText(name)).join(','));
  const cell = type === 'CSV' ? csvCell : basicCell;
  // A lone empty cell is quoted, since readers skip an empty line.
  return {
    write: (values) => put(fields.map((field, index) => cell(values[index] as Value, field.type)).join(',') || '""'),
  };
}

const printable = (text: string): string => text.replace(/[\x00-\x1f\x7f-\x9f]/g, ' ');
const inQuotes = (text: string): string => `"${printable(text).replaceAll('"', '""')}"`;

/** CSV and DIF are for spreadsheets, so text that one would take for a formula gets an apostrophe. */
const harmless = (text: string): string => guarded(printable(text));
const quoted = (text: string): string => inQuotes(harmless(text));

function csvText(text: string): string {
  return /[",;]|^ /.test(text) ? quoted(text) : harmless(text);
}

function csvCell(value: Value, type: ValueType): string {
  if (isException(value)) return '';
  return typeof value === 'string' ? csvText(value) : plainText(value, type);
}

function basicCell(value: Value, type: ValueType, quote = inQuotes): string {
  if (isNumeric(type)) return isException(value) ? '0' : plainText(value, type);
  return quote(isException(value) ? '' : plainText(value, type));
}

function jsonValue(value: Value, type: ValueType): string {
  if (isException(value)) return 'null';
  return isNumeric(type) ? plainText(value, type) : JSON.stringify(plainText(value, type));
}

function jsonWriter(columns: readonly ColumnPlan[], put: PutLine): RecordWriter {
  const keys = columns.map(({ name }) => JSON.stringify(name));
  return {
    write(values) {
      let taken = 0;
      const members = columns.map(({ type, elements, values: own }, index) => {
        const texts = own.map(() => jsonValue(values[taken++] as Value, type)).join(',');
        return `${keys[index]}:${elements === undefined ? texts : `[${texts}]`}`;
      });
      put(`{${members.join(',')}}`);
    },
  };
}

function difCell(value: Value, type: ValueType): string {
  if (!isNumeric(type)) return `1,0\n${basicCell(value, type, quoted)}`;
  return `0,${basicCell(value, type)}\n${value === NO_VALUE ? 'NA' : isException(value) ? 'ERROR' : 'V'}`;
}

/** The Data Interchange Format. Its first row holds the items' names. */
function difWriter(title: string, fields: readonly Field[], put: PutLine): RecordWriter {
  const rows = [fields.map(({ name }) => `1,0\n${quoted(name)}`).join('\n')];
  let held = 0;
  return {
    write(values) {
      const row = fields.map(({ type }, index) => difCell(values[index] as Value, type)).join('\n');
      held += row.length;
      if (held > MAX_DIF_BYTES) throw RUN_ERRORS.largeDif(title, MAX_DIF_BYTES);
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
