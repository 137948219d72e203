// Cells that can be stored as they are, but are probably not what the user meant. Each gets a note.

import { isTextType, textReader } from '../records/index.ts';
import type { Binding } from './headings.ts';
import { sheetNotes } from './messages.ts';
import type { Row } from './splitter.ts';

const SCIENTIFIC = /^\d(?:[.,]\d+)?E\+\d\d$/;

/**
 * Gives a function that notes, for each column of text, the first cell that a spreadsheet has taken for a number.
 * `stored` is a record that is there already.
 */
export function watchText(
  bindings: readonly Binding[],
  stored: Uint8Array | undefined,
  notes: Set<string>,
): (rows: readonly Row[]) => void {
  const watched = new Set(
    bindings
      .filter(({ column: { type, element } }) => isTextType(type) && !element.date && !element.time)
      .map(({ at, column: { name, type, offset } }) => {
        const example = (stored && textReader(type)(stored, offset)) ?? '';
        return { at, name, padded: /^0\d+$/.test(example) ? example : '' };
      }),
  );
  return (rows) => {
    for (const column of watched) {
      const { at, name, padded } = column;
      const isShort = (cell: string): boolean => cell.length < padded.length && /^[1-9]\d*$/.test(cell);
      const isRounded = (cell: string): boolean => cell[cell.length - 3] === '+' && SCIENTIFIC.test(cell);
      const row = rows.find(({ cells }) => isShort(cells[at] ?? '') || isRounded(cells[at] ?? ''));
      const cell = row?.cells[at];
      if (!row || !cell) continue;
      notes.add(sheetNotes.spoilt(row.number, name, cell, isShort(cell) ? padded : undefined));
      watched.delete(column);
    }
  };
}

/** Gives a function that notes each number which gets 0 for an empty cell. It is for a file imported without NO_VALUE. */
export function watchZeros(bindings: readonly Binding[], notes: Set<string>): (rows: readonly Row[]) => void {
  const watched = bindings.filter(({ column: { type, element } }) => !isTextType(type) && !element.nullable);
  return (rows) => {
    for (const { at, column } of watched) {
      if (rows.some(({ cells }) => !cells[at]?.trim())) notes.add(sheetNotes.zeroForEmpty(column.name));
    }
  };
}
