// Plans one join: where each condition is tested, which sources share a block, and what each work file must hold.
// HP ALLBASE/BRW Tutorial, Lesson 4, "Understanding Keyed Access".
import type { Condition, Expression, Formula, Item } from '../language/index.ts';
import { itemExpression, itemsUsed } from '../language/index.ts';
import type { Key, Pass, PlannedSource, Step } from '../plan/index.ts';
import { calculationsFor, cellName, RECORD_NUMBER } from '../plan/index.ts';
import type { CheckedSource, CheckedTable } from './checked.ts';
import type { Findings } from './findings.ts';
import { isExactKey, valuesAllowed } from './keys.ts';
import { MESSAGES } from './messages.ts';
import { inAccessSequence } from './sources.ts';
import { type Input, linkSteps, relatedFirst } from './steps.ts';

/** What the reader of a table wants from it. */
export interface Demand {
  /** The name by which the reader qualifies its items. The layout, which reads the final table, has none. */
  readonly qualifier?: string;
  readonly columns: readonly string[];
  /** On its columns. */
  readonly conditions: readonly Condition[];
}

/** What adds a join's inputs to the plan. */
export interface BlockPlanner {
  readonly findings: Findings;
  table(table: CheckedTable, demand: Demand): { from: Step['from']; ranks: Item[] };
  source(planned: PlannedSource): Step['from'];
  block(items: readonly Item[], passes: readonly Pass[]): Step['from'];
}

/** The pass that joins `sources` of `table` under its own conditions and `outer`, and the items that rank its rows. */
export function planPass(
  planner: BlockPlanner,
  table: CheckedTable,
  sources: readonly CheckedSource[],
  outputs: readonly Expression[],
  outer: readonly Condition[],
): { pass: Pass; ranks: Item[] } {
  const { openJoin } = table.definition;
  const { common: relations, tests } = table.relations;
  const openTests = tests.filter(({ source }) => source === openJoin).map(({ condition }) => condition);
  const otherTests = tests.filter(({ source }) => source !== openJoin).map(({ condition }) => condition);
  const conditions = [...otherTests, ...table.conditions, ...outer];
  /** The conditions that no step tests yet. */
  const pending = new Set(conditions);
  const calculated = calculationsFor([...outputs, ...conditions], table.calculated);
  const ranks = new Map<string, Item[]>();

  // A source that is read by a key from another joins that one's group. The open side must wait for all the rest.
  const groups: Input[][] = [];
  const last: Input[] = [];
  for (const source of inAccessSequence(sources, openJoin)) {
    const { name, key } = source.source;
    const driver = groups.findLast((group) => partnersOf(name, key).some(within(group)));
    const input = inputOf(source, driver !== undefined);
    if (!driver || !input.key) groups.push([input]);
    else (input.open ? last : driver).push(input);
  }
  const inputs = groups.length > 1 ? relatedFirst(groups.map(written), relations) : groups.flat();
  const steps = linkSteps([...inputs, ...last], relations, pending);
  return {
    pass: { steps, calculated, conditions: [...pending], outputs: [...outputs] },
    ranks: sources.flatMap(({ source }) => ranks.get(source.name) ?? []),
  };

  /** The items of other sources that a relation makes equal to `source`.`item`. */
  function partnersOf(source: string, item: string): Item[] {
    const has = (relation: Item[]): boolean => relation.some(({ table, name }) => table === source && name === item);
    return relations.filter(has).flatMap((relation) => relation.filter(({ table }) => table !== source));
  }

  function inputOf(checked: CheckedSource, driven: boolean): Input {
    const { source, stored, table } = checked;
    const input = { sources: [source.name], ...(source.name === openJoin && { open: openTests }) };
    if (table) {
      const conditions = pushedInto(source.name);
      const columns = stillNeeded([source.name]).map(({ name }) => name);
      const inner = planner.table(table, { qualifier: source.name, columns, conditions });
      ranks.set(source.name, inner.ranks);
      return { ...input, from: inner.from };
    }
    ranks.set(source.name, checked.items.slice(-1));
    const key = source.key === '' ? undefined : keyOf(checked, driven);
    return { ...input, from: planner.source({ source, stored }), ...(key && { key }) };
  }

  /** Takes the conditions that the table `source` can test for itself. Dropping rows there would renumber the rest. */
  function pushedInto(source: string): Condition[] {
    if (source === openJoin || stillNeeded([source]).some(({ name }) => name === RECORD_NUMBER)) return [];
    const pushed = [...pending].filter((condition) => itemsUsed(condition).every(({ table }) => table === source));
    for (const condition of pushed) pending.delete(condition);
    return pushed;
  }

  function keyOf(
    { source: { name, key: item }, stored, items, index }: CheckedSource,
    driven: boolean,
  ): Key | undefined {
    const path = ['tables', table.index, 'sources', index, 'key'];
    if (stored && !isExactKey(stored, item)) return planner.findings.warning(path, MESSAGES.inexactKey(name, item));
    if (driven) return { item, values: [], lists: [] };
    const partners = partnersOf(name, item).filter(({ table }) => table !== openJoin);
    const equal = [...items.filter((own) => own.name === item), ...partners];
    const values = valuesAllowed({ op: 'and', operands: name === openJoin ? openTests : conditions }, equal);
    return values ? { item, ...values } : planner.findings.warning(path, MESSAGES.keyWithoutValue(name, item));
  }

  /** A group as one work file. */
  function written(group: readonly Input[]): Input {
    const [{ open, ...head }, ...rest] = group as [Input, ...Input[]];
    if (head.from.kind === 'work' && rest.length === 0) return group[0] as Input;
    const sources = group.flatMap((input) => input.sources);
    const steps = linkSteps([head, ...rest], relations, open ? new Set() : pending);
    const items = distinct([...stillNeeded(sources), ...sources.flatMap((name) => ranks.get(name) ?? [])]);
    const pass = { steps, calculated: [], conditions: [], outputs: items.map((item) => itemExpression(item)) };
    return { sources, from: planner.block(items, [pass]), ...(open && { open }) };
  }

  /** The items of `sources` that are used once these have been joined to one another. */
  function stillNeeded(sources: readonly string[]): Item[] {
    const inside = ({ table }: Item): boolean => table !== undefined && sources.includes(table);
    const calculations = calculated.map(({ expression }) => expression);
    const formulas: Formula[] = [...outputs, ...pending, ...openTests, ...calculations];
    const related = relations.filter((relation) => !relation.every(inside)).flat();
    return distinct([...related, ...formulas.flatMap((formula) => itemsUsed(formula))].filter(inside));
  }
}

function within(group: readonly Input[]): (item: Item) => boolean {
  return ({ table }) => group.some(({ sources }) => sources[0] === table);
}

function distinct(items: readonly Item[]): Item[] {
  return [...new Map(items.map((item) => [cellName(item), item])).values()];
}
