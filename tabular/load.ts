// Adds the rows of a CSV file to a data set or a file: all of them, or none.

import { HostError } from '../base/index.ts';
import type { OutsideFile, Process } from '../mpe/index.ts';
import { compareBytes, isRealType, isTextType } from '../records/index.ts';
import { type CellWriter, cellWriter, HEX_PREFIX } from './cells-in.ts';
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
    const rows = await new Loader(sheet, bindings, notation, destination).putAll(process, options);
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

interface Field extends Binding {
  readonly write: CellWriter;
}

export class Loader {
  readonly #sheet: Sheet;
  readonly #notation: Notation;
  readonly #destination: Destination;
  readonly #faults: Faults;
  readonly #fields: readonly Field[];
  readonly #shared: readonly Field[];
  readonly #record: Uint8Array;

  constructor(sheet: Sheet, bindings: readonly Binding[], notation: Notation, destination: Destination) {
    this.#sheet = sheet;
    this.#notation = notation;
    this.#destination = destination;
    this.#faults = new Faults(sheet);
    const context = { notation, notes: sheet.notes };
    this.#fields = bindings.map(({ at, column }) => ({ at, column, write: cellWriter(column, context) }));
    this.#shared = this.#fields.filter(({ column }) => column.shared);
    this.#record = new Uint8Array(destination.empty.length);
  }

  /** Gives the number of rows, or throws their faults. It does not commit. */
  async putAll(process: Process, { progress }: LoadOptions): Promise<number> {
    const survey = surveyOf(this.#fields);
    const watch = watchText(this.#fields, this.#destination.example, this.#sheet.notes);
    const watchEmpty = watchZeros(this.#destination.imported ? this.#fields : [], this.#sheet.notes);
    let count = 0;
    for await (const rows of this.#sheet.batches()) {
      await this.#notation.prepare(rows, survey);
      if (count === 0 && rows[0]) this.#adviseOnUnits(rows[0]);
      this.#putBatch(rows);
      watch(rows);
      watchEmpty(rows);
      count += rows.length;
      await this.#destination.drain();
      await progress?.(count);
      await process.pace();
    }
    await this.#destination.finish?.((row, error) => this.#refuse(row, error));
    this.#faults.check();
    return count;
  }

  /** Such a row has faults, since it has only words where numbers, dates or times belong. */
  #adviseOnUnits({ cells, number }: Row): void {
    const typed = this.#fields.filter(
      ({ column: { type, element } }) => !isTextType(type) || element.date || element.time,
    );
    const filled = typed.map(({ at }) => cells[at]?.trim() ?? '').filter((cell) => cell !== '');
    const isWord = (cell: string): boolean => !isValue(cell) && !/^\d/.test(cell) && !cell.startsWith(HEX_PREFIX);
    if (filled.length > 0 && filled.every(isWord)) this.#faults.suspectUnits(number);
  }

  #putBatch(rows: readonly Row[]): void {
    for (const row of rows) {
      if (this.#faults.linesUp(row) && this.#fill(row) && this.#agrees(row)) this.#put(row);
    }
  }

  #fill(row: Row): boolean {
    const record = this.#record;
    let sound = true;
    record.set(this.#destination.empty);
    for (const { at, write } of this.#fields) {
      const cell = row.cells[at] as string;
      try {
        if (cell !== '') write(cell, record);
      } catch (error) {
        this.#faults.add(row.number, at, error);
        sound = false;
      }
    }
    return sound;
  }

  /** Where the dictionary lays one item over another, no cell may undo what another has put there. */
  #agrees(row: Row): boolean {
    for (const { at, column, write } of this.#shared) {
      const cell = row.cells[at] as string;
      const again = this.#record.slice();
      if (cell !== '') write(cell, again);
      if (compareBytes(again, column.offset, this.#record, column.offset, column.type.bytes) === 0) continue;
      this.#faults.add(row.number, at, cellErrors.overlaid(cell));
      return false;
    }
    return true;
  }

  #put({ number }: Row): void {
    try {
      this.#destination.put(this.#record, number);
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      this.#refuse(number, error);
    }
  }

  /** A refusal that is no column's fault, such as a full set, would only be repeated for every row. */
  #refuse(row: number, error: HostError): void {
    const blamed = this.#fields.find(({ column }) => this.#destination.blames(error, column));
    this.#faults.add(row, blamed?.at, error);
    if (!blamed) this.#faults.stop();
  }
}
