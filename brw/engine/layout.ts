// Lays sorted rows out as a report. HP ALLBASE/BRW Reference Manual, "Break Linesets".
import type { Environment } from '../language/index.ts';
import type { OutputWriter, Sink } from '../outputs/index.ts';
import type { LayoutPlan } from '../plan/index.ts';
import type { Cell } from '../rows/index.ts';
import { type BreakFinder, breakFinder } from './layout-breaks.ts';
import { Lineset } from './layout-lines.ts';
import { Pages, type Paper } from './layout-pages.ts';
import { type Column, LayoutValues, RowPlace } from './layout-values.ts';
import { PrintFile } from './print-file.ts';

/** Opens an output file, which then gets the values of its columns each time that its lineset occurs. */
type OpenOutput = (overflow: (column: string) => void) => OutputWriter;

export interface LayoutOptions {
  /** The items of a row. */
  readonly cells: readonly Cell[];
  readonly environment: Environment;
  readonly print: Sink;
  /** Whether the print file's records begin with carriage control. */
  readonly cctl: boolean;
  /** Whether the print file has pages already, so that the first must be turned to. */
  readonly continued?: boolean;
  /** One for each of the plan's outputs. */
  readonly files: readonly OpenOutput[];
}

interface LayoutResult {
  readonly lines: number;
  readonly pages: number;
  /** For each output file. */
  readonly records: readonly number[];
  readonly warnings: readonly string[];
}

export interface Layout {
  /** Takes the next row. Its bytes must stay as they are, since footings look back. */
  add(bytes: Uint8Array, offset: number): void;
  finish(): LayoutResult;
}

export function openLayout(plan: LayoutPlan, options: LayoutOptions): Layout {
  const { cells, environment, print, cctl, continued = false, files } = options;
  const printFile = new PrintFile(print, cctl, plan.page, continued);
  const report = new Report(plan, cells, environment, printFile);
  const { values } = report;
  const outputs = plan.outputs.map(({ lineset, columns }, index) => {
    const evaluators = columns.flatMap((column) => column.values.map((value) => values.value(value, column.name)));
    const writer = (files[index] as OpenOutput)((column) => values.log.note('FIELD_OVERFLOW', `item ${column}`));
    const output = { writer, records: 0 };
    (report.linesets.get(lineset) as Lineset).writeRecord = () => {
      writer.write(evaluators.map((evaluate) => evaluate()));
      output.records++;
    };
    return output;
  });
  return {
    add: (bytes, offset) => report.add(bytes, offset),
    finish() {
      report.finish();
      for (const { writer } of outputs) writer.close?.();
      const records = outputs.map((output) => output.records);
      const { log } = values;
      printFile.printText(log.lines());
      return { lines: printFile.lines, pages: printFile.pages, records, warnings: log.warnings() };
    },
  };
}

/** A break level, or the detail. */
interface Level {
  readonly heading: Lineset | undefined;
  readonly footing: Lineset | undefined;
  /** The column calculations that its footing feeds, and those that start afresh with each of its groups. */
  readonly fed: readonly Column[];
  readonly reset: readonly Column[];
}

/** The levels below this one only sort. */
function deepestLevel({ page, linesets, tallies }: LayoutPlan): number {
  const levels = [
    page.resetOnLevel,
    ...linesets.map(({ code }) => code.charAt(0)),
    ...linesets.flatMap(({ lines }) => lines.flatMap(({ fields }) => fields.map(({ suppRep }) => suppRep))),
    ...tallies.flatMap(({ reset, source }) => [reset, source]),
  ];
  return levels.reduce((deepest: number, level) => Math.max(deepest, Number(level) || 0), 0);
}

/** Decides which linesets occur, and in what order. */
export class Report {
  readonly values: LayoutValues;
  readonly linesets: ReadonlyMap<string, Lineset>;
  readonly #pages: Pages;
  readonly #findBreak: BreakFinder;
  /** The row that waits while the footings before it are printed. */
  readonly #next: RowPlace;
  /** Level 1 first. */
  readonly #levels: readonly Level[];
  readonly #detail: Lineset | undefined;
  readonly #fedByDetail: readonly Column[];
  readonly #resetOnLevel: number;

  constructor(plan: LayoutPlan, cells: readonly Cell[], environment: Environment, paper: Paper) {
    const values = new LayoutValues(plan, cells, environment);
    const columns = (role: 'source' | 'reset', level: string): Column[] =>
      values.columns.filter((column) => column.plan[role] === level);
    this.values = values;
    this.linesets = new Map(plan.linesets.map((lineset) => [lineset.code, new Lineset(lineset, values, plan)]));
    this.#pages = new Pages(plan, this.linesets, values, paper);
    const breaks = plan.breaks.slice(0, deepestLevel(plan));
    this.#next = new RowPlace(values.row.bytes);
    this.#findBreak = breakFinder(breaks, cells, plan.sortLanguage);
    this.#levels = breaks.map((_, index) => {
      const level = String(index + 1);
      const [heading, footing] = [this.linesets.get(`${level}H`), this.linesets.get(`${level}F`)];
      return { heading, footing, fed: columns('source', level), reset: columns('reset', level) };
    });
    this.#detail = this.linesets.get('D');
    this.#fedByDetail = columns('source', 'D');
    this.#resetOnLevel = plan.page.resetOnLevel ?? 0;
  }

  add(bytes: Uint8Array, offset: number): void {
    const { row } = this.values;
    const first = row.number === 0;
    this.#next.advance(bytes, offset);
    const broken = first ? 1 : this.#findBreak(row, this.#next);
    if (!first) this.#endGroups(broken);
    row.moveTo(this.#next);
    this.values.noteErrors();
    if (first) this.#pages.place(this.linesets.get('RH'));
    if (broken <= this.#levels.length) this.#beginGroups(broken);
    this.#pages.place(this.#detail, this.#fedByDetail);
  }

  finish(): void {
    if (this.values.row.number === 0) this.#pages.place(this.linesets.get('RH'));
    else this.#endGroups(1);
    this.#pages.place(this.linesets.get('RF'));
    this.#pages.finish();
  }

  #endGroups(outermost: number): void {
    for (let level = this.#levels.length; level >= outermost; level--) {
      const { footing, fed } = this.#levels[level - 1] as Level;
      if (footing || fed.length > 0) this.#pages.place(footing, fed);
    }
  }

  /** The headings still see the column calculations of the groups before. */
  #beginGroups(outermost: number): void {
    const levels = this.#levels;
    if (outermost <= this.#resetOnLevel) this.#pages.restart();
    for (let level = outermost; level <= levels.length; level++) {
      const { heading } = levels[level - 1] as Level;
      if (heading) this.#pages.place(heading);
    }
    for (let level = outermost; level <= levels.length; level++) this.#pages.reset((levels[level - 1] as Level).reset);
    this.values.moment++;
    if (this.#detail && outermost < this.#detail.brokenLevel) this.#detail.brokenLevel = outermost;
  }
}
