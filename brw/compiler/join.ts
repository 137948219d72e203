// Plans one join: where each condition is tested, which sources share a block, and what each work file must hold.
// HP ALLBASE/BRW Tutorial, Lesson 4, "Understanding Keyed Access".

import type { Condition, Expression, Formula, Item } from '../language/expression.ts';
import { itemsUsed } from '../language/tree.ts';
import { itemExpression } from '../language/types.ts';
import type { Key, Pass, PlannedSource, Step } from '../plan/plan.ts';
import { cellName, RECORD_NUMBER } from '../plan/terms.ts';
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
  return new Join(planner, table, outputs, outer).plan(sources);
}

class Join {
  readonly #planner: BlockPlanner;
  readonly #table: CheckedTable;
  readonly #outputs: readonly Expression[];
  readonly #open: string;
  readonly #openTests: readonly Condition[];
  readonly #relations: readonly Item[][];
  readonly #conditions: readonly Condition[];
  /** The conditions that no step tests yet. */
  readonly #pending: Set<Condition>;
  readonly #calculated: Pass['calculated'];
  readonly #ranks = new Map<string, Item[]>();

  constructor(planner: BlockPlanner, table: CheckedTable, outputs: readonly Expression[], outer: readonly Condition[]) {
    this.#planner = planner;
    this.#table = table;
    this.#outputs = outputs;
    this.#open = table.definition.openJoin;
    this.#relations = table.relations.common;
    const tests = (open: boolean): Condition[] =>
      table.relations.tests.filter(({ source }) => (source === this.#open) === open).map(({ condition }) => condition);
    this.#openTests = tests(true);
    this.#conditions = [...tests(false), ...table.conditions, ...outer];
    this.#pending = new Set(this.#conditions);
    this.#calculated = calculationsFor([...outputs, ...this.#conditions], table.calculated);
  }

  plan(sources: readonly CheckedSource[]): { pass: Pass; ranks: Item[] } {
    // A source that is read by a key from another joins that one's group. The open side must wait for all the rest.
    const groups: Input[][] = [];
    const last: Input[] = [];
    for (const source of inAccessSequence(sources, this.#open)) {
      const { name, key } = source.source;
      const driver = groups.findLast((group) => this.#partners(name, key).some(within(group)));
      const input = this.#input(source, driver !== undefined);
      if (!driver || !input.key) groups.push([input]);
      else (input.open ? last : driver).push(input);
    }
    const [only = [], second] = groups;
    const inputs = second
      ? relatedFirst(
          groups.map((group) => this.#written(group)),
          this.#relations,
        )
      : only;
    const steps = linkSteps([...inputs, ...last], this.#relations, this.#pending);
    return {
      pass: { steps, calculated: this.#calculated, conditions: [...this.#pending], outputs: [...this.#outputs] },
      ranks: sources.flatMap(({ source }) => this.#ranks.get(source.name) ?? []),
    };
  }

  /** The items of other sources that a relation makes equal to `source`.`item`. */
  #partners(source: string, item: string): Item[] {
    const has = (relation: Item[]): boolean => relation.some(({ table, name }) => table === source && name === item);
    return this.#relations.filter(has).flatMap((relation) => relation.filter(({ table }) => table !== source));
  }

  #input(checked: CheckedSource, driven: boolean): Input {
    const { source, stored, table } = checked;
    const input = { sources: [source.name], ...(source.name === this.#open && { open: this.#openTests }) };
    if (table) {
      const conditions = this.#pushedInto(source.name);
      const columns = this.#stillNeeded([source.name]).map(({ name }) => name);
      const { from, ranks } = this.#planner.table(table, { qualifier: source.name, columns, conditions });
      this.#ranks.set(source.name, ranks);
      return { ...input, from };
    }
    this.#ranks.set(source.name, checked.items.slice(-1));
    const key = source.key === '' ? undefined : this.#key(checked, driven);
    return { ...input, from: this.#planner.source({ source, stored }), ...(key && { key }) };
  }

  /** Takes the conditions that the table `source` can test for itself. Dropping rows there would renumber the rest. */
  #pushedInto(source: string): Condition[] {
    if (source === this.#open || this.#stillNeeded([source]).some(({ name }) => name === RECORD_NUMBER)) return [];
    const pushed = [...this.#pending].filter((condition) =>
      itemsUsed(condition).every(({ table }) => table === source),
    );
    for (const condition of pushed) this.#pending.delete(condition);
    return pushed;
  }

  #key({ source: { name, key: item }, stored, items, index }: CheckedSource, driven: boolean): Key | undefined {
    const path = ['tables', this.#table.index, 'sources', index, 'key'];
    if (stored && !isExactKey(stored, item))
      return this.#planner.findings.warning(path, MESSAGES.inexactKey(name, item));
    if (driven) return { item, values: [], lists: [] };
    const partners = this.#partners(name, item).filter(({ table }) => table !== this.#open);
    const equal = [...items.filter((own) => own.name === item), ...partners];
    const values = valuesAllowed(
      { op: 'and', operands: name === this.#open ? this.#openTests : this.#conditions },
      equal,
    );
    return values ? { item, ...values } : this.#planner.findings.warning(path, MESSAGES.keyWithoutValue(name, item));
  }

  /** A group as one work file. */
  #written(group: readonly Input[]): Input {
    const [{ open, ...head }, ...rest] = group as [Input, ...Input[]];
    if (head.from.kind === 'work' && rest.length === 0) return group[0] as Input;
    const sources = group.flatMap((input) => input.sources);
    const steps = linkSteps([head, ...rest], this.#relations, open ? new Set() : this.#pending);
    const items = distinct([...this.#stillNeeded(sources), ...sources.flatMap((name) => this.#ranks.get(name) ?? [])]);
    const pass = { steps, calculated: [], conditions: [], outputs: items.map((item) => itemExpression(item)) };
    return { sources, from: this.#planner.block(items, [pass]), ...(open && { open }) };
  }

  /** The items of `sources` that are used once these have been joined to one another. */
  #stillNeeded(sources: readonly string[]): Item[] {
    const inside = ({ table }: Item): boolean => table !== undefined && sources.includes(table);
    const calculations = this.#calculated.map(({ expression }) => expression);
    const formulas: Formula[] = [...this.#outputs, ...this.#pending, ...this.#openTests, ...calculations];
    const related = this.#relations.filter((relation) => !relation.every(inside)).flat();
    return distinct([...related, ...formulas.flatMap((formula) => itemsUsed(formula))].filter(inside));
  }
}

function within(group: readonly Input[]): (item: Item) => boolean {
  return ({ table }) => group.some(({ sources }) => sources[0] === table);
}

function distinct(items: readonly Item[]): Item[] {
  return [...new Map(items.map((item) => [cellName(item), item])).values()];
}

/** Those of a table's calculated items that `formulas` use, directly or through others. */
function calculationsFor(formulas: readonly Formula[], all: CheckedTable['calculated']): Pass['calculated'] {
  const used = new Set(formulas.flatMap((formula) => itemsUsed(formula).map(cellName)));
  for (const { name, expression } of all.toReversed()) {
    if (used.has(name)) for (const item of itemsUsed(expression)) used.add(cellName(item));
  }
  return all.filter(({ name }) => used.has(name)).map(({ name, expression }) => ({ name, expression }));
}
