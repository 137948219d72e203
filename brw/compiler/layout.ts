// Checks the layout of a specification, as far as it goes, and plans it.
// HP ALLBASE/BRW Reference Manual, "Sorts and Breaks", "Break Linesets" and "Page and Report Linesets".
import { MAX_DECIMALS, type ValueType } from '../../base/index.ts';
import type { Formula, Scope, Steps } from '../language/index.ts';
import { itemNamed, itemsUsed, parametersUsed, partsOf, STANDARD_CONVENTIONS } from '../language/index.ts';
import type { BreakPlan, Catalogue, LayoutPlan, LinesetPlan } from '../plan/index.ts';
import { calculationsFor, formulasOfLineset, pageMargins, ROW } from '../plan/index.ts';
import { LINESET_CODES, type Lineset, type LinesetCode, type Problem, type Specification } from '../spec/index.ts';
import { checkDefinitions, type Defined } from './definitions.ts';
import { Findings } from './findings.ts';
import { checkLine } from './layout-lines.ts';
import { checkOutput } from './layout-output.ts';
import { type LayoutContext, LinesetValues, type Placement } from './layout-values.ts';
import { MESSAGES } from './messages.ts';

/** A layout item is worked out inside the formula that first needs it, so their depths add up. */
const MAX_DEPTH = 1000;

export interface CheckedLayout {
  /** Without the parts that have errors. */
  readonly layout: LayoutPlan;
  /** The items of the final access table that it reads, apart from the sort items. */
  readonly items: readonly string[];
  readonly parameters: readonly string[];
  readonly placed: readonly Placement[];
  readonly problems: readonly Problem[];
}

/** The layout's items and functions. `outer` offers the final table's items, the parameters and global functions. */
function defineLayout({ layoutItems, layoutFunctions }: Specification, outer: Scope): Steps<Defined> {
  const item: Scope['item'] = (name, table) => {
    const found = outer.item(name, table);
    return found && 'type' in found ? { ...found, table: ROW } : found;
  };
  return checkDefinitions({ ...outer, item, layout: true }, { items: layoutItems, functions: layoutFunctions });
}

export function* checkLayout(
  specification: Specification,
  scope: Scope,
  catalogue: Pick<Catalogue, 'format' | 'conventions'>,
): Steps<CheckedLayout> {
  const findings = new Findings();
  const defined = yield* defineLayout(specification, scope);
  for (const { list, index, field, message, span } of defined.faults) {
    findings.error([list === 'items' ? 'layoutItems' : 'layoutFunctions', index, field], message, span);
  }
  const breaks = checkBreaks(specification, scope, findings);
  const calculated = defined.items.map(({ name, expression }) => ({ name, item: name, expression }));
  const { length, width, resetOnLevel } = specification.page;
  const layout: LayoutPlan = {
    page: { length, width, resetOnLevel },
    conventions: catalogue.conventions ?? STANDARD_CONVENTIONS,
    breaks,
    sortLanguage: specification.sortLanguage,
    calculated,
    tallies: [],
    linesets: [],
    outputs: [],
  };
  const placed: Placement[] = [];
  if (checkDepths(calculated, specification, findings)) {
    const context: LayoutContext = {
      specification,
      scope: defined.scope,
      findings,
      conventions: layout.conventions,
      calculated: new Map(layout.calculated.map((entry) => [entry.name, entry])),
      tallies: new Map(),
      placed,
      findFormat: (name) => catalogue.format(name),
    };
    for (const code of LINESET_CODES) {
      const lineset = specification.linesets[code];
      if (lineset) yield* addLineset(layout, code, lineset, context);
    }
    layout.calculated = [...context.calculated.values()];
    layout.tallies = [...context.tallies.values()].map(({ plan }) => plan);
    checkPage(layout, findings);
  }
  const formulas = dropUnused(layout);
  const items = formulas.flatMap(itemsUsed).flatMap(({ table, name }) => (table === ROW ? name : []));
  const parameters = [...new Set(formulas.flatMap(parametersUsed))];
  return { layout, items: [...new Set(items)], parameters, placed, problems: findings.problems };
}

function* addLineset(layout: LayoutPlan, code: LinesetCode, lineset: Lineset, context: LayoutContext): Steps<void> {
  const { findings } = context;
  const { paging, abs, split, output } = lineset;
  const path = ['linesets', code];
  const entries = [...lineset.lines, ...(output ? [output] : [])].map(({ items }) => items);
  const values = new LinesetValues(code, entries, context);
  const suppress = values.condition(lineset.suppress, [...path, 'suppress']);
  const lines: LinesetPlan['lines'] = [];
  for (const [index, line] of lineset.lines.entries()) {
    lines.push(checkLine(line, { lineset: code, line: index }, values, context));
    yield;
  }
  if (!suppress && !paging && !abs && !split && !output && lines.length === 0) return;
  const plan = { code, suppress, paging, abs, split, lines };
  checkPaging(plan, layout, findings);
  layout.linesets.push(plan);
  if (!output) return;
  const owner = layout.outputs.find(({ file }) => file === output.file && file !== '');
  if (owner) findings.error([...path, 'output', 'file'], MESSAGES.sharedFile(output.file, owner.lineset));
  layout.outputs.push(checkOutput(code, output, values, context));
}

function checkPaging(
  { code, paging, abs, split, lines }: LinesetPlan,
  { page, breaks }: LayoutPlan,
  findings: Findings,
): void {
  const path = ['linesets', code];
  const level = code.charAt(0);
  if (Number(level) > breaks.length) findings.error(path, MESSAGES.noLevel(level));
  if (level === 'P' && paging) findings.error([...path, 'paging'], MESSAGES.notOnPageLinesets('paging'));
  if (level === 'P' && split) findings.error([...path, 'split'], MESSAGES.notOnPageLinesets('splitting'));
  const end = abs === undefined ? 0 : abs + Math.max(lines.length, 1) - 1;
  if (end > page.length) findings.error([...path, 'abs'], MESSAGES.pastLength(end, page.length));
}

function checkPage(layout: LayoutPlan, findings: Findings): void {
  const { page, breaks, linesets, outputs } = layout;
  const { bodyStart, bodyEnd } = pageMargins(layout);
  if (bodyStart > bodyEnd) findings.error(['page', 'length'], MESSAGES.noBody(page.length));
  if (page.resetOnLevel !== undefined && page.resetOnLevel > breaks.length) {
    findings.error(['page', 'resetOnLevel'], MESSAGES.noLevel(page.resetOnLevel));
  }
  if (outputs.length === 0 && linesets.every(({ lines }) => lines.length === 0)) {
    findings.warning(['linesets'], MESSAGES.noLines());
  }
}

function checkBreaks({ sorts }: Specification, scope: Scope, findings: Findings): BreakPlan[] {
  return sorts.map(({ item: written, breakOn }, index) => {
    const found = itemNamed(written, scope);
    if (!found || !('type' in found)) return { item: written };
    const item = found.name;
    if (breakOn === '') return { item };
    const part = partOf(breakOn, found.type);
    const { kind } = found.type;
    if (!part)
      findings.error(['sorts', index, 'breakOn'], MESSAGES.badDegree(item, kind === 'I' || kind === 'R' ? 'N' : kind));
    return { item, ...part };
  });
}

/** Unverified: the meaning of `breakOn` is a guess, as the manual's "degree of change" is known only by name. */
function partOf(text: string, type: ValueType): Pick<BreakPlan, 'degree'> | undefined {
  if (type.kind === 'D')
    return text === 'D' ? {} : text === 'Y' || text === 'M' || text === 'W' ? { degree: text } : undefined;
  if (type.kind === 'T') return text === 'S' ? {} : text === 'H' || text === 'M' ? { degree: text } : undefined;
  const degree = /^[+-]?\d+$/.test(text) ? Number(text) + 0 : Number.NaN;
  const [least, most] = type.kind === 'S' ? [1, type.length] : [-MAX_DECIMALS, 12];
  return degree >= least && degree <= most ? { degree } : undefined;
}

function checkDepths(
  calculated: LayoutPlan['calculated'],
  { layoutItems }: Specification,
  findings: Findings,
): boolean {
  const depths = new Map<string, number>();
  const depthOf = (node: Formula): number => {
    const own = node.op === 'item' && node.table === undefined ? (depths.get(node.name) ?? 0) : 0;
    return 1 + Math.max(own, ...partsOf(node).map(depthOf));
  };
  for (const { name, expression } of calculated) depths.set(name, depthOf(expression));
  const index = layoutItems.findIndex(({ name }) => (depths.get(name) ?? 0) > MAX_DEPTH);
  const deep = layoutItems[index];
  if (deep) findings.error(['layoutItems', index, 'formula'], MESSAGES.tooDeep(deep.name, MAX_DEPTH));
  return !deep;
}

/** Drops the calculated items that nothing uses, and gives all the formulas that remain. */
function dropUnused(layout: LayoutPlan): Formula[] {
  const formulas: Formula[] = [
    ...layout.tallies.map(({ operand }) => operand),
    ...layout.outputs.flatMap(({ columns }) => columns.flatMap(({ values }) => values)),
    ...layout.linesets.flatMap(formulasOfLineset),
  ];
  layout.calculated = calculationsFor(formulas, layout.calculated);
  return [...formulas, ...layout.calculated.map(({ expression }) => expression)];
}
