// Reads a sheet once through, to choose an item for each of its columns.

import { MAX_ITEMS } from '../dictionary/index.ts';
import type { Process } from '../mpe/index.ts';
import { Faults } from './faults.ts';
import { itemNames } from './guess.ts';
import { wantedColumns } from './headings.ts';
import type { ChosenItem } from './import-report.ts';
import { importErrors, sheetNotes } from './messages.ts';
import type { Notation } from './notation.ts';
import { isValue } from './odd-rows.ts';
import type { ImportRules, LoadOptions } from './options.ts';
import { MAX_UNIT_ROWS, Profile } from './profile.ts';
import type { Sheet } from './sheet.ts';
import type { Row } from './splitter.ts';

/** A column of the file, from 0, and what its cells have in common. */
interface Profiled {
  readonly at: number;
  readonly profile: Profile;
}

export async function chooseItems(
  process: Process,
  sheet: Sheet,
  notation: Notation,
  options: LoadOptions & ImportRules,
): Promise<ChosenItem[]> {
  const columns = wantedColumns(sheet, options.ignore).map((at) => ({ at, profile: new Profile() }));
  if (columns.length === 0 || columns.length > MAX_ITEMS) throw importErrors.columnCount(sheet.name, MAX_ITEMS);
  const faults = new Faults(sheet);
  const top: Row[] = [];
  let count = 0;
  for await (const rows of sheet.batches()) {
    for (const { cells, number } of rows.filter((row) => faults.linesUp(row))) {
      for (const { at, profile } of columns) profile.add(cells[at] as string, number);
    }
    top.push(...rows.slice(0, MAX_UNIT_ROWS - top.length));
    count += rows.length;
    await options.progress?.(count);
    await process.pace();
  }
  faults.check();
  if (count === 0) throw importErrors.noRows(sheet.name);
  const marked = columns.filter(({ profile }) => profile.needsMark);
  if (!options.decimal) checkMarks(sheet, marked);
  if (marked.length > 0) await notation.seekMark(marked.map(({ at }) => ({ at, decimals: Number.POSITIVE_INFINITY })));
  const names = itemNames(
    columns.map(({ at }) => sheet.headings.cells[at] as string),
    options.reservedWords,
  );
  noteUnits(sheet, top, columns, names);
  return columns.map(({ at, profile }, index) => ({
    at,
    name: names[index] as string,
    ...profile.choose(notation.mark),
  }));
}

/** One column shows how to read another's `1,234` only if the file keeps to one mark. */
function checkMarks({ name, headings }: Sheet, columns: readonly Profiled[]): void {
  const shown = new Set(columns.flatMap(({ profile: { marks } }) => (marks.length === 1 ? marks : [])));
  const open = columns.find(({ profile }) => profile.marks.length > 1);
  if (open && shown.size > 1) throw importErrors.twoMarks(name, headings.cells[open.at] as string);
}

/** A row at the top holds units if it spoils more columns than it has numbers, dates and times. */
function noteUnits(
  { notes }: Sheet,
  top: readonly Row[],
  columns: readonly Profiled[],
  names: readonly string[],
): void {
  const spoiltBy = (row: Row): Profiled[] => columns.filter(({ profile }) => profile.unitRows.includes(row.number));
  const isUnits = (row: Row): boolean =>
    spoiltBy(row).length > columns.filter(({ at }) => isValue(row.cells[at] as string)).length;
  const rows = top.filter((_, index) => top.slice(0, index + 1).every(isUnits));
  const spoilt = new Set(rows.flatMap(spoiltBy));
  const spoiltNames = names.filter((_, index) => spoilt.has(columns[index] as Profiled));
  const numbers = rows.map(({ number }) => number);
  if (rows.length > 0) notes.add(sheetNotes.units(numbers, spoiltNames));
}
