// What the compiler makes of a specification that may be unfinished, as the screens ask for it.
import type { Process } from '../../mpe/index.ts';
import { type Analysis, analyse } from '../compiler/analysis.ts';
import { checkLayout } from '../compiler/layout.ts';
import type { Placement } from '../compiler/layout-lines.ts';
import { type SampleLine, sampleLayout } from '../engine/layout-sample.ts';
import { loadConfiguration } from '../programs/configuration.ts';
import { openCatalogue } from '../programs/sources.ts';
import { create, type LinesetCode, type PlacedItem, type Specification } from '../spec/schema.ts';

export interface Checked extends Pick<Analysis, 'tables' | 'final' | 'problems'> {
  /** Where an item stands and how it prints, if its name is known. `line` and `index` count from 0. */
  placed(code: LinesetCode, line: number, index: number): Placement | undefined;
  sample(): SampleLine[][];
}

export async function check(process: Process, specification: Specification): Promise<Checked> {
  const sources = specification.tables.flatMap((table) => table.sources);
  const catalogue = await openCatalogue(process, sources);
  const { tables, final, selection, problems } = analyse(specification, catalogue);
  const layout = checkLayout(specification, selection, catalogue);
  // An item whose edits are wrong has no place, yet Item Edits must know its type to let them be mended.
  const plain = layout.problems.length > 0 ? checkLayout(unedited(specification), selection, catalogue).placed : [];
  const places = new Map([...plain, ...layout.placed].map((one) => [`${one.lineset} ${one.line} ${one.index}`, one]));
  return {
    tables,
    final,
    problems: [...problems, ...layout.problems],
    placed: (code, line, index) => places.get(`${code} ${line} ${index}`),
    sample: () => sampleLayout(specification, selection, catalogue),
  };
}

/** An empty report, on the site's paper. */
export async function newSpecification(process: Process): Promise<Specification> {
  const { paper, pageLength, pageWidth, sortLanguage } = (await loadConfiguration(process)).settings;
  return create('specification', { page: { paper, length: pageLength, width: pageWidth }, sortLanguage });
}

export function withoutEdits({ item, pos, colCalc, precision, suppRep }: PlacedItem): PlacedItem {
  return create('placedItem', { item, pos, colCalc, precision, suppRep });
}

function unedited(specification: Specification): Specification {
  const copy = structuredClone(specification);
  for (const line of Object.values(copy.linesets).flatMap((lineset) => lineset?.lines ?? [])) {
    line.items = line.items.map(withoutEdits);
  }
  return copy;
}
