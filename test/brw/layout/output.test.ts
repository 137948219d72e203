import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { NO_VALUE } from '../../../base/value.ts';
import { ROW_FORMATS } from '../../../brw/outputs/formats.ts';
import { cellReader, layOutCells } from '../../../brw/rows/cells.ts';
import { irfHeader } from '../../../brw/rows/intermediate.ts';
import { readIrfHeader } from '../../../brw/sources/intermediate-header.ts';
import { decodeRoman8 } from '../../../emulator/roman8.ts';
import { cellsOf, print, problemsOf } from './support.ts';

const outputAttributes = (output) => ROW_FORMATS[output.type].attributes(output);
const outputCells = ({ columns }) => layOutCells(columns);

const COLUMNS = 'NAME:S12 SUM:N6 DAY:D M:I*2';
const ROWS = [
  ['Müller, "A"', '-9999999999999.999999', '1992-04-20', [1, 2]],
  ['=1+1', 'NO_VALUE', 'NO_VALUE', [3, 'OVERFLOW']],
];
const items = ['NAME', 'SUM', 'DAY', 'M'].map((item) => ({ item }));

function written(type, options = {}) {
  const { files, plan, result } = print(
    { linesets: { D: { output: { file: 'OUT', type, items } } } },
    COLUMNS,
    ROWS,
    options,
  );
  expect(result.records).toEqual([2]);
  for (const record of files[0])
    expect(record.length).toBeLessThanOrEqual(outputAttributes(plan.outputs[0]).recordBytes);
  return files[0].map((record) => decodeRoman8(record));
}

function sourceOf(records) {
  const scan = () => ({
    bytes: Buffer.concat(records),
    offset: -records[0].length,
    next() {
      this.offset += records[0].length;
      return this.offset < this.bytes.length;
    },
  });
  return { recordBytes: records[0].length, scan };
}

test('CSV has a heading unless it is added to, exact numbers, and no formulas', () => {
  expect(parse(written('CSV').join('\n'))).toEqual([
    ['NAME', 'SUM', 'DAY', 'M(1)', 'M(2)'],
    ['Müller, "A"', '-9999999999999.999999', '1992-04-20', '1', '2'],
    ["'=1+1", '', '', '3', ''],
  ]);
  expect(written('CSV', { empty: false })).toHaveLength(2);
});

test('JSON Lines keep arrays, and exceptions are null', () => {
  expect(written('JSONL')).toEqual([
    '{"NAME":"Müller, \\"A\\"","SUM":-9999999999999.999999,"DAY":"1992-04-20","M":[1,2]}',
    '{"NAME":"=1+1","SUM":null,"DAY":null,"M":[3,null]}',
  ]);
});

test('quoted BASIC quotes all text, and exceptions are zero or blank', () => {
  expect(written('QB')).toEqual(['"Müller, ""A""",-9999999999999.999999,"1992-04-20",1,2', '"=1+1",0,"",3,0']);
});

test('DIF counts its columns and rows', () => {
  expect(written('DIF').join(' ')).toBe(
    'TABLE 0,1 "OUT" VECTORS 0,5 "" TUPLES 0,3 "" DATA 0,0 "" ' +
      '-1,0 BOT 1,0 "NAME" 1,0 "SUM" 1,0 "DAY" 1,0 "M(1)" 1,0 "M(2)" ' +
      '-1,0 BOT 1,0 "Müller, ""A""" 0,-9999999999999.999999 V 1,0 "1992-04-20" 0,1 V 0,2 V ' +
      '-1,0 BOT 1,0 "\'=1+1" 0,0 NA 1,0 "" 0,3 V 0,0 ERROR -1,0 EOD',
  );
});

test("an intermediate file describes itself, and holds a footing's figures and exceptions", () => {
  const figures = [
    { item: 'M(1)', colCalc: 'AVG', precision: '-1R' },
    { item: 'DAY', name: 'LAST' },
  ];
  const { files, plan } = print({ linesets: { RF: { output: { file: 'OUT', items: figures } } } }, COLUMNS, ROWS);
  const { cells, headerRecords } = readIrfHeader(sourceOf(files[0]));
  expect(cells).toEqual(cellsOf('M-1:N1 LAST:D'));
  expect(cells).toEqual(outputCells(plan.outputs[0]));
  const rows = files[0]
    .slice(headerRecords)
    .map((record) => cells.map(({ type, offset }) => cellReader(type)(record, offset)));
  expect(rows).toEqual([[20, NO_VALUE]]);
});

test('a damaged or foreign file is no intermediate file', () => {
  const header = irfHeader(cellsOf('A:S1'));
  expect(readIrfHeader(sourceOf(header)).headerRecords).toBe(header.length);
  expect(readIrfHeader(sourceOf(header.slice(0, -3)))).toBeUndefined();
  expect(readIrfHeader(sourceOf([Buffer.concat(header)]))).toBeUndefined();
  expect(readIrfHeader(sourceOf([Buffer.from('some text')]))).toBeUndefined();
});

const element = (name, offset, type, length, more = {}) => ({
  name,
  offset,
  count: 1,
  storage: { type, length },
  ...more,
});
const FORMAT = {
  name: 'SALE',
  recordBytes: 18,
  elements: [
    element('NAME', 0, 'U', 2),
    element('SUM', 2, 'P', 8, { decimals: 2 }),
    element('DAY', 6, 'Z', 6, { date: 'yymmdd' }),
    element('M', 12, 'I', 1, { count: 2 }),
    element('SPARE', 16, 'X', 2),
  ],
};

test('a dictionary format converts numbers, and warns of one that does not fit', () => {
  const output = { file: 'OUT', type: 'DF', format: 'SALE', items };
  const rows = [['abc', '-12.345', '1992-04-20', [1, 70000]]];
  const { files, result } = print({ linesets: { D: { output } } }, COLUMNS, rows, { formats: [FORMAT] });
  expect(files[0][0].toString('hex')).toBe(['4142', '0001235d', '393230343230', '00010000', '2020'].join(''));
  expect(result.warnings).toEqual(['Field overflow occurred with item M (1*)']);
});

test('a dictionary format warns of a date that its two-digit year cannot hold', () => {
  const output = { file: 'OUT', type: 'DF', format: 'SALE', items };
  const rows = ['1949-12-31', '1950-01-01', '2049-12-31', '2050-01-01'].map((day) => ['a', '1', day, [1, 2]]);
  const { files, result } = print({ linesets: { D: { output } } }, COLUMNS, rows, { formats: [FORMAT] });
  expect(files[0].map((record) => record.toString('latin1', 6, 12))).toEqual(['000000', '500101', '491231', '000000']);
  expect(result.warnings).toEqual(['Field overflow occurred with item DAY (2*)']);
});

test('a faulty output file is refused', () => {
  const linesets = {
    RH: {
      output: {
        file: 'A',
        type: 'DF',
        format: 'SALE',
        items: [
          { item: 'M(1)', name: 'M' },
          { item: 'DAY', name: 'DAYS' },
        ],
      },
    },
    D: { output: { file: 'A', type: 'DIF', append: true, items: [{ item: 'SUM' }, { item: 'SUM' }] } },
    RF: { output: { file: '../X', type: 'DF' } },
  };
  expect(problemsOf({ linesets }, COLUMNS, [FORMAT])).toEqual([
    'linesets.RH.output.items.0.name: Element M holds an array of 2, each an integer, but the item is an integer',
    'linesets.RH.output.items.1.name: Format SALE has no element DAYS; did you mean DAY?',
    'linesets.D.output.file: Output file A already belongs to lineset RH',
    'linesets.D.output.append: A DIF file is one whole table, so it cannot be added to',
    'linesets.D.output.items.1.item: Two items of the output file are named SUM; give one another name',
    'linesets.RF.output.file: ../X is not a file name: FILE.GROUP.ACCOUNT, with up to 8 letters and digits in each',
    'linesets.RF.output.items: The output file has no items',
    'linesets.RF.output.format: An output file of type DF needs the name of a format in the dictionary',
  ]);
});
