// Walks and rewrites checked formulas.
import type { Condition, Expression, Formula, Item, Node } from './expression.ts';

/** The fields of a node that hold a formula or a list of formulas. An aggregate's `index` is a name instead. */
const BRANCHES = new Set('test yes no index from to left right operand operands choices body'.split(' '));
const PARAMETER_OPS = ['parameter', 'inParameter', 'matchesParameter', 'satisfies'];

type Branches = Record<string, Formula | Formula[]>;

function branchesOf(formula: Formula): string[] {
  return Object.keys(formula).filter((field) => BRANCHES.has(field) && typeof branch(formula, field) === 'object');
}

function branch(formula: Formula, field: string): Formula | Formula[] {
  return (formula as unknown as Branches)[field] as Formula | Formula[];
}

export function partsOf(formula: Formula): Formula[] {
  const parts: Formula[] = [];
  for (const field of branchesOf(formula)) {
    const held = branch(formula, field);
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
export function replaceItems<Tree extends Expression | Condition>(
  formula: Tree,
  replace: (item: Node<'item'>) => Expression,
): Tree {
  const rewrite = (node: Formula): Formula => {
    const parts = branchesOf(node).map((field) => {
      const held = branch(node, field);
      return [field, Array.isArray(held) ? held.map(rewrite) : rewrite(held)];
    });
    const rewritten: Formula = { ...node, ...Object.fromEntries(parts) };
    return rewritten.op === 'item' ? replace(rewritten) : rewritten;
  };
  return rewrite(formula) as Tree;
}

/** The parts of a condition that must all hold. */
export function conjuncts(condition: Condition): Condition[] {
  return condition.op === 'and' ? condition.operands.flatMap(conjuncts) : [condition];
}
