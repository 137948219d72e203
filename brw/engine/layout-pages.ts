// Pagination. HP ALLBASE/BRW Reference Manual, "Page and Report Linesets" and "Suppressing Lines and Linesets".
// Unverified: a page begins only when there is a line for it, so that ejects which fall together count as one.

import type { Tally } from '../language/index.ts';
import { formulasOfLineset, type LayoutPlan, pageMargins } from '../plan/index.ts';
import { type Line, type Lineset, NO_LEVEL } from './layout-lines.ts';
import { type Column, type LayoutValues, RowPlace } from './layout-values.ts';

/** Where the pages go. */
export interface Paper {
  /** Prints `line.bytes` from 1 up to `end`. Line numbers count from 1, and only rise within a page. */
  print(lineNumber: number, line: Line, end: number): void;
  endPage(): void;
}

const NO_COLUMNS: readonly Column[] = [];

export class Pages {
  readonly #paper: Paper;
  readonly #values: LayoutValues;
  readonly #length: number;
  readonly #margins: ReturnType<typeof pageMargins>;
  readonly #heading: Lineset | undefined;
  readonly #footing: Lineset | undefined;
  /** The row behind the last lineset printed, which the page footing shows. */
  readonly #lastRow: RowPlace;
  readonly #savedRow: RowPlace;
  readonly #fedByPage: readonly Column[];
  /** The column calculations that the page footing reads. */
  readonly #inFooting: ReadonlySet<Column>;
  /** Those of them that have been reset since the group of `#lastRow`, as they stood at its end. */
  readonly #ended = new Map<Column, Tally>();
  #open = false;
  #anyPage = false;
  #headingDue = false;
  #footingDue = false;

  constructor(plan: LayoutPlan, linesets: ReadonlyMap<string, Lineset>, values: LayoutValues, paper: Paper) {
    this.#paper = paper;
    this.#values = values;
    this.#length = plan.page.length;
    this.#margins = pageMargins(plan);
    this.#heading = linesets.get('PH');
    this.#footing = linesets.get('PF');
    this.#lastRow = new RowPlace(values.row.bytes);
    this.#savedRow = new RowPlace(values.row.bytes);
    this.#fedByPage = values.columns.filter((column) => column.plan.source === 'P');
    const footing = plan.linesets.find(({ code }) => code === 'PF');
    this.#inFooting = new Set(values.columnsIn(footing ? formulasOfLineset(footing) : []));
    values.position.line = this.#margins.bodyStart;
  }

  /** One occurrence of a lineset other than the page's own, which feeds `columns` unless it is suppressed. */
  place(lineset: Lineset | undefined, columns = NO_COLUMNS): void {
    const values = this.#values;
    if (!lineset) this.#feed(columns);
    const height = lineset?.measure();
    if (!lineset || height === undefined) return;
    const { page } = values.position;
    if (lineset.pageBefore) this.eject();
    if (height > 0) this.#makeRoom(lineset, height);
    // Only now, so that a detail counts on the page where it is printed.
    this.#feed(columns);
    if (values.position.page !== page) lineset.retestPageFigures();
    this.#print(lineset, lineset.abs === undefined ? this.#margins.bodyEnd : this.#length);
    if (values.position.line > this.#margins.bodyEnd + 1 && height > 0) this.#footingDue = false;
    if (lineset.pageAfter) this.eject();
  }

  /** Ends the page, if one has begun. */
  eject(): void {
    if (!this.#open) return;
    const values = this.#values;
    this.#savedRow.moveTo(values.row);
    values.row.moveTo(this.#lastRow);
    this.#printHeading();
    this.#exchangeEnded();
    this.#printFooting();
    this.#exchangeEnded();
    this.#ended.clear();
    values.row.moveTo(this.#savedRow);
    for (const column of values.columns) {
      if (column.plan.carried) column.carried = column.tally.result();
      if (column.plan.reset === 'P') column.tally.reset();
    }
    this.#paper.endPage();
    this.#open = false;
    values.position.page++;
    values.position.line = this.#margins.bodyStart;
    values.moment++;
  }

  /** Starts these column calculations afresh, for the group that begins with the row in focus. */
  reset(columns: readonly Column[]): void {
    const groupIsUnprinted = this.#open && this.#lastRow.number < this.#values.row.number;
    for (const column of columns) {
      if (groupIsUnprinted && this.#inFooting.has(column) && !this.#ended.has(column))
        this.#ended.set(column, column.tally.copy());
      column.tally.reset();
    }
  }

  /** The next page is page 1. */
  restart(): void {
    this.eject();
    this.#values.position.page = 1;
    this.#values.moment++;
  }

  /** A report with nothing else to print still has its page heading and footing. */
  finish(): void {
    if (!this.#anyPage && (this.#heading || this.#footing)) this.#begin();
    this.eject();
  }

  #feed(columns: readonly Column[]): void {
    for (let column = 0; column < columns.length; column++) (columns[column] as Column).feed();
    this.#values.moment++;
  }

  #exchangeEnded(): void {
    for (const [column, ended] of this.#ended) {
      this.#ended.set(column, column.tally);
      column.tally = ended;
    }
  }

  #begin(): void {
    this.#open = this.#anyPage = this.#headingDue = this.#footingDue = true;
    this.#lastRow.moveTo(this.#values.row);
    this.#values.position.line = 1;
    this.#values.moment++;
  }

  #makeRoom({ abs, split }: Lineset, height: number): void {
    const { position } = this.#values;
    const { headingStart, bodyStart, bodyEnd } = this.#margins;
    if (abs === undefined) {
      const next = this.#headingDue ? bodyStart : position.line;
      const whole = !split && height <= bodyEnd - bodyStart + 1;
      if (next + (whole ? height - 1 : 0) > bodyEnd) this.eject();
      if (!this.#open) this.#begin();
      this.#printHeading();
      return;
    }
    if (abs < position.line) this.eject();
    if (!this.#open) this.#begin();
    if (abs >= bodyStart) this.#printHeading();
    else if (abs + height > headingStart) this.#headingDue = false;
    position.line = abs;
    this.#values.moment++;
  }

  /** Prints the lines that are shown, and goes on to a new page after line `last`. */
  #print(lineset: Lineset, last: number): void {
    const values = this.#values;
    const { position } = values;
    const { lines } = lineset;
    let recordDue = lineset.writeRecord;
    for (let index = 0; index < lines.length; index++) {
      const line = lines[index] as Line;
      if (!line.shown) continue;
      if (position.line > last) this.#turnPage();
      recordDue?.();
      recordDue = undefined;
      this.#paper.print(position.line, line, line.build());
      this.#lastRow.moveTo(values.row);
      if (this.#ended.size > 0 && lineset.level !== 'P') this.#ended.clear();
      position.line++;
      values.moment++;
    }
    recordDue?.();
    lineset.brokenLevel = NO_LEVEL;
    position.previousLevel = lineset.level;
    position.previousType = lineset.type;
    values.moment++;
  }

  #turnPage(): void {
    this.eject();
    this.#begin();
    this.#printHeading();
  }

  #printHeading(): void {
    if (!this.#headingDue) return;
    this.#headingDue = false;
    const heading = this.#heading;
    if (heading?.measure() === undefined) return;
    this.#values.position.line = this.#margins.headingStart;
    this.#values.moment++;
    this.#print(heading, this.#length);
  }

  #printFooting(): void {
    const footing = this.#footing;
    this.#values.moment++;
    const height = footing ? footing.measure() : 0;
    if (height === undefined) return;
    this.#feed(this.#fedByPage);
    if (!footing || !this.#footingDue) return;
    this.#values.position.line = footing.abs ?? this.#length + 1 - height;
    this.#print(footing, this.#length);
  }
}
