// A layout printed from made-up rows, for the Review Layout screen. HP ALLBASE/BRW Reference Manual, "Using the Screen".
import { decodeRoman8 } from '../../emulator/index.ts';
import { checkLayout, type LayoutCatalogue } from '../compiler/layout.ts';
import { type LayoutPlan, pageMargins } from '../compiler/layout-plan.ts';
import type { Environment } from '../language/bindings.ts';
import type { Item } from '../language/expression.ts';
import { fixedPoint } from '../language/index.ts';
import type { Scope } from '../language/scope.ts';
import { INTEGER, type Value, type ValueType } from '../language/value.ts';
import type { LinesetCode, Specification } from '../spec/schema.ts';
import { cellBytes, cellWriter, layOutCells, rowBytes } from './cells.ts';
import { Report } from './layout.ts';
import type { Paper } from './layout-pages.ts';

/** A line of a page. One that only fills a gap belongs to no lineset. `line` counts from 0. */
export interface SampleLine {
  readonly lineset?: LinesetCode;
  readonly line?: number;
  readonly text: string;
}

const SAMPLE_DATE = 19920420;
const SAMPLE_TIME = 16 * 3600 + 22 * 60;

/** The pages of a short report with every line shown and one break at each level. Items with errors are left out. */
export function sampleLayout(specification: Specification, scope: Scope, catalogue: LayoutCatalogue): SampleLine[][] {
  const { layout, items } = checkLayout(specification, scope, catalogue);
  const { bodyStart, bodyEnd } = pageMargins(layout);
  const levels = layout.breaks.map((_, index) => ({ name: `(${index + 1})`, type: INTEGER }));
  const plan: LayoutPlan = {
    ...layout,
    page: { ...layout.page, length: layout.page.length + Math.max(0, bodyStart - bodyEnd) },
    breaks: levels.map(({ name }) => ({ item: name })),
    linesets: layout.linesets.map((lineset) => ({
      ...lineset,
      suppress: undefined,
      abs: fitsPage(lineset.abs, lineset.lines.length, layout) && bodyStart <= bodyEnd ? lineset.abs : undefined,
      lines: lineset.lines.map((line) => ({ ...line, suppress: undefined })),
    })),
  };
  const cells = layOutCells([...levels, ...items.map((name) => scope.item(name) as Item)]);
  const paper = new SamplePaper();
  const report = new Report(plan, cells, sampleEnvironment(specification, scope), paper);
  // The first two rows share every group; then each row breaks one level further out.
  for (let row = 0; row < levels.length + 2; row++) {
    const bytes = new Uint8Array(rowBytes(cells));
    for (const [index, { type, offset, elements = 1 }] of cells.entries()) {
      const value = index < levels.length ? Number(row > levels.length - index) : sampleValue(type, row);
      for (let element = 0; element < elements; element++)
        cellWriter(type)(bytes, offset + element * cellBytes(type), value);
    }
    report.add(bytes, 0);
  }
  report.finish();
  return paper.pages;
}

function fitsPage(abs: number | undefined, height: number, { page }: LayoutPlan): boolean {
  return abs !== undefined && abs + height - 1 <= page.length;
}

function sampleValue(type: ValueType, row: number): Value {
  const digit = (row % 9) + 1;
  if (type.kind === 'S') return 'X'.repeat(type.length);
  if (type.kind === 'N') return fixedPoint(digit * 100 + 25, 2, type.decimals);
  return { I: digit, R: digit + 0.25, D: SAMPLE_DATE, T: SAMPLE_TIME }[type.kind];
}

function sampleEnvironment({ description, selectionSets }: Specification, { parameters }: Scope): Environment {
  return {
    date: SAMPLE_DATE,
    time: SAMPLE_TIME,
    user: 'XXXXXXXX',
    description,
    selectionSet: selectionSets[0]?.name ?? '',
    parameters: parameters.map(({ name, type }) => ({
      name,
      type,
      text: 'XXXXXXXX',
      alternatives: [{ op: '=', value: sampleValue(type, 0) }],
    })),
  };
}

class SamplePaper implements Paper {
  readonly pages: SampleLine[][] = [];
  #page: SampleLine[] = [];

  print(lineNumber: number, { lineset, index, bytes }: Parameters<Paper['print']>[1], end: number): void {
    while (this.#page.length + 1 < lineNumber) this.#page.push({ text: '' });
    this.#page.push({ lineset, line: index, text: decodeRoman8(bytes, 1, end) });
  }

  endPage(): void {
    this.pages.push(this.#page);
    this.#page = [];
  }
}
