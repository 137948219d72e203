// Collects what is wrong with a file's rows, so that many can be mended at once.
import { HostError } from '../base/index.ts';
import { rowErrors, sheetNotes, Unsettled } from './messages.ts';
import type { Sheet } from './sheet.ts';
import type { Row } from './splitter.ts';

const MAX_FAULTS = 100;

export class Faults {
  readonly #sheet: Sheet;
  readonly #found: { row: number; line: string }[] = [];
  #unitRow: number | undefined;
  /** How many cells a row may have: as many as the headings, or more if the first row ends in more empty ones. */
  #width: number | undefined;
  /** The columns, among the headings, that have none. */
  readonly #unheaded: number[];
  /** How many cells reach the last heading. */
  readonly #needed: number;
  #completed = false;
  /** The first row, while it is the only one so far and has more cells than the headings. */
  #longFirst: Row | undefined;

  constructor(sheet: Sheet) {
    this.#sheet = sheet;
    this.#needed = sheet.headings.cells.findLastIndex((cell) => cell.trim() !== '') + 1;
    this.#unheaded = sheet.headings.cells.flatMap((cell, at) => (cell.trim() === '' ? at : []));
  }

  /** `at` is the column, from 0. It throws them all once there are too many, or if an option must settle this one. */
  add(row: number, at: number | undefined, error: unknown): void {
    if (!(error instanceof HostError)) throw error;
    const { name, headings } = this.#sheet;
    const heading = at === undefined ? undefined : headings.cells[at];
    this.#found.push({ row, line: rowErrors.located(name, row, at, heading, error.message) });
    if (this.#found.length >= MAX_FAULTS || error instanceof Unsettled) this.stop();
  }

  /** The faults will say that this row may be units, unless the one below it has faults too. */
  suspectUnits(row: number): void {
    this.#unitRow = row;
  }

  /** Throws the faults so far, without reading on. */
  stop(): never {
    throw rowErrors.refused(this.#lines(), this.#advice(), true);
  }

  /** Throws if there are any. */
  check(): void {
    if (this.#found.length > 0) throw rowErrors.refused(this.#lines(), this.#advice(), false);
  }

  /** Whether a row's cells line up with the headings. If not, that is a fault. A short row gains empty cells. */
  linesUp(row: Row): boolean {
    const { cells, misquoted } = row;
    const headed = this.#sheet.headings.cells.length;
    if (misquoted >= 0) return this.#refuse(row, misquoted, rowErrors.misquoted());
    this.#checkFirst(row);
    if (cells.length > headed) {
      const spare = cells.slice(headed).every((cell) => cell === '');
      if (spare) this.#width ??= cells.length;
      const width = spare ? (this.#width as number) : headed;
      if (cells.length > width) return this.#refuse(row, this.#needed, rowErrors.ragged(cells.length, width));
    } else this.#width ??= headed;
    if (cells.length < this.#needed && !this.#complete(row)) return false;
    for (const at of this.#unheaded) if (cells[at]) return this.#refuse(row, at, rowErrors.noHeading(cells[at]));
    return true;
  }

  /** A first row that is longer than the headings and than the second row has had its cells pushed to the right. */
  #checkFirst(row: Row): void {
    const [first, headed] = [this.#longFirst, this.#sheet.headings.cells.length];
    this.#longFirst = this.#width === undefined && row.cells.length > headed ? row : undefined;
    if (first && this.#width === first.cells.length && row.cells.length === headed) {
      this.#refuse(first, this.#needed, rowErrors.ragged(first.cells.length, headed));
    }
  }

  /** Excel may leave out a row's last cells if they are empty. A lone cell, or the end of a cut file, is not that. */
  #complete(row: Row): boolean {
    const { cells, unended } = row;
    if (cells.length === 1 || unended)
      return this.#refuse(row, cells.length, rowErrors.ragged(cells.length, this.#needed));
    if (!this.#completed) this.#sheet.notes.add(sheetNotes.shortRow(row.number));
    this.#completed = true;
    while (cells.length < this.#needed) cells.push('');
    return true;
  }

  #advice(): string[] {
    const units = this.#unitRow;
    const isFaulty = (number: number): boolean => this.#found.some(({ row }) => row === number);
    return units && isFaulty(units) && !isFaulty(units + 1) ? [rowErrors.units(units)] : [];
  }

  #lines(): string[] {
    return this.#found.toSorted((a, b) => a.row - b.row).map(({ line }) => line);
  }

  #refuse(row: Row, at: number, error: HostError): false {
    this.add(row.number, at, error);
    return false;
  }
}
