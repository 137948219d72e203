// Rows that may not be what they seem: titles, repeated headings and totals. What is left out or in doubt gets a note.
import { readSpelledDate, readSpelledTime } from './dates.ts';
import { sheetErrors, sheetNotes } from './messages.ts';
import { readFigure } from './numbers.ts';
import type { ReadingOptions } from './options.ts';
import type { Row } from './splitter.ts';

const TOTALS = /^(grand )?(totals?|totale|totaal|total g[eé]n[eé]ral|sum|summe|gesamt(summe|ergebnis)?):?$/i;
/** As `Subtotal`, `Total 2024`, or Excel's `East Total`. */
const SUBTOTALS = /^(sub[- ]?totals?|sous-total|zwischensumme|totals?|summe)\b| (total|ergebnis):?$/i;

export const filledIn = ({ cells }: Row): number => cells.filter((cell) => cell.trim() !== '').length;
export const labelOf = ({ cells }: Row): string => cells.find((cell) => cell !== '') ?? '';
export const isTotals = (row: Row | undefined): boolean => row !== undefined && TOTALS.test(labelOf(row));

const isNumber = (cell: string): boolean => (readFigure(cell, '.') ?? readFigure(cell, ',')) !== undefined;
const isDay = (cell: string): boolean => readSpelledDate(cell)?.monthOnly === false;

/** A number, a date or a time. */
export const isValue = (cell: string): boolean => isNumber(cell) || isDay(cell) || readSpelledTime(cell) !== undefined;

/** Whether it has a cell that would be odd as a heading. Years are the only numbers that are usual there. */
export const isValues = ({ cells }: Row): boolean =>
  cells.some((cell) => (!/^(19|20)\d\d$/.test(cell) && isNumber(cell)) || isDay(cell));

/** A comment, or a line such as `Printed:,today`. Several cells that all end in a colon are headings. */
export function isRemark({ cells }: Row): boolean {
  return /^#\s|:$/.test(cells[0] ?? '') && !(cells.length > 1 && cells.every((cell) => cell.endsWith(':')));
}

/** A row above the headings that fills as many cells as they do may be data, as in a file that was sorted. */
export function checkTitle(file: string, above: readonly Row[], headings: Row, notes: Set<string>): void {
  const full = above.filter((row) => filledIn(row) >= filledIn(headings));
  const [data, more] = full.filter(
    (row) => !isRemark(row) && isValues(row) && row.cells.length === headings.cells.length,
  );
  if (data && more) throw sheetErrors.dataAbove(file, data.number, headings.number);
  if (full[0]) notes.add(sheetNotes.fullTitle(full[0].number, headings.number));
}

/**
 * Gives a test for one reading of the rows below the headings. It leaves out repeats of the headings, which files have
 * that were joined end to end, and notes the first row of each doubtful kind.
 */
export function rowSifter(headings: Row, { totals }: ReadingOptions, notes: Set<string>): (row: Row) => boolean {
  const sorted = (cells: readonly string[]): string => cells.toSorted().join('\n');
  const [names, inOrder, inAnyOrder] = [new Set(headings.cells), headings.cells.join('\n'), sorted(headings.cells)];
  const noted = new Set<string>();
  const note = (kind: 'repeatSkipped' | 'shuffled' | 'subtotals', row: Row): void => {
    if (!noted.has(kind)) notes.add(sheetNotes[kind](row.number, labelOf(row)));
    noted.add(kind);
  };
  return (row) => {
    const { cells } = row;
    if (names.has(cells[0] as string) && sorted(cells) === inAnyOrder) {
      const repeats = cells.join('\n') === inOrder;
      note(repeats ? 'repeatSkipped' : 'shuffled', row);
      return !repeats;
    }
    if (totals !== 'keep' && (isTotals(row) || SUBTOTALS.test(labelOf(row)))) note('subtotals', row);
    return true;
  };
}
