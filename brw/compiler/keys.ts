// Finds the values by which a keyed source that no other drives can be read.
import { isDeepStrictEqual } from 'node:util';
import { MAX_DECIMALS } from '../../base/index.ts';
import { type Condition, commonType, type Expression, type Item, itemsUsed, type Node } from '../language/index.ts';
import { cellName, type Key, type StoredSource } from '../plan/index.ts';

type Values = Omit<Key, 'item'>;

/** Values that include every one for which `condition` can hold of one of `items`; undefined if it sets no such bound. */
export function valuesAllowed(condition: Condition, items: readonly Item[]): Values | undefined {
  const isItem = (side: Expression): boolean =>
    side.op === 'convert'
      ? losesNothing(side) && isItem(side.operand)
      : side.op === 'item' && items.some((item) => cellName(item) === cellName(side));
  const among = (operand: Expression, values: readonly Expression[]): Values | undefined =>
    isItem(operand) && values.every((value) => itemsUsed(value).length === 0)
      ? { values: [...values], lists: [] }
      : undefined;
  switch (condition.op) {
    case '=':
      return among(condition.left, [condition.right]) ?? among(condition.right, [condition.left]);
    case 'in':
      return among(condition.operand, condition.choices);
    case 'inParameter':
    case 'satisfies':
      return isItem(condition.operand) ? { values: [], lists: [condition.name] } : undefined;
    case 'and': {
      // A predicate may turn out to be a range, so fixed values are the better bet.
      const bounds = condition.operands.flatMap((operand) => valuesAllowed(operand, items) ?? []);
      return bounds.find(({ lists }) => lists.length === 0) ?? bounds[0];
    }
    case 'or': {
      const bounds = condition.operands.flatMap((operand) => valuesAllowed(operand, items) ?? []);
      if (bounds.length < condition.operands.length) return undefined;
      return { values: bounds.flatMap(({ values }) => values), lists: bounds.flatMap(({ lists }) => lists) };
    }
    default:
      return undefined;
  }
}

function losesNothing({ operand, type, precision }: Node<'convert'>): boolean {
  return !precision && type.kind !== 'R' && isDeepStrictEqual(commonType(operand.type, type), type);
}

/** Whether the engine can list all the stored forms of one value of `key`, as it must to miss no record. */
export function isExactKey(stored: StoredSource, key: string): boolean {
  const element = 'cells' in stored ? undefined : stored.elements.find(({ name }) => name === key);
  if (!element) return true;
  const { storage, decimals = 0, date, time = '' } = element;
  const padded = (storage.type === 'X' || storage.type === 'U') && (date ?? time).length < storage.length;
  return storage.type !== 'R' && storage.type !== 'E' && decimals <= MAX_DECIMALS && !(padded && (date || time));
}
