// What a report says, apart from how it looks: its layout is swapped for one that prints each value on a line.

import type { Line, Lineset, Specification, Trial } from '../../brw/index.ts';
import { create, printTrial, STANDARD_ITEMS } from '../../brw/index.ts';
import type { Process } from '../../mpe/index.ts';

/** An item's name stands before its value, and may be this long. */
const NAME_COLUMNS = 51;
const MARK = '@';
/** These print with the pages, not with the data. */
const FRAMING = ['RH', 'PH', 'PF'];

/** One printing of a lineset. */
export interface Occurrence {
  /** `D`, `1F` */
  readonly lineset: string;
  readonly values: readonly { readonly item: string; readonly text: string }[];
}

function probeLines({ items, suppress }: Line): Line[] {
  return items
    .filter(({ item }) => !STANDARD_ITEMS.has(item))
    .map(({ item, colCalc, precision, scaling, decimals, rounding }) => {
      const arithmetic = { colCalc, precision, scaling, decimals, rounding };
      const placed = create('placedItem', { item, pos: NAME_COLUMNS + 1, ...arithmetic });
      return create('line', { text: item, items: [placed], suppress });
    });
}

function probeLineset(code: string, { suppress, lines }: Lineset): Lineset {
  const mark = create('line', { text: `${MARK}${code}` });
  return create('lineset', { suppress, split: true, lines: [mark, ...lines.flatMap(probeLines)] });
}

/** Each break heading, detail and footing that the report prints, in order, with the values that it shows. */
export async function occurrencesOf(process: Process, trial: Trial): Promise<Occurrence[]> {
  const linesets = Object.entries(trial.specification.linesets).flatMap(([code, lineset]) =>
    lineset && !FRAMING.includes(code) ? [[code, probeLineset(code, lineset)]] : [],
  );
  const page = { length: 999, width: 255, paper: 'STANDARD' };
  const specification = { ...trial.specification, page, linesets: Object.fromEntries(linesets) };
  const occurrences: { lineset: string; values: Occurrence['values'][number][] }[] = [];
  for (const line of (await printTrial(process, { ...trial, specification })).flat()) {
    const value = { item: line.slice(0, NAME_COLUMNS).trim(), text: line.slice(NAME_COLUMNS).trim() };
    if (line.startsWith(MARK)) occurrences.push({ lineset: line.slice(1), values: [] });
    else if (/^\S+$/.test(value.item)) occurrences.at(-1)?.values.push(value);
  }
  return occurrences;
}

/** The report as a plain list of these items, so that its tables can be tried before its lines are right. */
export function withRowsOnly(trial: Trial, items: readonly string[], sorted: boolean): Trial {
  const { specification: original, selectionSet } = trial;
  const line = create('line', { items: items.map((item) => create('placedItem', { item })) });
  const specification = {
    ...original,
    page: { ...original.page, resetOnLevel: undefined },
    sorts: sorted ? original.sorts : [],
    selectionSets: original.selectionSets.filter(({ name }) => name === selectionSet),
    layoutItems: [],
    layoutFunctions: [],
    linesets: { D: create('lineset', { lines: [line] }) },
  };
  return { ...trial, specification };
}

/** The other names that the report's tables give an item. */
export function aliasesOf({ tables }: Specification, name: string): string[] {
  return tables
    .flatMap(({ projection }) => projection)
    .filter(({ item, alias }) => alias !== '' && item.split('.').at(-1) === name)
    .map(({ alias }) => alias);
}
