// Where each record lands on the paper. MPE/iX Intrinsics Reference Manual (32650-90875), FWRITE's carriage control.

export const SINGLE_SPACE = 0x20;
export const NEW_PAGE = 0x31;
/** The next record goes on where this one ends. */
export const NO_MOVEMENT = 0o320;

const TOP_OF_FORM = 0o300;
const SKIP_LINES = 0o200;
const SPACINGS = new Map([
  ['+'.charCodeAt(0), 0],
  ['0'.charCodeAt(0), 2],
  ['-'.charCodeAt(0), 3],
  [NO_MOVEMENT, 0],
]);

export interface CarriageMode {
  /** The paper moves before each line, not after it. */
  readonly prespace: boolean;
  /** A new page begins after `PAGE_LINES`. */
  readonly autoEject: boolean;
}

const MODE_CHANGES = new Map<number, Partial<CarriageMode>>([
  [0o100, { prespace: false }],
  [0o101, { prespace: true }],
  [0o102, { autoEject: true }],
  [0o103, { autoEject: false }],
]);

export const PAGE_LINES = 60;
/** Deviation: a printed page has a greatest length even with automatic eject off, so that one page always fits in memory. */
const MAX_PAGE_RECORDS = 1000;

/** A record that begins a page, and all that is needed to go on from there. */
export interface PageMark extends CarriageMode {
  readonly page: number;
  readonly record: number;
}

export const FIRST_PAGE: PageMark = { page: 1, record: 0, prespace: false, autoEject: true };

function spacing(control: number): number {
  if (control === SINGLE_SPACE) return 1;
  if (control >= SKIP_LINES && control < TOP_OF_FORM) return control - SKIP_LINES;
  return SPACINGS.get(control) ?? 1;
}

export class Carriage {
  /** Where the last line went. Pages count from 1 and rows from 0. */
  page: number;
  row = 0;
  mode: CarriageMode;
  #pageEnded = true;
  #rowsOwed = 0;
  #recordsOnPage = 0;

  constructor({ page, prespace, autoEject }: PageMark = FIRST_PAGE) {
    this.page = page - 1;
    this.mode = { prespace, autoEject };
  }

  /** Takes one record. False if it only moves the paper or sets a mode, and so takes up no line. */
  feed(control: number, empty: boolean): boolean {
    const change = control === SINGLE_SPACE ? undefined : MODE_CHANGES.get(control);
    const ejects = control === NEW_PAGE || control === TOP_OF_FORM;
    if (change) this.mode = { ...this.mode, ...change };
    if (ejects && (empty || this.mode.prespace)) this.#pageEnded = true;
    if (empty && (ejects || change)) return false;
    this.#place(spacing(control));
    if (ejects && !this.mode.prespace) this.#pageEnded = true;
    return true;
  }

  #place(rows: number): void {
    const { prespace, autoEject } = this.mode;
    this.row += prespace ? rows : this.#rowsOwed;
    this.#rowsOwed = prespace ? 1 : rows;
    const full = this.row >= (autoEject ? PAGE_LINES : MAX_PAGE_RECORDS) || this.#recordsOnPage >= MAX_PAGE_RECORDS;
    if (this.#pageEnded || full) {
      this.page++;
      this.row = prespace ? Math.min(Math.max(rows, 1), PAGE_LINES) - 1 : 0;
      this.#pageEnded = false;
      this.#recordsOnPage = 0;
    }
    this.#recordsOnPage++;
  }
}
