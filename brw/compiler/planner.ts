// Turns checked tables into access blocks. HP ALLBASE/BRW Reference Manual, "Influencing Performance".
import { isDeepStrictEqual } from 'node:util';
import { INTEGER } from '../../base/index.ts';
import type { Expression, Formula, Item, Node } from '../language/index.ts';
import { convert, itemExpression, itemsUsed, nodesOf, replaceItems, withPrecision } from '../language/index.ts';
import { type Block, cellName, type Pass, type PlannedSource, RECORD_NUMBER, type Step } from '../plan/index.ts';
import { layOutCells } from '../rows/index.ts';
import type { CheckedSource, CheckedTable } from './checked.ts';
import type { Findings } from './findings.ts';
import { type BlockPlanner, type Demand, planPass } from './join.ts';
import { MESSAGES } from './messages.ts';
import type { Column } from './projection.ts';

const MAX_BLOCKS = 255;
/** A table is planned afresh for each reader, so a short specification can ask for a huge plan. */
const MAX_EFFORT = 1_000_000;

export class PlanTooLarge extends Error {}

const NO_RANK: Expression = { op: 'exception', name: 'NO_VALUE', type: INTEGER };

export class Planner implements BlockPlanner {
  readonly sources: PlannedSource[] = [];
  readonly findings: Findings;
  /** Each after its inputs. */
  readonly #blocks: Block[] = [];
  #effort = 0;

  constructor(findings: Findings) {
    this.findings = findings;
  }

  /** Plans the blocks that build `table`, and gives the work file and the items that rank its rows. */
  table(table: CheckedTable, { qualifier, columns, conditions }: Demand): { from: Step['from']; ranks: Item[] } {
    const { name, type } = table.definition;
    const numbered = qualifier !== undefined && columns.includes(RECORD_NUMBER);
    const byName = new Map(table.columns.map((column) => [column.name, column]));
    const wanted = columns.flatMap((column) =>
      numbered && column === RECORD_NUMBER ? [] : (byName.get(column) ?? []),
    );
    const planned = (type === 'M' ? table.sources.map((source) => [source]) : [table.sources]).map((sources, place) => {
      const inward = (node: Node<'item'>): Expression =>
        columnValue(byName.get(node.name) as Column, sources, node.index);
      const outputs = wanted.map((column) => columnValue(column, sources));
      const inner = conditions.map((condition) => replaceItems(condition, inward));
      this.#spend([...outputs, ...inner], table, sources.length);
      const { pass, ranks } = planPass(this, table, sources, outputs, inner);
      const lead: Expression[] = type === 'M' ? [{ op: 'constant', text: String(place), type: INTEGER }] : [];
      return { pass, ranks: [...lead, ...ranks.map((rank) => itemExpression(rank))] };
    });
    // No item can have these names.
    const ranks = Array.from({ length: Math.max(...planned.map(({ ranks }) => ranks.length)) }, (_, place) => ({
      ...(qualifier !== undefined && { table: qualifier }),
      name: `(${place + 1})`,
      type: INTEGER,
    }));
    const number = numbered ? [{ table: qualifier, name: RECORD_NUMBER, type: INTEGER }] : [];
    const items = [...wanted.map((column) => ({ ...column, table: qualifier })), ...ranks, ...number];
    const passes = planned.map(({ pass, ranks: own }) => ({
      ...pass,
      outputs: items.map((_, place) => pass.outputs[place] ?? own[place - wanted.length] ?? NO_RANK),
    }));
    const order = { ranks: ranks.map(cellName), ...(number[0] && { numberCell: cellName(number[0]) }) };
    return { from: this.block(items, passes, { table: { name, type }, ...order }), ranks };
  }

  /** A pass holds a copy of its formulas and its table's, and walks them again for each source. */
  #spend(formulas: readonly Formula[], { calculated, conditions, relations }: CheckedTable, sources: number): void {
    const own = [...calculated.map(({ expression }) => expression), ...conditions];
    const parts = [...formulas, ...own].reduce((sum, formula) => sum + nodesOf(formula).length, 0);
    this.#effort += (parts + relations.common.flat().length) * (sources + 3);
    if (this.#effort > MAX_EFFORT) throw new PlanTooLarge(MESSAGES.tooLarge());
  }

  /** Adds a block whose passes write `items`. */
  block(items: readonly Item[], passes: readonly Pass[], more: Partial<Block> = {}): Step['from'] {
    if (this.#blocks.length >= MAX_BLOCKS) throw new PlanTooLarge(MESSAGES.tooManyBlocks(MAX_BLOCKS));
    const order = this.#copyingOrder(passes[0] as Pass);
    const inOrder = <Entry>(entries: readonly Entry[]): Entry[] => order.map((place) => entries[place] as Entry);
    this.#blocks.push({
      ranks: [],
      ...more,
      cells: layOutCells(inOrder(items).map((item) => ({ ...item, name: cellName(item) }))),
      passes: passes.map((pass) => ({ ...pass, outputs: inOrder(pass.outputs) })),
    });
    return { kind: 'work', index: this.#blocks.length - 1 };
  }

  /** Cells that keep the order that they had in the block's inputs can be copied in a few long runs. */
  #copyingOrder({ steps, outputs }: Pass): number[] {
    const cells = steps.flatMap(({ from }) => (from.kind === 'work' ? (this.#blocks[from.index] as Block).cells : []));
    const places = new Map(cells.map(({ name }, place) => [name, place]));
    const sought = outputs.map((output) => places.get(itemsUsed(output).map(cellName).join()) ?? cells.length);
    return [...outputs.keys()].sort((one, other) => (sought[one] as number) - (sought[other] as number));
  }

  /** The entry of the plan's sources for a data set or file. */
  source(planned: PlannedSource): Step['from'] {
    const known = this.sources.findIndex((other) => isDeepStrictEqual(other, planned));
    return { kind: 'source', index: known < 0 ? this.sources.push(planned) - 1 : known };
  }

  /**
   * The blocks in HP's order, as the Tutorial's listings and statistics for Lessons 3 and 4 show it: a block's inputs
   * are written one after another, after all of their own inputs.
   */
  numberedBlocks(): Block[] {
    const inputsOf = (index: number): number[] =>
      (this.#blocks[index] as Block).passes.flatMap(({ steps }) =>
        steps.flatMap(({ from }) => (from.kind === 'work' ? [from.index] : [])),
      );
    const before = (index: number): number[] => [...inputsOf(index).flatMap(before), ...inputsOf(index)];
    const last = this.#blocks.length - 1;
    const order = [...before(last), last];
    const renumber = (step: Step): Step =>
      step.from.kind === 'work' ? { ...step, from: { kind: 'work', index: order.indexOf(step.from.index) } } : step;
    return order.map((index) => {
      const block = this.#blocks[index] as Block;
      return { ...block, passes: block.passes.map((pass) => ({ ...pass, steps: pass.steps.map(renumber) })) };
    });
  }
}

/** The value of `column` in terms of the items inside its table, for the rows that `sources` give. */
function columnValue(column: Column, sources: readonly CheckedSource[], element?: Expression): Expression {
  const origin = column.origins.find(
    ({ source }) => source === undefined || sources.some(({ index }) => index === source),
  );
  if (!origin) return { op: 'exception', name: 'NO_VALUE', type: column.type };
  const value: Expression = { op: 'item', ...origin.item, ...(element && { index: element }) };
  return convert(origin.precision ? withPrecision(value, origin.precision) : value, column.type);
}
