// The order of a report's rows. A level that breaks on part of its value sorts on that part alone, so that the levels
// below it sort within its groups; its whole value settles their ties.
// Unverified: HP's order of rows is not known for a level that breaks on part of its value.
import type { Units, ValueReader, ValueType } from '../../base/index.ts';
import {
  copyBytes,
  dayNumber,
  dayOfWeek,
  decimalsOf,
  isException,
  REAL,
  realUnits,
  shiftUnits,
  yearOf,
} from '../../base/index.ts';
import type { KeyPart } from '../../records/index.ts';
import { type Block, type BreakPlan, type Plan, weightsOf } from '../plan/index.ts';
import { type Cell, cellBytes, cellReader, cellWriter, rowBytes } from '../rows/index.ts';
import { cellOf } from './slots.ts';
import { WorkTable } from './work-table.ts';

type Degree = NonNullable<BreakPlan['degree']>;

/** A cell after the row's own, which holds the number of the row's group at one level. */
interface GroupCell {
  readonly cell: Cell;
  readonly from: Cell;
  readonly degree: Degree;
}

interface SortLevels {
  readonly key: readonly KeyPart[];
  readonly groups: readonly GroupCell[];
  /** Those of the final table, and then those of `groups`. */
  readonly cells: readonly Cell[];
}

const WHOLE_NUMBER: ValueType = { kind: 'N', decimals: 0 };

export function sortLevels({ blocks, sorts, sortLanguage, layout }: Plan): SortLevels {
  const cells = [...(blocks.at(-1) as Block).cells];
  const weights = weightsOf(sortLanguage);
  const groups: GroupCell[] = [];
  const ties: KeyPart[] = [];
  const key = sorts.flatMap(({ cell: name, descending }, level): KeyPart[] => {
    const from = cellOf(cells, name);
    const whole = keyOf(from, descending, weights);
    const degree = layout.breaks[level]?.degree;
    if (degree === undefined || level === sorts.length - 1) return whole;
    ties.push(...whole);
    if (from.type.kind === 'S') return leadingKey(from, Number(degree), descending, weights);
    const type = from.type.kind === 'R' ? REAL : WHOLE_NUMBER;
    const cell = { name: `(group ${level + 1})`, type, offset: rowBytes(cells) };
    cells.push(cell);
    groups.push({ cell, from, degree });
    return keyOf(cell, descending);
  });
  return { key: [...key, ...ties], groups, cells };
}

/** Strings compare by the weights of their bytes first, and by the bytes only if those are equal. */
export function keyOf(cell: Cell, descending?: boolean, weights?: Uint8Array): KeyPart[] {
  const whole = { offset: cell.offset, bytes: cellBytes(cell.type), descending };
  if (!weights || cell.type.kind !== 'S') return [whole];
  return [...leadingKey(cell, cell.type.length, descending, weights), whole];
}

/** A string's status byte and its first characters, of which those of equal weight are equal. */
function leadingKey({ offset }: Cell, characters: number, descending?: boolean, weights?: Uint8Array): KeyPart[] {
  return [
    { offset, bytes: 1, descending },
    { offset: offset + 1, bytes: characters, descending, weights },
  ];
}

/** Uses up `file`, and gives the same rows with their group cells. */
export function withGroups(file: WorkTable, { groups, cells }: SortLevels): WorkTable {
  if (groups.length === 0) return file;
  const { pool } = file;
  const wider = new WorkTable(pool, file.name, cells);
  const fillers = groups.map(({ cell, from, degree }) => {
    const [read, write] = [groupReader(from.type, degree), cellWriter(cell.type)];
    return (row: number): void => write(pool.bytes, row + cell.offset, read(pool.bytes, row + from.offset));
  });
  for (const page of file.pages) {
    for (const address of file.pinRows([page])) {
      const row = wider.append();
      copyBytes(pool.view, address, pool.view, row, file.rowBytes);
      for (const fill of fillers) fill(row);
    }
    pool.free(page);
  }
  wider.close();
  return wider;
}

/** Reads a number, date or time as the number of its group, which rises with it. An exception is its own group. */
export function groupReader(type: ValueType, degree: Degree): ValueReader {
  const [read, part] = [cellReader(type), partOf(type, degree)];
  return (bytes, at) => {
    const value = read(bytes, at);
    return isException(value) ? value : part(value as number);
  };
}

function partOf(type: ValueType, degree: Degree): (value: number) => Units {
  if (typeof degree === 'number') {
    // Adding zero turns a negative zero, whose bytes differ, into zero.
    if (type.kind === 'R') return (real) => Number(realUnits(real, -degree, 'F')) + 0;
    return (units) => shiftUnits(units, -degree - decimalsOf(type), 'F');
  }
  if (type.kind === 'T') return (time) => Math.floor(time / (degree === 'H' ? 3600 : 60));
  if (degree === 'W') return (date) => dayNumber(date) - dayOfWeek(date);
  return degree === 'Y' ? yearOf : (date) => Math.floor(date / 100);
}
