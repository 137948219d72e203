// A record as the columns of a table: one for each item, and for each element of an array.

import { type Element, elementBytes, itemTypeOf, noValueBytes } from '../dictionary/index.ts';
import { type ItemType, isTextType, numberWriter } from '../records/index.ts';

const BLANK = 0x20;

export interface Column {
  /** `PRICE`, or `TURNOVER(3)`. */
  readonly name: string;
  readonly element: Element;
  readonly type: ItemType;
  readonly offset: number;
  /** It shares bytes with another column. */
  readonly shared: boolean;
}

export interface Layout {
  /** What messages call the set or file. */
  readonly title: string;
  readonly columns: readonly Column[];
  /** A record with every item as an empty cell leaves it. */
  readonly empty: Uint8Array;
  /** It is described by an import. */
  readonly imported?: boolean;
}

export function layoutOf(title: string, elements: readonly Element[], recordBytes: number, padding = BLANK): Layout {
  const overlap = (a: Element, b: Element): boolean =>
    a !== b && a.offset < b.offset + elementBytes(b) && b.offset < a.offset + elementBytes(a);
  const columns = elements.flatMap((element) => {
    const type = itemTypeOf(element);
    const shared = elements.some((other) => overlap(element, other));
    return Array.from({ length: element.count }, (_, index) => {
      const name = element.count > 1 ? `${element.name}(${index + 1})` : element.name;
      return { name, element, type, offset: element.offset + index * type.bytes, shared };
    });
  });
  const empty = new Uint8Array(recordBytes).fill(padding);
  for (const column of columns) clear(column, empty, column.offset);
  return { title, columns, empty };
}

/** Makes an item NO_VALUE if it is nullable, and otherwise blank or zero. */
export function clear({ element, type }: Column, record: Uint8Array, offset: number): void {
  const none = noValueBytes(element);
  if (none) record.set(none, offset);
  else if (isTextType(type)) record.fill(BLANK, offset, offset + type.bytes);
  else numberWriter(type)(0, record, offset);
}
