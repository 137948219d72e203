// Which row of a file is its headings, and which column of the record each heading names.
import { suggestion } from '../base/index.ts';
import type { Column, Layout } from './columns.ts';
import type { Faults } from './faults.ts';
import { rowErrors, sheetErrors } from './messages.ts';
import type { HeadingFinder, Headings, Sheet } from './sheet.ts';

/** A column of the file, from 0, and where its cells go. */
export interface Binding {
  readonly at: number;
  readonly column: Column;
}

/** Without case, blanks or punctuation, so that `Order no` and `order_no` are ORDER-NO. */
const loosely = (heading: string): string =>
  heading
    .normalize('NFC')
    .toUpperCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

function columnFinder(columns: readonly Column[]): (heading: string) => Column | undefined {
  const exact = new Map(columns.map((column) => [column.name.toUpperCase(), column]));
  const loose = new Map<string, Column | undefined>();
  for (const column of columns) loose.set(loosely(column.name), loose.has(loosely(column.name)) ? undefined : column);
  return (heading) => exact.get(heading.trim().toUpperCase()) ?? loose.get(loosely(heading) || '?');
}

/** The first of the rows that name the most items. */
export function headingsNaming(file: string, { title, columns }: Layout): HeadingFinder {
  const find = columnFinder(columns);
  return (samples) => {
    let best: Headings | undefined;
    let most = 0;
    for (const { delimiter, rows } of samples) {
      for (const row of rows) {
        const named = new Set(row.cells.flatMap((cell) => find(cell) ?? [])).size;
        if (named > most) [best, most] = [{ delimiter, row }, named];
      }
    }
    if (!best) throw sheetErrors.noItems(file, title, itemNames(columns));
    return best;
  };
}

const itemNames = (columns: readonly Column[]): string[] => [
  ...new Set(columns.map(({ element: { name, count } }) => (count > 1 ? `${name}(1) to ${name}(${count})` : name))),
];

/** The file's columns that have a heading and are not to be ignored. */
export function wantedColumns({ name, headings }: Sheet, ignore: readonly string[] = []): number[] {
  const ignored = new Set(
    ignore.flatMap((heading) => {
      // `Price ($)` must not take `Price (%)` with it.
      const exact = headings.cells.filter((cell) => cell.trim().toUpperCase() === heading.trim().toUpperCase());
      const named = exact.length > 0 ? exact : headings.cells.filter((cell) => loosely(cell) === loosely(heading));
      if (named.length === 0) throw sheetErrors.nothingToIgnore(name, heading);
      return named;
    }),
  );
  return headings.cells.flatMap((cell, at) => (cell.trim() === '' || ignored.has(cell) ? [] : at));
}

export function bindHeadings(
  sheet: Sheet,
  layout: Layout,
  ignore: readonly string[] | undefined,
  faults: Faults,
): Binding[] {
  const { headings } = sheet;
  const find = columnFinder(layout.columns);
  const names = layout.columns.map(({ name }) => name);
  const bindings: Binding[] = [];
  for (const at of wantedColumns(sheet, ignore)) {
    const heading = headings.cells[at] as string;
    const column = find(heading);
    const earlier = bindings.find((binding) => binding.column === column);
    if (earlier) faults.add(headings.number, at, rowErrors.headingTwice(earlier.column.name, earlier.at));
    else if (column) bindings.push({ at, column });
    else
      faults.add(headings.number, at, rowErrors.unknownHeading(layout.title, suggestion(heading.slice(0, 40), names)));
  }
  faults.check();
  return bindings;
}
