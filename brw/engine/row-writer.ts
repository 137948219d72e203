// Fills the cells of a row from expressions. What can be moved as bytes is never decoded.
import { isDeepStrictEqual } from 'node:util';
import { copyBytes, NO_VALUE, viewOf } from '../../base/index.ts';
import type { Pool } from '../../records/index.ts';
import { type Bindings, compileExpression, type Expression, elementOf, type TextBytes } from '../language/index.ts';
import { cellName } from '../plan/index.ts';
import { type Cell, cellBytes, cellWriter, offsetsOf, rowBytes, writeWholeCell } from '../rows/index.ts';
import type { Place, Places, Slot, Within } from './slots.ts';

/** What the expressions of one pass are bound to. */
export interface Context {
  readonly pool: Pool;
  readonly places: Places;
  readonly bindings: Bindings;
}

/** Fills the row that starts at `at`. */
type Fill = (at: number) => void;

interface Move {
  readonly slot: Slot;
  readonly from: number;
  readonly to: number;
  length: number;
}

/** `values` has one expression for each of `cells`. */
export function rowWriter(
  context: Context,
  values: readonly Expression[],
  cells: readonly Cell[],
  bytes: Uint8Array,
): Fill {
  const moves: Move[] = [];
  const fills: Fill[] = [];
  for (const [index, cell] of cells.entries()) {
    const value = values[index] as Expression;
    const place = plainPlace(context, value, cell);
    if (place?.cell) addMove(moves, place.cell, cell);
    else if (place?.text && place.text.statusAt === undefined) fills.push(textFill(place.text, cell, bytes));
    else if (place && !cell.elements && 'IDT'.includes(cell.type.kind)) fills.push(wholeFill(place, cell, bytes));
    else fills.push(...computedFills(context, value, cell, bytes));
  }
  const [source, target, absent] = [context.pool.view, viewOf(bytes), viewOf(noValueRow(cells))];
  return (at) => {
    for (let index = 0; index < moves.length; index++) {
      const { slot, from, to, length } = moves[index] as Move;
      if (slot.missing) copyBytes(absent, to, target, at + to, length);
      else copyBytes(source, slot.offset + from, target, at + to, length);
    }
    for (let index = 0; index < fills.length; index++) (fills[index] as Fill)(at);
  };
}

/** Where `value` lies, if it is an item that already has the shape of `cell`. */
export function plainPlace({ places }: Context, value: Expression, cell: Cell): Place | undefined {
  const place = value.op === 'item' && !value.index ? places.get(cellName(value)) : undefined;
  return place && place.elements === cell.elements && isDeepStrictEqual(place.type, cell.type) ? place : undefined;
}

function addMove(moves: Move[], { slot, at }: Within, cell: Cell): void {
  const length = cellBytes(cell.type) * (cell.elements ?? 1);
  const last = moves.at(-1);
  if (last?.slot === slot && last.from + last.length === at && last.to + last.length === cell.offset)
    last.length += length;
  else moves.push({ slot, from: at, to: cell.offset, length });
}

/** Copies a word at a time once it has seen a block twice running: a view costs more than one short copy saves. */
function textFill({ row, at: from }: TextBytes, { type, offset }: Cell, bytes: Uint8Array): Fill {
  const [length, target] = [cellBytes(type) - 1, viewOf(bytes)];
  let block: Uint8Array | undefined;
  let view: DataView | undefined;
  return (at) => {
    const source = row.bytes;
    const start = row.offset + from;
    const to = at + offset + 1;
    bytes[to - 1] = 0;
    if (source === block) {
      view ??= viewOf(source);
      copyBytes(view, start, target, to, length);
      return;
    }
    block = source;
    view = undefined;
    for (let byte = 0; byte < length; byte++) bytes[to + byte] = source[start + byte] as number;
  };
}

/** An integer, a date, a time or a record number, without the layers that any other value needs. */
function wholeFill({ read }: Place, { type, offset }: Cell, bytes: Uint8Array): Fill {
  const [write, target] = [cellWriter(type), viewOf(bytes)];
  return (at) => {
    const value = read(0);
    if (typeof value === 'number') writeWholeCell(target, at + offset, value);
    else write(bytes, at + offset, value);
  };
}

function computedFills({ bindings }: Context, value: Expression, cell: Cell, bytes: Uint8Array): Fill[] {
  const write = cellWriter(cell.type);
  return offsetsOf(cell).map((start, element) => {
    const evaluate = compileExpression(cell.elements ? elementOf(value, element) : value, bindings);
    return (at) => write(bytes, at + start, evaluate());
  });
}

function noValueRow(cells: readonly Cell[]): Uint8Array {
  const row = new Uint8Array(rowBytes(cells));
  for (const at of cells.flatMap(offsetsOf)) row[at] = NO_VALUE.code;
  return row;
}
