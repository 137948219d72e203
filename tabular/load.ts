// Adds the rows of a CSV file to a data set or a file: all of them, or none.
import { HostError } from '../base/index.ts';
import type { OutsideFile, Process } from '../mpe/index.ts';
import { compareBytes, isRealType, isTextType } from '../records/index.ts';
import { cellWriter, HEX_PREFIX } from './cells-in.ts';
import { Faults } from './faults.ts';
import { type Binding, bindHeadings, headingsNaming } from './headings.ts';
import { cellErrors } from './messages.ts';
import { Notation, type Survey } from './notation.ts';
import { isValue } from './odd-rows.ts';
import type { DescribedPlace, LoadOptions } from './options.ts';
import { type Destination, openDestination } from './places.ts';
import { openSheet, type Sheet } from './sheet.ts';
import type { Row } from './splitter.ts';
import { watchText, watchZeros } from './suspicions.ts';

export interface Loaded {
  /** The set or file. */
  readonly title: string;
  readonly rows: number;
  /** What had to be assumed. */
  readonly notes: readonly string[];
}

export function loadTable(
  parent: Process,
  place: DescribedPlace,
  file: OutsideFile,
  options: LoadOptions = {},
): Promise<Loaded> {
  return parent.child().run(async (process) => {
    const destination = await openDestination(process, place);
    const sheet = await openSheet(file, options, headingsNaming(file.name, destination));
    const bindings = bindHeadings(sheet, destination, options.ignore, new Faults(sheet));
    const notation = new Notation(sheet, options, () => process.pace());
    const rows = await putRows(process, { sheet, notation, bindings }, destination, options);
    await destination.commit();
    return { title: destination.title, rows, notes: [...sheet.notes] };
  });
}

function surveyOf(bindings: readonly Binding[]): Survey {
  const numbers = bindings.flatMap(({ at, column: { type, element } }) => {
    if (isTextType(type) || element.date || element.time) return [];
    return { at, decimals: isRealType(type) ? Number.POSITIVE_INFINITY : (element.decimals ?? 0) };
  });
  return { numbers, dates: bindings.filter(({ column }) => column.element.date).map(({ at }) => at) };
}

/** Gives the number of rows, or throws their faults. It does not commit. */
export async function putRows(
  process: Process,
  { sheet, notation, bindings }: { sheet: Sheet; notation: Notation; bindings: readonly Binding[] },
  destination: Destination,
  { progress }: LoadOptions,
): Promise<number> {
  const faults = new Faults(sheet);
  const context = { notation, notes: sheet.notes };
  const fields = bindings.map(({ at, column }) => ({ at, column, write: cellWriter(column, context) }));
  const shared = fields.filter(({ column }) => column.shared);
  const record = new Uint8Array(destination.empty.length);

  /** Such a row has faults, since it has only words where numbers, dates or times belong. */
  function adviseOnUnits({ cells, number }: Row): void {
    const typed = fields.filter(({ column: { type, element } }) => !isTextType(type) || element.date || element.time);
    const filled = typed.map(({ at }) => cells[at]?.trim() ?? '').filter((cell) => cell !== '');
    const isWord = (cell: string): boolean => !isValue(cell) && !/^\d/.test(cell) && !cell.startsWith(HEX_PREFIX);
    if (filled.length > 0 && filled.every(isWord)) faults.suspectUnits(number);
  }

  function putBatch(rows: readonly Row[]): void {
    for (const row of rows) {
      if (faults.linesUp(row) && fill(row) && agrees(row)) put(row);
    }
  }

  function fill(row: Row): boolean {
    let sound = true;
    record.set(destination.empty);
    for (const { at, write } of fields) {
      const cell = row.cells[at] as string;
      try {
        if (cell !== '') write(cell, record);
      } catch (error) {
        faults.add(row.number, at, error);
        sound = false;
      }
    }
    return sound;
  }

  /** Where the dictionary lays one item over another, no cell may undo what another has put there. */
  function agrees(row: Row): boolean {
    for (const { at, column, write } of shared) {
      const cell = row.cells[at] as string;
      const again = record.slice();
      if (cell !== '') write(cell, again);
      if (compareBytes(again, column.offset, record, column.offset, column.type.bytes) === 0) continue;
      faults.add(row.number, at, cellErrors.overlaid(cell));
      return false;
    }
    return true;
  }

  function put({ number }: Row): void {
    try {
      destination.put(record, number);
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      refuse(number, error);
    }
  }

  /** A refusal that is no column's fault, such as a full set, would only be repeated for every row. */
  function refuse(row: number, error: HostError): void {
    const blamed = fields.find(({ column }) => destination.blames(error, column));
    faults.add(row, blamed?.at, error);
    if (!blamed) faults.stop();
  }

  const survey = surveyOf(fields);
  const watch = watchText(fields, destination.example, sheet.notes);
  const watchEmpty = watchZeros(destination.imported ? fields : [], sheet.notes);
  let count = 0;
  for await (const rows of sheet.batches()) {
    await notation.prepare(rows, survey);
    if (count === 0 && rows[0]) adviseOnUnits(rows[0]);
    putBatch(rows);
    watch(rows);
    watchEmpty(rows);
    count += rows.length;
    await destination.drain();
    await progress?.(count);
    await process.pace();
  }
  await destination.finish?.(refuse);
  faults.check();
  return count;
}
