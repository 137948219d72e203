// What the compiler and the engine agree on, besides the shape of a plan.
import { type Formula, type Item, itemsUsed } from '../language/index.ts';
import type { LayoutPlan, LinesetPlan } from './layout-plan.ts';
import type { Pass } from './plan.ts';

/** The tables by which a layout's formulas name a cell of the final row, and a column calculation. */
export const ROW = '(ROW)';
export const TALLY = '(TALLY)';

/** The item that every source offers besides its own. */
export const RECORD_NUMBER = 'TABLE-REC-NUMBER';

export function cellName({ table, name }: Pick<Item, 'table' | 'name'>): string {
  return table === undefined ? name : `${table}.${name}`;
}

/** The name of the work file that the block at `index` writes. */
export function workName(index: number): string {
  return `WORK${String(index + 1).padStart(3, '0')}`;
}

/** The lines that the page heading and the page footing keep for themselves. */
export function pageMargins({ page, linesets }: LayoutPlan): Record<'headingStart' | 'bodyStart' | 'bodyEnd', number> {
  const [heading, footing] = ['PH', 'PF'].map((sought) => linesets.find(({ code }) => code === sought));
  const headingStart = heading?.abs ?? 1;
  const footingStart = footing?.abs ?? page.length + 1 - (footing?.lines.length ?? 0);
  return { headingStart, bodyStart: headingStart + (heading?.lines.length ?? 0), bodyEnd: footingStart - 1 };
}

/** Its conditions, and the values that its lines print. */
export function formulasOfLineset({ suppress, lines }: LinesetPlan): Formula[] {
  const formulas = [suppress, ...lines.flatMap((line) => [line.suppress, ...line.fields.map(({ value }) => value)])];
  return formulas.filter((formula) => formula !== undefined);
}

export function formulasOfPass({ steps, calculated, conditions, outputs }: Pass): Formula[] {
  return [
    ...steps.flatMap((step) => [...step.equalities.flatMap(({ left, right }) => [left, right]), ...step.conditions]),
    ...calculated.map(({ expression }) => expression),
    ...conditions,
    ...outputs,
  ];
}

/** Those of the calculated items `all` that `formulas` use, directly or through others. Each follows those it uses. */
export function calculationsFor<Calculation extends Pass['calculated'][number]>(
  formulas: readonly Formula[],
  all: readonly Calculation[],
): Calculation[] {
  const used = new Set(formulas.flatMap(itemsUsed).map(cellName));
  for (const { name, expression } of all.toReversed()) {
    if (used.has(name)) for (const item of itemsUsed(expression)) used.add(cellName(item));
  }
  return all.filter(({ name }) => used.has(name));
}
