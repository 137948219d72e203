// Checks one table, as far as it goes. HP ALLBASE/BRW Reference Manual, "About Tables" and "Merged Tables".

import { checkCondition, conjuncts, type Item, type Scope, type Steps } from '../language/index.ts';
import { cellName, type SourceDescription, type SourceRefusal } from '../plan/index.ts';
import type { Source, Table } from '../spec/index.ts';
import type { CheckedSource, CheckedTable } from './checked.ts';
import { checkDefinitions } from './definitions.ts';
import { Findings } from './findings.ts';
import { MESSAGES } from './messages.ts';
import { type Column, checkEntries, columnsOf, tableItems } from './projection.ts';
import { checkRelations } from './relations.ts';
import { checkSource, inAccessSequence } from './sources.ts';

export type FoundSource = SourceDescription | CheckedTable | SourceRefusal;
type SourceFinder = (source: Source) => Steps<FoundSource>;

const JOIN_ONLY = [
  ['openJoin', 'an open join'],
  ['relations', 'relations'],
  ['condition', 'a relation condition'],
  ['items', 'calculated items'],
  ['functions', 'functions'],
] as const;

/** `global` has the parameters and global functions. */
export function* checkTable(definition: Table, index: number, find: SourceFinder, global: Scope): Steps<CheckedTable> {
  const findings = new Findings('tables', index);
  const sources: CheckedSource[] = [];
  for (const [place, source] of definition.sources.entries()) {
    const checked = checkSource(source, place, yield* find(source), findings);
    if (checked) sources.push(checked);
    yield;
  }
  checkShape(definition, sources, findings);

  const defined = yield* checkDefinitions(sourceScope(definition, sources, global), definition);
  for (const { list, index, field, message, span } of defined.faults)
    findings.error([list, index, field], message, span);
  const { scope } = defined;
  const found = sources.length === definition.sources.length && sources.every(({ table }) => table?.complete ?? true);
  const complete = found && defined.items.length === definition.items.length;
  const relations = checkRelations(definition, sources, scope, findings);
  const condition =
    definition.condition && findings.attempt(['condition'], () => checkCondition(definition.condition, scope));

  const calculatedItems = defined.items.map(({ name, expression }): Item => ({ name, type: expression.type }));
  const items = tableItems(definition, calculatedItems, sources, findings);
  if (complete) checkEntries(definition, items, findings);
  return {
    definition,
    index,
    sources,
    complete,
    items,
    columns: columnsOf(definition, items, findings),
    scope,
    calculated: defined.items,
    relations,
    conditions: condition ? conjuncts(condition) : [],
    problems: findings.problems,
  };
}

function checkShape(table: Table, sources: readonly CheckedSource[], findings: Findings): void {
  const names = table.sources.map(({ name }) => name);
  if (names.length === 0) findings.error(['sources'], MESSAGES.noSources(table.name));
  if (table.type === 'M') {
    for (const [field, what] of JOIN_ONLY)
      if (table[field].length > 0) findings.error([field], MESSAGES.notInMerge(what));
    return;
  }
  for (const [index, name] of names.entries()) {
    if (names.indexOf(name) < index) findings.error(['sources', index, 'name'], MESSAGES.sourceTwice(name));
  }
  if (table.openJoin === '') return;
  const open = sources.find(({ source }) => source.name === table.openJoin);
  if (!names.includes(table.openJoin)) findings.error(['openJoin'], MESSAGES.noSource(table.openJoin, names));
  else if (names.length < 2) findings.error(['openJoin'], MESSAGES.openAlone());
  else if (open && inAccessSequence(sources, table.openJoin).at(-1) !== open) {
    findings.error(['sources', open.index, 'sequence'], MESSAGES.openNotLast(table.openJoin));
  }
}

/** Where sources share a name, the bare name means the item that leaves the table under it, or else the first. */
function sourceScope(table: Table, sources: readonly CheckedSource[], global: Scope): Scope {
  const offered = tableItems(table, [], sources, new Findings());
  const items = new Map<string, Item>();
  const leaving = offered.filter(({ projected, alias }) => projected && alias === '');
  for (const { item } of [...leaving, ...offered]) {
    if (!items.has(item.name)) items.set(item.name, item);
    items.set(cellName(item), item);
  }
  return {
    ...global,
    item: (name, qualifier) => items.get(cellName({ table: qualifier, name })),
    names: () => [...global.names(), ...offered.map(({ item }) => item.name)],
  };
}

/** The columns of `final` by each `SOURCE.ITEM` that they come from, in that table or further down. */
function qualifiedColumns(final: CheckedTable): Map<string, string> {
  const names = new Map<string, string>();
  const columns = new Map<CheckedTable, Map<string, Column>>();
  const seen = new Set<Column>();
  // Breadth first, so that the nearest source of a name wins. The loop adds to its own list.
  const pending = final.columns.map((column) => ({ table: final, column, outer: column.name }));
  for (const { table, column, outer } of pending) {
    for (const { item, source } of column.origins) {
      if (!names.has(cellName(item))) names.set(cellName(item), outer);
      const inner = table.sources.find(({ index }) => index === source)?.table;
      if (!inner) continue;
      if (!columns.has(inner)) columns.set(inner, new Map(inner.columns.map((one) => [one.name, one])));
      const below = columns.get(inner)?.get(item.name);
      if (below && !seen.has(below)) pending.push({ table: inner, column: below, outer });
      if (below) seen.add(below);
    }
  }
  return names;
}

/** What formulas outside `table` may name: its projected items, alone or qualified by it or by their source. */
export function outsideScope(table: CheckedTable | undefined, global: Scope): Scope {
  if (!table) return global;
  const tableName = table.definition.name;
  const columns = new Map(table.columns.map(({ origins: _, ...item }) => [item.name, item]));
  const qualified = qualifiedColumns(table);
  const offered = new Set(table.items.flatMap(({ item }) => [item.name, cellName(item)]));
  return {
    ...global,
    item: (name, qualifier = tableName) => {
      const own = qualifier === tableName;
      const written = own ? name : cellName({ table: qualifier, name });
      const column = columns.get(own ? name : (qualified.get(written) ?? ''));
      return column ?? (offered.has(written) ? { refusal: MESSAGES.notProjected(written, tableName) } : undefined);
    },
    names: () => [...global.names(), ...columns.keys()],
  };
}
