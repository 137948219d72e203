// A layout printed from made-up rows, for the Review Layout screen. HP ALLBASE/BRW Reference Manual, "Using the Screen".
import { fixedPoint, INTEGER, type Value, type ValueType } from '../../base/index.ts';
import { decodeRoman8 } from '../../emulator/index.ts';
import type { Environment, Item, Scope, Steps } from '../language/index.ts';
import { itemExpression, STANDARD_CONVENTIONS } from '../language/index.ts';
import { type LayoutPlan, type LinesetPlan, pageMargins, ROW } from '../plan/index.ts';
import { type Cell, cellWriter, layOutCells, offsetsOf, rowBytes } from '../rows/index.ts';
import type { LinesetCode, Specification } from '../spec/index.ts';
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
const MAX_LINES = 5000;

class SampleFull extends Error {}

/** The pages of a short report with every line shown and one break at each level. Items with errors are left out. */
export function* sampleLayout(
  specification: Specification,
  scope: Scope,
  { layout, items }: { readonly layout: LayoutPlan; readonly items: readonly string[] },
): Steps<SampleLine[][]> {
  const levels = layout.breaks.map((_, index) => ({ name: `(${index + 1})`, type: INTEGER }));
  const results = layout.calculated.map(({ name, expression }) => ({ name: `(= ${name})`, type: expression.type }));
  const cells = layOutCells([...levels, ...results, ...items.map((name) => scope.item(name) as Item)]);
  const paper = new SamplePaper();
  const report = new Report(samplePlan(layout, levels, results), cells, sampleEnvironment(specification, scope), paper);
  try {
    for (let row = 0; row < levels.length + 2; row++) {
      yield;
      report.add(sampleRow(cells, levels.length, row), 0);
    }
    report.finish();
  } catch (error) {
    if (!(error instanceof SampleFull)) throw error;
    paper.endPage();
  }
  return paper.pages;
}

/** No formula is run: the breaks and the layout items are read from the rows, and nothing is suppressed. */
function samplePlan(layout: LayoutPlan, levels: readonly Item[], results: readonly Item[]): LayoutPlan {
  const { bodyStart, bodyEnd } = pageMargins(layout);
  const lacking = Math.max(0, bodyStart - bodyEnd);
  const fits = ({ abs = 0, lines }: LinesetPlan): boolean =>
    lacking === 0 && abs + lines.length - 1 <= layout.page.length;
  return {
    ...layout,
    page: { ...layout.page, length: layout.page.length + lacking },
    breaks: levels.map(({ name }) => ({ item: name })),
    calculated: layout.calculated.map((entry, index) => ({
      ...entry,
      expression: itemExpression({ ...(results[index] as Item), table: ROW }),
    })),
    linesets: layout.linesets.map((lineset) => ({
      ...lineset,
      suppress: undefined,
      abs: fits(lineset) ? lineset.abs : undefined,
      lines: lineset.lines.map((line) => ({ ...line, suppress: undefined })),
    })),
  };
}

/** The first two rows share every group; then each breaks one level further out. The first cells are the levels'. */
function sampleRow(cells: readonly Cell[], levels: number, row: number): Uint8Array {
  const bytes = new Uint8Array(rowBytes(cells));
  for (const [index, cell] of cells.entries()) {
    const value = index < levels ? Number(row > levels - index) : sampleValue(cell.type, row);
    for (const at of offsetsOf(cell)) cellWriter(cell.type)(bytes, at, value);
  }
  return bytes;
}

function sampleValue(type: ValueType, row: number): Value {
  const digit = (row % 9) + 1;
  if (type.kind === 'S') return 'X'.repeat(type.length);
  if (type.kind === 'N') return fixedPoint(digit * 100 + 25, 2, type.decimals);
  return { I: digit, R: digit + 0.25, D: SAMPLE_DATE, T: SAMPLE_TIME }[type.kind];
}

function sampleEnvironment(
  { description, selectionSets }: Specification,
  { parameters, conventions = STANDARD_CONVENTIONS }: Scope,
): Environment {
  return {
    date: SAMPLE_DATE,
    time: SAMPLE_TIME,
    user: 'XXXXXXXX',
    description,
    selectionSet: selectionSets[0]?.name ?? '',
    conventions,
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
  #earlierLines = 0;

  print(lineNumber: number, { lineset, index, bytes }: Parameters<Paper['print']>[1], end: number): void {
    while (this.#page.length + 1 < lineNumber) this.#page.push({ text: '' });
    this.#page.push({ lineset, line: index, text: decodeRoman8(bytes, 1, end) });
    if (this.#earlierLines + lineNumber >= MAX_LINES) throw new SampleFull();
  }

  endPage(): void {
    this.pages.push(this.#page);
    this.#earlierLines += this.#page.length;
    this.#page = [];
  }
}
