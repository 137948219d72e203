import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readSpelledDate, readSpelledTime } from '../../tabular/dates.ts';
import { readFigure } from '../../tabular/numbers.ts';
import { Splitter } from '../../tabular/splitter.ts';
import { seeded } from '../support/seeded.ts';

function split(text: string, delimiter: string, size = text.length) {
  const splitter = new Splitter(delimiter);
  const rows = [];
  for (let at = 0; at < text.length; at += size) rows.push(...splitter.split(text.slice(at, at + size), false));
  return [...rows, ...splitter.split('', true)];
}

const made = (characters: string, maxLength: number) => fc.string({ unit: fc.constantFrom(...characters), maxLength });
const filled = (rows: string[][]) => rows.filter((cells) => cells.join() !== '');

test('a sound file splits as csv-parse splits it, however it is cut into pieces', () => {
  const cell = fc.oneof(
    made('ab1é ', 5),
    made('a", ;\t\r\n', 6).map((text) => `"${text.replaceAll('"', '""')}"`),
  );
  const table = fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }), { maxLength: 6 });
  const marks = [fc.constantFrom(',', ';', '|'), fc.constantFrom('\n', '\r\n', '\r'), fc.integer({ min: 1, max: 9 })];
  const agrees = (rows, delimiter, ending, size) => {
    const text = rows.map((cells) => cells.join(delimiter)).join(ending);
    const expected = parse(text, { delimiter, record_delimiter: ending, relax_column_count: true, trim: true });
    expect(filled(split(text, delimiter, size).map(({ cells }) => cells))).toEqual(filled(expected));
  };
  fc.assert(fc.property(table, ...marks, agrees), seeded(500));
});

test('any text gives the same rows in pieces as whole', () => {
  const same = (text, size) => void expect(split(text, ',', size)).toEqual(split(text, ','));
  fc.assert(fc.property(made('a", \t\r\n', 30), fc.integer({ min: 1, max: 5 }), same), seeded(1000));
});

test('a quote that is left open, or has text after it, marks its cell', () => {
  expect(split('a,"b"c\n5" nail,"d\ne', ',').map(({ misquoted }) => misquoted)).toEqual([1, 1]);
});

test('no text makes a reader of numbers, dates or times throw', () => {
  const survives = (text) =>
    expect(() => [
      readFigure(text, '.'),
      readFigure(text, ','),
      readSpelledDate(text),
      readSpelledTime(text),
    ]).not.toThrow();
  fc.assert(
    fc.property(made('0129-+/.,:() $EeTjunmar', 14), (text) => void survives(text)),
    seeded(2000),
  );
});
