// What a random report means, by the plainest nested loops. It shares no code with the engine.
import { COLUMNS } from './random-report.ts';

const EXCEPTIONS = ['OVERFLOW', 'DIVIDE_BY_ZERO', 'INDEXVIOLATION', 'INVALID_VALUE', 'NO_VALUE'];
const MISSING = {
  ...Object.fromEntries([...COLUMNS, 'TABLE-REC-NUMBER'].map((item) => [item, 'NO_VALUE'])),
  AMT: ['NO_VALUE', 'NO_VALUE'],
};

/** Undefined if a table would have more than `limit` rows before its tests. */
export function naiveRows({ files, tables, sorts, selection }, limit) {
  const known = new Map<string, object[]>(files.map(({ name, rows }) => [name, rows]));
  for (const table of tables) {
    if (table.sources.reduce((size, name) => size * (known.get(name).length || 1), 1) > limit) return undefined;
    const rows = table.type === 'M' ? merge(table, known) : join(table, known);
    known.set(
      table.name,
      rows.map((row, index) => ({ ...row, 'TABLE-REC-NUMBER': index + 1 })),
    );
  }
  const order = (one, other) =>
    sorts.reduce((found, { item, order }) => found || compare(one[item], other[item]) * (order === 'A' ? 1 : -1), 0);
  const selected = known.get(tables.at(-1).name).filter(selection.holds);
  return selected.sort(order).map((row) => COLUMNS.map((column) => row[column]));
}

function compare(one, other) {
  const [left, right] = [EXCEPTIONS.indexOf(one), EXCEPTIONS.indexOf(other)];
  if (left >= 0 || right >= 0) return left - right;
  return one < other ? -1 : one > other ? 1 : 0;
}

function merge({ sources, undated }, known) {
  return sources.flatMap((name) =>
    known.get(name).map((row) => (name === undated ? { ...row, DAY: 'NO_VALUE' } : row)),
  );
}

function join({ sources, open, relations, condition, calculated, origins }, known) {
  const qualified = (name, row) =>
    Object.fromEntries(Object.entries(row).map(([item, value]) => [`${name}.${item}`, value]));
  const related = (row) =>
    relations.every((items) => new Set(items.filter((item) => item in row).map((item) => row[item])).size < 2);
  const widen = (row, name) =>
    known
      .get(name)
      .map((added) => ({ ...row, ...qualified(name, added) }))
      .filter(related);
  let rows = [{}];
  for (const name of sources.filter((source) => source !== open)) rows = rows.flatMap((row) => widen(row, name));
  if (open) {
    rows = rows.flatMap((row) =>
      widen(row, open).length > 0 ? widen(row, open) : [{ ...row, ...qualified(open, MISSING) }],
    );
  }
  const asDefined = (one, other) =>
    sources.reduce(
      (found, name) => found || compare(one[`${name}.TABLE-REC-NUMBER`], other[`${name}.TABLE-REC-NUMBER`]),
      0,
    );
  return rows
    .filter(condition.holds)
    .sort(asDefined)
    .map((row) => ({ ...row, 'NEXT-TAG': calculated.value(row) }))
    .map((row) => Object.fromEntries(COLUMNS.map((column) => [column, row[origins[column]]])));
}
