// From a specification to a plan.
import { upshift } from '../../base/index.ts';
import { atOnce, parametersUsed } from '../language/index.ts';
import { type Catalogue, formulasOfPass, type Plan } from '../plan/index.ts';
import { create, type Problem, type SelectionSet, type Specification } from '../spec/index.ts';
import { type Analysis, analyse } from './analysis.ts';
import type { CheckedTable } from './checked.ts';
import { Findings } from './findings.ts';
import { warnOfIdleSettings } from './idle-settings.ts';
import { checkLayout } from './layout.ts';
import { MESSAGES } from './messages.ts';
import { Planner, PlanTooLarge } from './planner.ts';

export interface Compilation {
  /** Absent if any problem is an error. */
  readonly plan?: Plan;
  readonly problems: readonly Problem[];
}

/** Compiles the report for one selection set, or for none. */
export function compile(specification: Specification, catalogue: Catalogue, selectionSet = ''): Compilation {
  const analysis = atOnce(analyse(specification, catalogue));
  const { final, global } = analysis;
  // Without the final table's items, every use of one would be an error that only hides the cause.
  if (!final?.complete) return { problems: analysis.problems.filter((one) => !namesLostItems(one, analysis)) };

  const findings = new Findings();
  const [name, names] = [upshift(selectionSet), specification.selectionSets.map((set) => set.name)];
  const chosen = names.indexOf(name);
  if (name !== '' && chosen < 0) findings.error(['selectionSets'], MESSAGES.noSelectionSet(name, names));
  const selection = specification.selectionSets[chosen] ?? create('selectionSet');
  const { layout, items, parameters, problems } = atOnce(checkLayout(specification, analysis.selection, catalogue));
  findings.problems.push(...analysis.problems, ...problems);
  if (findings.problems.some(({ severity }) => severity === 'error')) return { problems: findings.problems };

  const sorts = layout.breaks.map(({ item }, level) => ({
    cell: item,
    descending: specification.sorts[level]?.order === 'D',
  }));
  const columns = [...new Set([...sorts.map(({ cell }) => cell), ...items])];
  const planner = new Planner(findings);
  try {
    planner.table(final, { columns, conditions: analysis.selectionConditions[chosen] ?? [] });
  } catch (error) {
    if (!(error instanceof PlanTooLarge)) throw error;
    findings.error(['tables', final.index], error.message);
    return { problems: findings.problems };
  }
  const blocks = planner.numberedBlocks();
  warnOfIdleSettings(specification, findings);
  warnOfUnusedTables(analysis.tables, final, findings);
  const formulas = blocks.flatMap(({ passes }) => passes.flatMap(formulasOfPass));
  warnOfMissingParameters([...formulas.flatMap(parametersUsed), ...parameters], selection, analysis, findings);
  const plan: Plan = {
    description: specification.description,
    selection,
    parameters: selection.parameters.flatMap(({ name }) => global.parameters.filter((one) => one.name === name)),
    sources: planner.sources,
    blocks,
    sorts,
    sortLanguage: specification.sortLanguage,
    layout,
  };
  // A table that is read twice is planned twice, and would warn twice.
  return { plan, problems: [...new Map(findings.problems.map((one) => [JSON.stringify(one), one])).values()] };
}

function namesLostItems({ path: [part, index, field] }: Problem, { tables }: Analysis): boolean {
  if (part !== 'tables') return part === 'sorts' || part === 'selectionSets';
  const checked = tables[Number(index)];
  if (!checked || !['condition', 'items', 'functions'].includes(String(field))) return false;
  const { sources, definition } = checked;
  return sources.length < definition.sources.length || sources.some(({ table }) => table?.complete === false);
}

function warnOfUnusedTables(tables: readonly CheckedTable[], final: CheckedTable, findings: Findings): void {
  const used = new Set([final]);
  for (const { sources } of used) {
    for (const { table } of sources) if (table) used.add(table);
  }
  for (const { index, definition } of tables.filter((table) => !used.has(table))) {
    findings.warning(['tables', index, 'name'], MESSAGES.unusedTable(definition.name));
  }
}

function warnOfMissingParameters(used: string[], set: SelectionSet, { global }: Analysis, findings: Findings): void {
  for (const [index, { name }] of global.parameters.entries()) {
    if (used.includes(name) && !set.parameters.some((listed) => listed.name === name)) {
      findings.warning(['parameters', index, 'name'], MESSAGES.notInSelection(name));
    }
  }
}
