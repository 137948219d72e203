// Checks a specification as far as it goes. The compiler needs all of it to be right; the screens ask what is there.
import type { Condition, Scope, Steps } from '../language/index.ts';
import { Budget, checkCondition, conjuncts, itemNamed, parameterOf, parseParameter } from '../language/index.ts';
import { type Catalogue, SORT_LANGUAGES } from '../plan/index.ts';
import type { Problem, SelectionSet, Source, Specification, Table } from '../spec/index.ts';
import type { CheckedTable } from './checked.ts';
import { checkDefinitions } from './definitions.ts';
import { Findings } from './findings.ts';
import { MESSAGES } from './messages.ts';
import { checkTable, type FoundSource, outsideScope } from './tables.ts';

/** Over all sources of all tables. Checking runs on the host's own thread. */
const MAX_ITEMS = 50_000;

export interface Analysis {
  /** In the specification's order. */
  readonly tables: readonly CheckedTable[];
  readonly final: CheckedTable | undefined;
  /** What any formula may name: parameters and global functions. */
  readonly global: Scope;
  /** Those, and the items of the final access table. */
  readonly selection: Scope;
  /** The parts of each selection set's condition, in the specification's order. */
  readonly selectionConditions: readonly Condition[][];
  /** Of everything but the layout. */
  readonly problems: readonly Problem[];
}

export function* analyse(specification: Specification, catalogue: Catalogue): Steps<Analysis> {
  const findings = new Findings();
  const global = yield* globalScope(specification, catalogue, findings);
  const tables = yield* checkTables(specification, catalogue, global, findings);
  const final = finalTable(specification, tables, findings);
  const selection = outsideScope(final, global);
  checkSorts(specification, selection, findings);
  findings.checkNames(['selectionSets'], 'Selection set', specification.selectionSets);
  const selectionConditions: Condition[][] = [];
  for (const [index, set] of specification.selectionSets.entries()) {
    selectionConditions.push(checkSelectionSet(set, index, selection, findings));
    yield;
  }
  return { tables, final, global, selection, selectionConditions, problems: findings.problems };
}

function* globalScope(
  specification: Specification,
  { dates, conventions }: Catalogue,
  findings: Findings,
): Steps<Scope> {
  findings.checkNames(['parameters'], 'Parameter', specification.parameters);
  for (const [index, { type, length, upshift }] of specification.parameters.entries()) {
    if (type === 'S') continue;
    if (length !== undefined) findings.error(['parameters', index, 'length'], MESSAGES.onlyFor('A length', 'strings'));
    if (upshift) findings.error(['parameters', index, 'upshift'], MESSAGES.onlyFor('Upshifting', 'strings'));
  }
  const parameters = specification.parameters.map(parameterOf);
  const bare: Scope = { item: () => undefined, names: () => [], parameters, dates, conventions, budget: new Budget() };
  const { scope, faults } = yield* checkDefinitions(bare, { functions: specification.functions });
  for (const { index, field, message, span } of faults) findings.error(['functions', index, field], message, span);
  return scope;
}

/** Checks each table once, after the tables that it reads. */
function* checkTables(
  { tables }: Specification,
  catalogue: Catalogue,
  global: Scope,
  findings: Findings,
): Steps<CheckedTable[]> {
  const names = tables.map(({ name }) => name);
  const done = new Map<number, CheckedTable>();
  const begun = new Set<number>();
  let items = 0;
  function* find(source: Source): Steps<FoundSource> {
    const found = items > MAX_ITEMS ? undefined : yield* locate(source);
    items += found ? itemCount(found) : 0;
    return found && items <= MAX_ITEMS ? found : { field: 'name', refusal: MESSAGES.tooManyItems(MAX_ITEMS) };
  }
  function* locate(source: Source): Steps<FoundSource> {
    if (source.location !== '') return catalogue.describe(source);
    const index = names.indexOf(source.name);
    if (index < 0) return { field: 'name', refusal: MESSAGES.noSourceOrLocation(source.name, names) };
    if (begun.has(index) && !done.has(index)) return { field: 'name', refusal: MESSAGES.circular(source.name) };
    return yield* check(index);
  }
  function* check(index: number): Steps<CheckedTable> {
    begun.add(index);
    const checked = done.get(index) ?? (yield* checkTable(tables[index] as Table, index, find, global));
    done.set(index, checked);
    return checked;
  }
  findings.checkNames(['tables'], 'Table', tables);
  const checked: CheckedTable[] = [];
  for (const index of tables.keys()) checked.push(yield* check(index));
  findings.problems.push(...checked.flatMap(({ problems }) => problems));
  return checked;
}

function itemCount(found: FoundSource): number {
  if ('refusal' in found) return 0;
  if ('columns' in found) return found.columns.length;
  return ('cells' in found.stored ? found.stored.cells : found.stored.elements).length;
}

function finalTable({ final }: Specification, tables: CheckedTable[], findings: Findings): CheckedTable | undefined {
  if (tables.length === 0) return findings.error(['tables'], MESSAGES.noTable());
  if (final === '') return tables.at(-1);
  const names = tables.map(({ definition }) => definition.name);
  return tables[names.indexOf(final)] ?? findings.error(['final'], MESSAGES.missing('Table', final, names));
}

function checkSorts({ sorts, layoutItems, sortLanguage }: Specification, scope: Scope, findings: Findings): void {
  if (!SORT_LANGUAGES.has(sortLanguage)) {
    findings.error(['sortLanguage'], MESSAGES.unknownLanguage(sortLanguage, SORT_LANGUAGES.keys()));
  }
  const faultOf = (name: string): string | undefined => {
    const item = itemNamed(name.replace(/ *\(.*/, ''), scope);
    if (item && 'refusal' in item) return item.refusal;
    if (item?.elements !== undefined) return MESSAGES.sortOnArray(item.name);
    if (item && !name.includes('(')) return undefined;
    if (layoutItems.some((calculated) => calculated.name === name)) return MESSAGES.sortOnLayoutItem(name);
    return MESSAGES.missing('Item', name, scope.names());
  };
  for (const [index, { item }] of sorts.entries()) {
    const fault = faultOf(item);
    if (fault) findings.error(['sorts', index, 'item'], fault);
  }
}

function checkSelectionSet(set: SelectionSet, index: number, scope: Scope, findings: Findings): Condition[] {
  const names = scope.parameters.map(({ name }) => name);
  for (const [place, { name, default: text, frozen, required }] of set.parameters.entries()) {
    const path = ['selectionSets', index, 'parameters', place];
    const parameter = scope.parameters[names.indexOf(name)];
    const repeated = set.parameters.findIndex((other) => other.name === name) < place;
    if (!parameter) findings.error([...path, 'name'], MESSAGES.missing('Parameter', name, names));
    else if (repeated) findings.error([...path, 'name'], MESSAGES.listedTwice('Parameter', name));
    else if (frozen && required && text.trim() === '') findings.error([...path, 'default'], MESSAGES.frozenBlank(name));
    else findings.attempt([...path, 'default'], () => parseParameter(parameter, text, scope.dates));
  }
  const path = ['selectionSets', index, 'condition'];
  const condition = set.condition && findings.attempt(path, () => checkCondition(set.condition, scope));
  return condition ? conjuncts(condition) : [];
}
