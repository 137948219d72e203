// Collects what is wrong with a file's rows, so that many can be mended at once.
import { HostError } from '../../mpe/index.ts';
import { rowErrors, Unsettled } from './messages.ts';
import type { Sheet } from './sheet.ts';
import type { Row } from './splitter.ts';

const MAX_FAULTS = 100;

export class Faults {
  readonly #sheet: Sheet;
  readonly #found: { row: number; line: string }[] = [];
  /** How many cells every row has: as many as the headings, or more if the first row ends in more empty ones. */
  #width: number | undefined;
  /** The columns, among the headings, that have none. */
  readonly #unheaded: number[];

  constructor(sheet: Sheet) {
    this.#sheet = sheet;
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

  /** Throws the faults so far, without reading on. */
  stop(): never {
    throw rowErrors.refused(this.#lines(), true);
  }

  /** Throws if there are any. */
  check(): void {
    if (this.#found.length > 0) throw rowErrors.refused(this.#lines(), false);
  }

  /** Whether a row's cells line up with the headings. If not, that is a fault. */
  linesUp(row: Row): boolean {
    const { cells, misquoted } = row;
    const headed = this.#sheet.headings.cells.length;
    if (misquoted >= 0) return this.#refuse(row, misquoted, rowErrors.misquoted());
    if (cells.length !== headed || this.#width !== headed) {
      const needed = this.#sheet.headings.cells.findLastIndex((cell) => cell.trim() !== '') + 1;
      const plausible = cells.length >= needed && cells.slice(headed).every((cell) => cell === '');
      if (plausible) this.#width ??= cells.length;
      const width = this.#width ?? headed;
      if (!plausible || cells.length !== width) {
        return this.#refuse(
          row,
          Math.min(cells.length, needed),
          rowErrors.ragged(cells.length, plausible ? width : headed),
        );
      }
    }
    for (const at of this.#unheaded) if (cells[at]) return this.#refuse(row, at, rowErrors.noHeading(cells[at]));
    return true;
  }

  #lines(): string[] {
    return this.#found.toSorted((a, b) => a.row - b.row).map(({ line }) => line);
  }

  #refuse(row: Row, at: number, error: HostError): false {
    this.add(row.number, at, error);
    return false;
  }
}
