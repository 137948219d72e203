// Walks and rewrites checked formulas.
import { INTEGER } from '../../base/index.ts';
import type { Condition, Expression, Formula, Item, Node } from './expression.ts';

/** The fields of a node that hold a formula or a list of formulas. An aggregate's `index` is a name instead. */
const BRANCHES = new Set('test yes no index from to left right operand operands choices body'.split(' '));
const PARAMETER_OPS = ['parameter', 'inParameter', 'matchesParameter', 'satisfies'];

function branchesOf(formula: Formula): [field: string, held: Formula | Formula[]][] {
  return Object.entries(formula).filter(([field, held]) => BRANCHES.has(field) && typeof held === 'object');
}

export function partsOf(formula: Formula): Formula[] {
  const parts: Formula[] = [];
  for (const [, held] of branchesOf(formula)) {
    if (Array.isArray(held)) parts.push(...held);
    else parts.push(held);
  }
  return parts;
}

/** Every node, those in the bodies of functions too. */
export function nodesOf(formula: Formula, nodes: Formula[] = []): Formula[] {
  nodes.push(formula);
  for (const part of partsOf(formula)) nodesOf(part, nodes);
  return nodes;
}

export function itemsUsed(formula: Formula): Item[] {
  const items = new Map<string, Item>();
  for (const node of nodesOf(formula)) {
    if (node.op !== 'item') continue;
    const { op: _, index: __, ...item } = node;
    items.set(`${item.table}.${item.name}`, item);
  }
  return [...items.values()];
}

export function parametersUsed(formula: Formula): string[] {
  const uses = nodesOf(formula).filter(({ op }) => PARAMETER_OPS.includes(op)) as Node<'satisfies'>[];
  return [...new Set(uses.map(({ name }) => name))];
}

/** `replace` must keep an item's type. It is given the item with any index already rewritten. */
export function replaceItems<Tree extends Formula>(formula: Tree, replace: (item: Node<'item'>) => Expression): Tree {
  const rewrite = (node: Formula): Formula => {
    const parts = branchesOf(node).map(([key, held]) => [key, Array.isArray(held) ? held.map(rewrite) : rewrite(held)]);
    const rewritten: Formula = { ...node, ...Object.fromEntries(parts) };
    return rewritten.op === 'item' ? replace(rewritten) : rewritten;
  };
  return rewrite(formula) as Tree;
}

/** `value` for one element of the array in it. `place` counts from 0. */
export function elementOf(value: Expression, place: number): Expression {
  const index: Expression = { op: 'constant', text: String(place + 1), type: INTEGER };
  return replaceItems(value, (item) => ({ ...item, index }));
}

/** The parts of a condition that must all hold. */
export function conjuncts(condition: Condition): Condition[] {
  return condition.op === 'and' ? condition.operands.flatMap(conjuncts) : [condition];
}
