// Prints a layout over rows given as plain text, by way of the plan's stored form.

import { checkLayout } from '../../../brw/compiler/layout.ts';
import { openLayout } from '../../../brw/engine/layout.ts';
import { STANDARD_CONVENTIONS } from '../../../brw/language/conventions.ts';
import { atOnce } from '../../../brw/language/pacing.ts';
import { Budget } from '../../../brw/language/scope.ts';
import { ROW_FORMATS } from '../../../brw/outputs/formats.ts';
import { layoutPlanSchema } from '../../../brw/plan/layout-plan.ts';
import { cellBytes, cellWriter, layOutCells, rowBytes } from '../../../brw/rows/cells.ts';
import { checkSpecification, readSpecification } from '../../../brw/spec/read.ts';
import { decodeRoman8 } from '../../../emulator/roman8.ts';
import { DATES, typeOf, valueFrom } from '../language/support.ts';

const ENVIRONMENT = {
  date: 19920420,
  time: 58920,
  user: 'DAVE',
  description: '',
  selectionSet: '',
  conventions: STANDARD_CONVENTIONS,
  parameters: [],
};

/** `columns` is like `AREA:S5 AMOUNT:N2 MONTHS:I*3`. */
export function cellsOf(columns: string) {
  return layOutCells(
    columns.split(' ').map((column) => {
      const [name, code, elements] = column.split(/[:*]/);
      return { name, type: typeOf(code), ...(elements && { elements: Number(elements) }) };
    }),
  );
}

export function scopeOf(columns: string) {
  const items = new Map(cellsOf(columns).map(({ offset: _, ...item }) => [item.name, item]));
  return {
    item: (name) => items.get(name),
    names: () => items.keys(),
    parameters: [],
    dates: DATES,
    budget: new Budget(),
  };
}

export function specificationOf(written) {
  return typeof written === 'string' ? readSpecification(written).specification : checkSpecification(written, () => 1);
}

export function check(written, columns: string, formats = []) {
  const format = (sought) => formats.find(({ name }) => name === sought);
  return atOnce(checkLayout(specificationOf(written), scopeOf(columns), { format }));
}

export function problemsOf(written, columns: string, formats = []) {
  return check(written, columns, formats).problems.map(({ path, message }) => `${path.join('.')}: ${message}`);
}

function collector() {
  const records: Buffer[] = [];
  return { records, put: (bytes, start, end) => records.push(Buffer.from(bytes.subarray(start, end))) };
}

/** `rows` are already sorted. */
export function print(written, columns: string, rows, { formats = [], cctl = true, empty = true } = {}) {
  const { layout, problems } = check(written, columns, formats);
  const error = problems.find(({ severity }) => severity === 'error');
  if (error) throw new Error(`${error.path.join('.')}: ${error.message}`);
  const plan = layoutPlanSchema.parse(JSON.parse(JSON.stringify(layout)));
  const cells = cellsOf(columns);
  const [printed, files] = [collector(), plan.outputs.map(() => ({ sink: collector(), empty }))];
  const report = openLayout(plan, {
    cells,
    environment: ENVIRONMENT,
    print: printed,
    cctl,
    files: plan.outputs.map(
      (output, at) => (overflow) =>
        ROW_FORMATS[output.type].open(output, { ...files[at], centuryRounding: true, overflow }),
    ),
  });
  for (const row of rows) {
    const bytes = new Uint8Array(3 + rowBytes(cells));
    for (const [index, { type, offset }] of cells.entries()) {
      for (const [element, text] of [row[index]].flat().entries()) {
        cellWriter(type)(bytes, 3 + offset + element * cellBytes(type), valueFrom(text, type));
      }
    }
    report.add(bytes, 3);
  }
  const result = report.finish();
  const records = printed.records.map((record) => decodeRoman8(record));
  const pages: string[][] = records.length > 0 ? [[]] : [];
  for (const record of records) {
    if (record === '1') pages.push([]);
    else if (record !== 'C') pages.at(-1).push(record.slice(1));
  }
  return { result, plan, records, pages, files: files.map(({ sink }) => sink.records) };
}
