// Orders the inputs of one block and gives each the tests that can be made as soon as it is read.
import type { Condition, Expression, Item } from '../language/index.ts';
import { commonType, convert, itemExpression, itemsUsed } from '../language/index.ts';
import type { Key, Step } from '../plan/index.ts';

/** Something that a block reads. */
export interface Input {
  /** The sources whose items it supplies. */
  readonly sources: readonly string[];
  readonly from: Step['from'];
  readonly key?: Key;
  /** Only the open-join source has this: the tests that decide whether a row of it matches. */
  readonly open?: readonly Condition[];
}

type Relation = readonly Item[];

function supplies(inputs: readonly Input[], { table }: Item): boolean {
  return inputs.some(({ sources }) => table !== undefined && sources.includes(table));
}

/** The steps for `inputs`, in their order. They take from `pending` each condition that they can test. */
export function linkSteps(inputs: readonly Input[], relations: readonly Relation[], pending: Set<Condition>): Step[] {
  return inputs.map((input, place) => {
    const read = inputs.slice(0, place + 1);
    // A condition on the open side must see the row of NO_VALUE too, so it waits until after the steps.
    const conditions =
      input.open ?? [...pending].filter((test) => itemsUsed(test).every((item) => supplies(read, item)));
    for (const condition of conditions) pending.delete(condition);
    return {
      from: input.from,
      ...(input.key && { key: input.key }),
      equalities: equalities(input, inputs.slice(0, place), relations),
      conditions: [...conditions],
      open: input.open !== undefined,
    };
  });
}

function equalities(input: Input, earlier: readonly Input[], relations: readonly Relation[]): Step['equalities'] {
  const pairs = relations.flatMap((relation) => {
    const left = relation.find((item) => supplies(earlier, item));
    const right = relation.find((item) => supplies([input], item));
    return left && right ? [{ left, right }] : [];
  });
  const onKey = ({ right }: { right: Item }): number => Number(right.name === input.key?.item);
  return pairs
    .sort((one, other) => onKey(other) - onKey(one))
    .map(({ left, right }) => {
      const type = commonType(left.type, right.type) ?? left.type;
      const side = (item: Item): Expression => convert(itemExpression(item), type);
      return { left: side(left), right: side(right) };
    });
}

/** Keeps the order of `inputs`, except that one related to none before it waits, rather than multiply the rows. */
export function relatedFirst(inputs: readonly Input[], relations: readonly Relation[]): Input[] {
  const waiting = [...inputs];
  const placed: Input[] = [];
  while (waiting.length > 0) {
    const next = waiting.findIndex((input) => !input.open && equalities(input, placed, relations).length > 0);
    placed.push(...waiting.splice(Math.max(next, 0), 1));
  }
  return placed;
}
