// What every type of output file must do. A new row of ROW_FORMATS needs a reader here.
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { NO_VALUE } from '../../../base/value.ts';
import { ROW_FORMATS } from '../../../brw/outputs/formats.ts';
import { cellReader, layOutCells } from '../../../brw/rows/cells.ts';
import { irfHeader } from '../../../brw/rows/intermediate.ts';
import { elementReader } from '../../../dictionary/stored-items.ts';
import { decodeRoman8 } from '../../../emulator/roman8.ts';
import { print, problemsOf } from './support.ts';

const COLUMNS = 'NAME:S20 SUM:I';
const elements = [
  { name: 'NAME', offset: 0, count: 1, storage: { type: 'X', length: 20 } },
  { name: 'SUM', offset: 20, count: 1, storage: { type: 'J', length: 2 }, nullable: true },
];
const formats = [{ name: 'REC', file: { name: 'OUT', type: 'MPE' }, recordBytes: 24, elements }];

const linesOf = (records) => records.map((record) => decodeRoman8(record));
const csvRows = (records, options = {}) =>
  parse(linesOf(records).join('\n'), options).map(([name, sum]) => [name, sum === '' ? NO_VALUE : Number(sum)]);

function difRows(records) {
  const tuples = linesOf(records).slice(0, -2).join('\n').split('\n-1,0\nBOT\n').slice(2);
  return tuples.map((tuple) => {
    const [, name, sum, state] = tuple.split('\n');
    return [parse(name)[0][0], state === 'NA' ? NO_VALUE : Number(sum.slice(2))];
  });
}

/** `rows` reads a file back. `none` is what NO_VALUE comes back as, and `lines` says that controls become blanks. */
const READERS = {
  IRF: {
    rows(records, { columns }) {
      const cells = layOutCells(columns);
      const row = (record) => cells.map(({ type, offset }) => cellReader(type)(record, offset));
      return records.slice(irfHeader(cells).length).map(row);
    },
  },
  DF: {
    rows: (records) => records.map((record) => elements.map((one) => elementReader(one, true)(record, one.offset))),
  },
  QB: { rows: (records) => csvRows(records), none: 0, lines: true },
  DIF: { rows: difRows, lines: true, spreadsheet: true },
  CSV: { rows: (records) => csvRows(records, { from: 2 }), lines: true, spreadsheet: true },
  JSONL: { rows: (records) => linesOf(records).map((line) => Object.values(JSON.parse(line))), none: null },
};

describe.each(Object.entries(ROW_FORMATS))('%s', (type, format) => {
  const { rows: read, none = NO_VALUE, lines, spreadsheet } = READERS[type];
  const items = [{ item: 'NAME' }, { item: 'SUM' }];
  const report = (more = {}) => ({
    linesets: { D: { output: { file: 'OUT', type, items, ...(format.usesDictionary && { format: 'REC' }), ...more } } },
  });

  function written(rows, empty = true) {
    const { files, plan, result } = print(report(), COLUMNS, rows, { formats, empty });
    const [[records], [output]] = [files, plan.outputs];
    expect(result.records).toEqual([rows.length]);
    for (const { length } of records) expect(length).toBeLessThanOrEqual(format.attributes(output).recordBytes);
    return { records, output };
  }

  function readBack(rows) {
    const { records, output } = written(rows);
    return read(records, output);
  }

  test("users' text stays text", () => {
    const plain = ['Müller, "A"', ' a;b', '"'.repeat(20), '\\","SUM":1}', 'EOD', '<b>&amp;'];
    const controls = ['a\nb\r\x1b[2Jc', `${'\x01'.repeat(19)}x`];
    const formulas = ['=1+1', '+A1', '-A1', '@SUM(A1)', ' =1'];
    expect(readBack([...plain, ...controls, ...formulas].map((text) => [text, '-7']))).toEqual(
      [
        ...plain,
        ...controls.map((text) => (lines ? text.replace(/\p{Cc}/gu, ' ') : text)),
        ...formulas.map((text) => (spreadsheet ? `'${text}` : text)),
      ].map((text) => [text, -7]),
    );
  });

  test('no rows make a file that reads as none', () => expect(readBack([])).toEqual([]));

  test('NO_VALUE keeps its place, and leaves the next row alone', () => {
    expect(
      readBack([
        ['A', 'NO_VALUE'],
        ['B', '999999999'],
      ]),
    ).toEqual([
      ['A', none],
      ['B', 999_999_999],
    ]);
  });

  test('rows can be added to a file, or that is refused', () => {
    expect(problemsOf(report({ append: true }), COLUMNS, formats)).toHaveLength(format.appendable ? 0 : 1);
    if (!format.appendable) return;
    const [first, added] = [written([['A', '1']]), written([['B', '2']], false)];
    expect(read([...first.records, ...added.records], first.output)).toEqual([
      ['A', 1],
      ['B', 2],
    ]);
  });
});
