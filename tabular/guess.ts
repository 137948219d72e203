// For a file that nothing describes: which row is its headings, and what its file and items are to be called.

import { MAX_NAME } from '../dictionary/index.ts';
import { importErrors } from './messages.ts';
import { filledIn, isRemark, isValues } from './odd-rows.ts';
import type { HeadingFinder, Sample } from './sheet.ts';
import type { Row } from './splitter.ts';

const MAX_FILE_NAME = 8;

/** The number of cells that most rows have; of two as common, the greater. */
function usualWidth(rows: readonly Row[]): number {
  const widths = rows.map(({ cells }) => cells.length);
  const count = (width: number): number => widths.filter((other) => other === width).length;
  return widths.toSorted((a, b) => count(b) - count(a) || b - a)[0] ?? 0;
}

/** A title, or a line such as `Printed:,today`, fills fewer cells than the table under it. */
function headingsIn(rows: readonly Row[]): Row | undefined {
  const width = usualWidth(rows);
  const fullest = Math.max(...rows.filter(({ cells }) => cells.length === width).map(filledIn));
  const isTitle = (row: Row): boolean => 2 * filledIn(row) <= fullest || row.cells.length < fullest || isRemark(row);
  return rows.find((row) => !isTitle(row)) ?? rows[0];
}

/** How many rows have as many cells as the headings, or 0 if the delimiter does not divide those. */
function evenness({ rows }: Sample): number {
  const headings = headingsIn(rows);
  if (!headings || headings.cells.length < 2 || headings.misquoted >= 0 || isValues(headings)) return 0;
  const even = rows.filter(({ cells, misquoted }) => cells.length === headings.cells.length && misquoted < 0);
  return even.length + headings.cells.length / 2 ** 20;
}

/** With `given`, the user has named the row, and it is the first of each sample. */
export function likelyHeadings(file: string, given: boolean): HeadingFinder {
  const widest = (sample: Sample): number => sample.rows[0]?.cells.length ?? 0;
  const score = given ? widest : evenness;
  return (samples) => {
    const { delimiter, rows } = samples.toSorted((a, b) => score(b) - score(a))[0] as Sample;
    const row = headingsIn(rows);
    const values = samples.map(({ rows }) => headingsIn(rows)).find((first) => first && isValues(first));
    const undivided = row?.cells.length === 1 && row.number === values?.number;
    if (!row || (!given && (isValues(row) || undivided))) throw importErrors.valuesForHeadings(file, row?.number ?? 1);
    return { delimiter, row };
  };
}

/** Letters that Unicode does not take apart into a plain one and an accent. */
const PLAIN_LETTERS: Readonly<Record<string, string>> = { Æ: 'AE', Ø: 'O', Œ: 'OE', Ł: 'L', Ð: 'D', Đ: 'D', Þ: 'TH' };

function unaccented(text: string): string {
  const capitals = text.normalize('NFKD').replace(/\p{M}/gu, '').toUpperCase();
  return [...capitals].map((letter) => PLAIN_LETTERS[letter] ?? letter).join('');
}

/** `Unit price ($)` becomes UNIT-PRICE. A name that is taken, by BRW or by an earlier column, gets a number. */
export function itemNames(headings: readonly string[], reserved: ReadonlySet<string>): string[] {
  const taken = new Set(reserved);
  /** Where the search for a free number ended, for each name that has needed one. */
  const nextNumbers = new Map<string, number>();
  return headings.map((heading) => {
    const words = unaccented(heading).match(/[A-Z\d]+/g) ?? [];
    const stem = (/^[A-Z]/.test(words[0] ?? '') ? words : ['ITEM', ...words]).join('-');
    const numbered = (suffix: string): string => stem.slice(0, MAX_NAME - suffix.length).replace(/-$/, '') + suffix;
    const plain = numbered('');
    let [name, number] = [plain, nextNumbers.get(plain) ?? (reserved.has(plain) ? 1 : 2)];
    while (taken.has(name)) name = numbered(`-${number++}`);
    nextNumbers.set(plain, number);
    taken.add(name);
    return name;
  });
}

/** `data/Sales 2024.csv` becomes SALES202. */
export function fileNameFor(path: string): string {
  const stem = unaccented(path.replace(/^.*[/\\]/s, '').replace(/\.\w{1,4}$/, '')).replace(/[^A-Z\d]/g, '');
  return (/^[A-Z]/.test(stem) ? stem : `DATA${stem}`).slice(0, MAX_FILE_NAME);
}
