// The current row of each step of a join, and where each item lies in it.

import { INTEGER, NO_VALUE, type ValueType } from '../../base/index.ts';
import { elementReader, subItemBytes, valueTypeOf } from '../../dictionary/index.ts';
import type { ItemReader } from '../language/index.ts';
import { cellName, RECORD_NUMBER, type StoredSource } from '../plan/index.ts';
import { type Cell, cellBytes, cellReader } from '../rows/index.ts';
import { RUN_ERRORS } from './messages.ts';

export class Slot {
  bytes: Uint8Array;
  offset = 0;
  recordNumber = 0;
  /** The open side of a join has no matching row. */
  missing = false;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }
}

/** A position in whichever row a slot points at. */
export interface Within {
  readonly slot: Slot;
  readonly at: number;
}

export interface Place extends ItemReader {
  readonly type: ValueType;
  readonly elements?: number | undefined;
  /** Only for an item of a work file: its slot's offset is an address in the pool. */
  readonly cell?: Within;
}

/** By the names that formulas use. */
export type Places = Map<string, Place>;

export function cellOf(cells: readonly Cell[], name: string): Cell {
  const cell = cells.find((candidate) => candidate.name === name);
  if (!cell) throw RUN_ERRORS.damagedPlan();
  return cell;
}

function cellPlace({ type, elements, offset }: Cell, slot: Slot): Place {
  const [read, size] = [cellReader(type), cellBytes(type)];
  return {
    type,
    elements,
    read: (element) => read(slot.bytes, slot.offset + offset + element * size),
    ...(type.kind === 'S' && elements === undefined && { text: { row: slot, at: offset + 1, statusAt: offset } }),
  };
}

export function workPlaces(cells: readonly Cell[], slot: Slot): Places {
  return new Map(cells.map((cell) => [cell.name, { ...cellPlace(cell, slot), cell: { slot, at: cell.offset } }]));
}

export function storedPlaces(table: string, stored: StoredSource, slot: Slot, centuryRounding: boolean): Places {
  const places: Places = new Map();
  if ('cells' in stored) {
    for (const cell of stored.cells) places.set(cellName({ table, name: cell.name }), cellPlace(cell, slot));
  } else {
    for (const element of stored.elements) {
      const { name, offset, count } = element;
      const [type, read, size] = [valueTypeOf(element), elementReader(element, centuryRounding), subItemBytes(element)];
      places.set(cellName({ table, name }), {
        type,
        elements: count > 1 ? count : undefined,
        read: (index) => read(slot.bytes, slot.offset + offset + index * size),
        ...(type.kind === 'S' && count === 1 && { text: { row: slot, at: offset } }),
      });
    }
  }
  return places.set(cellName({ table, name: RECORD_NUMBER }), { type: INTEGER, read: () => slot.recordNumber });
}

/** The same items, seen from after an open join: NO_VALUE while the slot has no row. */
export function optionalPlaces(places: Places, slot: Slot): Places {
  const optional = ({ type, elements, read, cell }: Place): Place => ({
    type,
    elements,
    read: (element) => (slot.missing ? NO_VALUE : read(element)),
    ...(cell && { cell }),
  });
  return new Map([...places].map(([name, place]) => [name, optional(place)]));
}
