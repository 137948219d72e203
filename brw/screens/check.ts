// What the compiler makes of a specification that may be unfinished, as the screens ask for it.
import { isDeepStrictEqual } from 'node:util';
import type { Process } from '../../mpe/index.ts';
import { type Analysis, analyse } from '../compiler/analysis.ts';
import { checkLayout, checkLinesets, frameLayout, type LayoutFrame } from '../compiler/layout.ts';
import type { Placement } from '../compiler/layout-lines.ts';
import { type SampleLine, sampleLayout } from '../engine/layout-sample.ts';
import { Budget, type Scope } from '../language/scope.ts';
import { loadConfiguration } from '../programs/configuration.ts';
import { type HostCatalogue, openCatalogue } from '../programs/sources.ts';
import type { Problem } from '../spec/problem.ts';
import {
  create,
  LINESET_CODES,
  type Line,
  type Lineset,
  type LinesetCode,
  type PlacedItem,
  type Source,
  type Specification,
} from '../spec/schema.ts';

/** By lineset, line and index. */
type Placements = Partial<Record<LinesetCode, Placement[][]>>;

const BLANK_LINE = create('line');

export class Checked {
  readonly tables: Analysis['tables'];
  readonly final: Analysis['final'];
  /** The errors. Warnings wait for the compiler. */
  readonly problems: readonly Problem[];
  readonly #specification: Specification;
  readonly #catalogue: HostCatalogue;
  readonly #analysis: Analysis;
  readonly #frame: LayoutFrame;
  readonly #placements: Placements;

  /** `earlier` is what became of another version of the specification. */
  static async of(process: Process, specification: Specification, earlier?: Checked): Promise<Checked> {
    const quick = earlier ? earlier.#amended(specification) : undefined;
    // An error is always judged afresh, since it may have been mended outside the specification.
    if (quick?.problems.length === 0) return quick;
    const catalogue = await openCatalogue(process, sourcesOf(specification));
    const analysis = analyse(specification, catalogue);
    await process.pace();
    return new Checked(specification, catalogue, analysis);
  }

  /** Checks `linesets`. The lines that are left out of them must be free of errors, and have their items in `kept`. */
  private constructor(
    specification: Specification,
    catalogue: HostCatalogue,
    analysis: Analysis,
    linesets = specification.linesets,
    kept: Placements = {},
    frame?: LayoutFrame,
  ) {
    this.tables = analysis.tables;
    this.final = analysis.final;
    this.#specification = specification;
    this.#catalogue = catalogue;
    this.#analysis = analysis;
    const part = { ...specification, linesets };
    this.#frame = frame ?? frameLayout(specification, this.#scope());
    const layout = checkLinesets(part, this.#frame, catalogue);
    const errors = layout.problems.filter(isError);
    this.problems = [...analysis.problems.filter(isError), ...errors];
    // An item whose edits are wrong has no place, yet Item Edits must know its type to let them be mended.
    const plain = errors.length > 0 ? checkLayout(unedited(part), this.#scope(), catalogue).placed : [];
    this.#placements = withPlaced(kept, [...plain, ...layout.placed]);
  }

  /** Where an item stands and how it prints, if its name is known. `line` and `index` count from 0. */
  placed(code: LinesetCode, line: number, index: number): Placement | undefined {
    return this.#placements[code]?.[line]?.[index];
  }

  sample(): SampleLine[][] {
    return sampleLayout(this.#specification, this.#scope(), this.#catalogue);
  }

  /** The analysis may serve any number of checks, so each has a budget of its own. */
  #scope(): Scope {
    return { ...this.#analysis.selection, budget: new Budget() };
  }

  /** Checks only what differs, if the rest is known to be right. */
  #amended(after: Specification): Checked | undefined {
    const [before, catalogue] = [this.#specification, this.#catalogue];
    if (this.problems.length > 0 || !catalogue.isCurrent()) return undefined;
    if (isDeepStrictEqual({ ...before, linesets: undefined }, { ...after, linesets: undefined })) {
      const [linesets, kept] = [{} as Specification['linesets'], { ...this.#placements }];
      for (const code of affectedLinesets(before, after)) {
        const lineset = after.linesets[code];
        const stands = standingLines(before.linesets[code], lineset);
        linesets[code] = lineset && {
          ...lineset,
          lines: lineset.lines.map((line, at) => (stands[at] ? BLANK_LINE : line)),
        };
        kept[code] = stands.map((standing, at) => (standing && kept[code]?.[at]) || []);
      }
      return new Checked(after, catalogue, this.#analysis, linesets, kept, reused(this.#frame));
    }
    if (!isDeepStrictEqual(sourcesOf(before), sourcesOf(after))) return undefined;
    return new Checked(after, catalogue, analyse(after, catalogue));
  }
}

/** Each check has a budget of its own, and knows the items that earlier ones have fitted. */
function reused({ scope, breaks, calculated, usable, problems, fitted = new WeakMap() }: LayoutFrame): LayoutFrame {
  return { scope: Object.assign({}, scope, { budget: new Budget() }), breaks, calculated, usable, problems, fitted };
}

const isError = ({ severity }: Problem): boolean => severity === 'error';
const sourcesOf = ({ tables }: Specification): Source[] => tables.flatMap(({ sources }) => sources);

/** Those that differ, and those that they may clash with: for room on the page, or for an output file. */
function affectedLinesets(before: Specification, { linesets }: Specification): LinesetCode[] {
  const changed = LINESET_CODES.filter((code) => !isDeepStrictEqual(before.linesets[code], linesets[code]));
  const ofPage = (code: LinesetCode): boolean => code.startsWith('P');
  const writes = (code: LinesetCode): boolean => linesets[code]?.output !== undefined;
  const rivals = [ofPage, writes].filter((kind) => changed.some(kind));
  return LINESET_CODES.filter((code) => changed.includes(code) || rivals.some((kind) => kind(code)));
}

/** Whether each line is as it was, and owes nothing to the others. Only CALC reads from one line to another. */
function standingLines(before: Lineset | undefined, after: Lineset | undefined): boolean[] {
  const hasCalc = (holder?: Line | Lineset['output']): boolean | undefined =>
    holder?.items.some(({ colCalc }) => colCalc.startsWith('CALC'));
  const tied = [before, after].some((lineset) => lineset?.lines.some(hasCalc) || hasCalc(lineset?.output));
  return after?.lines.map((line, index) => !tied && isDeepStrictEqual(line, before?.lines[index])) ?? [];
}

/** Changes only the lines of `placements` that hold these items. */
function withPlaced(placements: Placements, placed: readonly Placement[]): Placements {
  for (const one of placed) {
    const lines = placements[one.lineset] ?? [];
    const items = lines[one.line] ?? [];
    items[one.index] = one;
    lines[one.line] = items;
    placements[one.lineset] = lines;
  }
  return placements;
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
  const plain = structuredClone(specification);
  for (const line of Object.values(plain.linesets).flatMap((lineset) => lineset?.lines ?? [])) {
    line.items = line.items.map(withoutEdits);
  }
  return plain;
}
