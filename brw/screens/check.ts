// What the compiler makes of a specification that may be unfinished, as the screens ask for it.
import { isDeepStrictEqual } from 'node:util';
import type { Process } from '../../mpe/index.ts';
import { type Analysis, analyse, type CheckedLayout, checkLayout, type Placement } from '../compiler/index.ts';
import { type SampleLine, sampleLayout } from '../engine/index.ts';
import { Budget, paced, type Steps } from '../language/index.ts';
import { type HostCatalogue, loadConfiguration, openCatalogue } from '../reports/index.ts';
import type { Line, LinesetCode, PlacedItem, Problem, Source, Specification } from '../spec/index.ts';
import { create, LINESET_CODES } from '../spec/index.ts';

interface Result {
  readonly specification: Specification;
  readonly catalogue: HostCatalogue;
  readonly analysis: Analysis;
  readonly layout: CheckedLayout;
  /** Of two for one item, the later counts. */
  readonly placed: readonly Placement[];
}

export class Checked {
  readonly tables: Analysis['tables'];
  readonly final: Analysis['final'];
  /** The errors. Warnings wait for the compiler. */
  readonly problems: readonly Problem[];
  readonly #result: Result;
  readonly #placements: ReadonlyMap<string, Placement>;

  /** `earlier` is what became of another version of the specification. Its sources need not be described again. */
  static async of(process: Process, specification: Specification, earlier?: Checked): Promise<Checked> {
    const against = async (catalogue: HostCatalogue): Promise<Checked> =>
      new Checked(await paced(check(specification, catalogue), () => process.pace()));
    const known = earlier ? earlier.#catalogueFor(specification) : undefined;
    const quick = known && (await against(known));
    // An error is always judged afresh, since it may have been mended outside the specification.
    return quick?.problems.length === 0 ? quick : against(await openCatalogue(process, sourcesOf(specification)));
  }

  private constructor(result: Result) {
    const { analysis, layout, placed } = result;
    this.tables = analysis.tables;
    this.final = analysis.final;
    this.problems = [...analysis.problems, ...layout.problems].filter(isError);
    this.#result = result;
    this.#placements = new Map(placed.map((one) => [`${one.lineset} ${one.line} ${one.index}`, one]));
  }

  /** Where an item stands and how it prints, if its name is known. `line` and `index` count from 0. */
  placed(code: LinesetCode, line: number, index: number): Placement | undefined {
    return this.#placements.get(`${code} ${line} ${index}`);
  }

  sample(process: Process): Promise<SampleLine[][]> {
    const { specification, analysis, layout } = this.#result;
    return paced(sampleLayout(specification, analysis.selection, layout), () => process.pace());
  }

  #catalogueFor(other: Specification): HostCatalogue | undefined {
    const { specification, catalogue } = this.#result;
    const same = isDeepStrictEqual(sourcesOf(specification), sourcesOf(other));
    return same && this.problems.length === 0 && catalogue.isCurrent() ? catalogue : undefined;
  }
}

function* check(specification: Specification, catalogue: HostCatalogue): Steps<Result> {
  const analysis = yield* analyse(specification, catalogue);
  const checkWith = (version: Specification): Steps<CheckedLayout> =>
    checkLayout(version, { ...analysis.selection, budget: new Budget() }, catalogue);
  const layout = yield* checkWith(specification);
  // An item whose edits are wrong has no place, yet Item Edits must know its type to let them be mended.
  const plain = layout.problems.some(isError) ? (yield* checkWith(yield* unedited(specification))).placed : [];
  return { specification, catalogue, analysis, layout, placed: [...plain, ...layout.placed] };
}

const isError = ({ severity }: Problem): boolean => severity === 'error';
const sourcesOf = ({ tables }: Specification): Source[] => tables.flatMap(({ sources }) => sources);

/** An empty report, on the site's paper. */
export async function newSpecification(process: Process): Promise<Specification> {
  const { paper, pageLength, pageWidth, sortLanguage } = (await loadConfiguration(process)).settings;
  return create('specification', { page: { paper, length: pageLength, width: pageWidth }, sortLanguage });
}

export function withoutEdits({ item, pos, colCalc, precision, suppRep }: PlacedItem): PlacedItem {
  return create('placedItem', { item, pos, colCalc, precision, suppRep });
}

function* unedited(specification: Specification): Steps<Specification> {
  const linesets = { ...specification.linesets };
  for (const code of LINESET_CODES) {
    const lineset = linesets[code];
    if (!lineset) continue;
    const lines: Line[] = [];
    for (const line of lineset.lines) {
      lines.push({ ...line, items: line.items.map(withoutEdits) });
      yield;
    }
    linesets[code] = { ...lineset, lines };
  }
  return { ...specification, linesets };
}
