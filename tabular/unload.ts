// A data set or a file as CSV that loads as the same data.

import type { Process } from '../mpe/index.ts';
import { cellReader } from './cells-out.ts';
import { csvCell, guarded } from './csv-text.ts';
import type { DescribedPlace } from './options.ts';
import { openOrigin } from './places.ts';

const PIECE_CHARACTERS = 2 ** 13;

/** Whatever might be taken for a delimiter is quoted, and so are blanks at either end. */
const quoted = (cell: string): string => csvCell(cell, /[|\t]|^ | $/);

/** In pieces. What it opens stays open until the process ends. */
export async function* unloadTable(process: Process, place: DescribedPlace): AsyncGenerator<string> {
  const { columns, records } = await openOrigin(process, place);
  const readers = columns.map(cellReader);
  const headings = columns.map(({ name }) => quoted(guarded(name))).join();
  const empty = ','.repeat(columns.length - 1);
  let piece = `${headings}\n`;
  while (records.next()) {
    const cells = readers.map((read) => read(records.bytes, records.offset));
    const line = cells.map(quoted).join();
    // A load passes over an empty row and a repeat of the headings. A blank in quotes marks these as data.
    const mistakable = line === empty || line === headings;
    piece += `${mistakable ? cells.with(0, `${cells[0]} `).map(quoted).join() : line}\n`;
    if (piece.length < PIECE_CHARACTERS) continue;
    yield piece;
    piece = '';
    await process.pace();
  }
  yield piece;
}
