// What the compiler makes of a specification that may be unfinished, as the screens ask for it.
import { isDeepStrictEqual } from 'node:util';
import type { Process } from '../../mpe/process/process.ts';
import { type Analysis, analyse } from '../compiler/analysis.ts';
import { checkLayout, checkLinesets, frameLayout, type LayoutFrame } from '../compiler/layout.ts';
import type { Placement } from '../compiler/layout-lines.ts';
import { type SampleLine, sampleLayout } from '../engine/layout-sample.ts';
import { paced, type Steps } from '../language/pacing.ts';
import { Budget, type Scope } from '../language/scope.ts';
import { loadConfiguration } from '../reports/configuration.ts';
import { type HostCatalogue, openCatalogue } from '../sources/sources.ts';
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

/** What the check of the lines rests on. */
interface Basis {
  readonly specification: Specification;
  readonly catalogue: HostCatalogue;
  readonly analysis: Analysis;
  readonly frame: LayoutFrame;
}

interface CheckedLines {
  readonly errors: readonly Problem[];
  readonly placements: Placements;
}

const BLANK_LINE = create('line');

export class Checked {
  readonly tables: Analysis['tables'];
  readonly final: Analysis['final'];
  /** The errors. Warnings wait for the compiler. */
  readonly problems: readonly Problem[];
  readonly #basis: Basis;
  readonly #placements: Placements;

  /** `earlier` is what became of another version of the specification. */
  static async of(process: Process, specification: Specification, earlier?: Checked): Promise<Checked> {
    const pace = (): Promise<void> => process.pace();
    const quick = earlier && (await paced(earlier.#amended(specification), pace));
    // An error is always judged afresh, since it may have been mended outside the specification.
    if (quick?.problems.length === 0) return quick;
    const catalogue = await openCatalogue(process, sourcesOf(specification));
    return paced(Checked.#afresh(specification, catalogue), pace);
  }

  static *#afresh(specification: Specification, catalogue: HostCatalogue): Steps<Checked> {
    const analysis = yield* analyse(specification, catalogue);
    const frame = yield* frameLayout(specification, scopeOf(analysis));
    const basis = { specification, catalogue, analysis, frame };
    return new Checked(basis, yield* checkLines(basis, specification.linesets, {}));
  }

  private constructor(basis: Basis, { errors, placements }: CheckedLines) {
    this.tables = basis.analysis.tables;
    this.final = basis.analysis.final;
    this.problems = [...basis.analysis.problems.filter(isError), ...errors];
    this.#basis = basis;
    this.#placements = placements;
  }

  /** Where an item stands and how it prints, if its name is known. `line` and `index` count from 0. */
  placed(code: LinesetCode, line: number, index: number): Placement | undefined {
    return this.#placements[code]?.[line]?.[index];
  }

  async sample(process: Process): Promise<SampleLine[][]> {
    const { specification, analysis, catalogue } = this.#basis;
    const layout = await paced(checkLayout(specification, scopeOf(analysis), catalogue), () => process.pace());
    return paced(sampleLayout(specification, scopeOf(analysis), layout), () => process.pace());
  }

  /** Checks only what differs, if the rest is known to be right. */
  *#amended(after: Specification): Steps<Checked | undefined> {
    const { specification: before, catalogue, frame } = this.#basis;
    if (this.problems.length > 0 || !catalogue.isCurrent()) return undefined;
    if (isDeepStrictEqual({ ...before, linesets: undefined }, { ...after, linesets: undefined })) {
      const [linesets, kept] = [{} as Specification['linesets'], { ...this.#placements }];
      for (const code of yield* affectedLinesets(before, after)) {
        const lineset = after.linesets[code];
        const stands = standingLines(before.linesets[code], lineset);
        linesets[code] = lineset && {
          ...lineset,
          lines: lineset.lines.map((line, at) => (stands[at] ? BLANK_LINE : line)),
        };
        kept[code] = stands.map((standing, at) => (standing && kept[code]?.[at]) || []);
      }
      const basis = { ...this.#basis, specification: after, frame: reused(frame) };
      return new Checked(basis, yield* checkLines(basis, linesets, kept));
    }
    if (!isDeepStrictEqual(sourcesOf(before), sourcesOf(after))) return undefined;
    return yield* Checked.#afresh(after, catalogue);
  }
}

/** Checks `linesets`. The lines that are left out of them must be free of errors, and have their items in `kept`. */
function* checkLines(
  { specification, catalogue, analysis, frame }: Basis,
  linesets: Specification['linesets'],
  kept: Placements,
): Steps<CheckedLines> {
  const part = { ...specification, linesets };
  const { problems, placed } = yield* checkLinesets(part, frame, catalogue);
  const errors = problems.filter(isError);
  if (errors.length > 0) {
    // An item whose edits are wrong has no place, yet Item Edits must know its type to let them be mended.
    const fresh = yield* frameLayout(part, scopeOf(analysis));
    const plain = yield* checkLinesets(yield* unedited(part), fresh, catalogue);
    withPlaced(kept, plain.placed);
  }
  return { errors, placements: withPlaced(kept, placed) };
}

/** The analysis may serve any number of checks, so each has a budget of its own. */
const scopeOf = ({ selection }: Analysis): Scope => ({ ...selection, budget: new Budget() });

/** Each check has a budget of its own, and knows the items that earlier ones have fitted. */
function reused({ scope, breaks, calculated, usable, problems, fitted = new WeakMap() }: LayoutFrame): LayoutFrame {
  return { scope: Object.assign({}, scope, { budget: new Budget() }), breaks, calculated, usable, problems, fitted };
}

const isError = ({ severity }: Problem): boolean => severity === 'error';
const sourcesOf = ({ tables }: Specification): Source[] => tables.flatMap(({ sources }) => sources);

/** Those that differ, and those that they may clash with: for room on the page, or for an output file. */
function* affectedLinesets(before: Specification, { linesets }: Specification): Steps<LinesetCode[]> {
  const changed: LinesetCode[] = [];
  for (const code of LINESET_CODES) {
    if (!isDeepStrictEqual(before.linesets[code], linesets[code])) changed.push(code);
    yield;
  }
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
