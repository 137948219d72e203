// Break totals and pagination against a model that first lists every lineset and then cuts the list into pages.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../../support/seeded.ts';
import { print } from './support.ts';

const KINDS = ['TOTAL', 'MIN', 'MAX', 'COUNT'];

const shape = fc.record({
  height: fc.nat(4),
  paging: fc.constantFrom(undefined, undefined, undefined, undefined, 'B', 'A', 'X'),
  split: fc.boolean(),
  /** The lineset is suppressed for this value, and its second line for the one above. */
  skip: fc.integer({ min: -3, max: 9 }),
  kind: fc.constantFrom(...KINDS),
  reset: fc.nat(9),
  source: fc.nat(10),
});

const reports = fc.integer({ min: 0, max: 9 }).chain((depth) => {
  const levels = Array.from({ length: depth }, (_, index) => index + 1);
  const codes = ['RH', 'D', 'RF', ...levels.flatMap((level) => [`${level}H`, `${level}F`])];
  const keys = fc.array(fc.constantFrom(0, 0, 0, 1), { minLength: depth, maxLength: depth });
  return fc.record({
    levels: fc.constant(levels),
    shapes: fc.record(Object.fromEntries(codes.map((code) => [code, shape])), { requiredKeys: [] }),
    rows: fc
      .array(fc.record({ keys, value: fc.option(fc.integer({ min: -3, max: 6 })) }), { maxLength: 25, size: 'max' })
      .map((rows) => rows.toSorted((one, other) => one.keys.join().localeCompare(other.keys.join()))),
    length: fc.integer({ min: 3, max: 14 }),
    resetOnLevel: fc.nat(depth),
  });
});

/** Level 0 is the report, and the level after the last is the detail. */
function levelsOf({ reset, source }, depth) {
  const outer = reset % (depth + 1);
  return { outer, inner: Math.min(Math.max(source, outer, 1), depth + 1) };
}

function specificationFor({ levels, shapes, length, resetOnLevel }) {
  const lineset = (code, one) => {
    const { outer, inner } = levelsOf(one, levels.length);
    const colCalc = `${one.kind} ${outer || 'R'},${inner > levels.length ? 'D' : inner}`;
    const items = code.endsWith('H') ? [{ item: 'V' }] : [{ item: 'V' }, { item: 'V', colCalc }];
    const lines = Array.from({ length: one.height }, (_, at) => ({
      text: `${code}.${at}`,
      items,
      suppress: at === 1 ? `V = ${one.skip + 1}` : '',
    }));
    return { paging: one.paging, split: one.split, suppress: `V = ${one.skip}`, lines };
  };
  const linesets = Object.fromEntries(Object.entries(shapes).map(([code, one]) => [code, lineset(code, one)]));
  const PH = { lines: [{ text: 'PH', items: [{ item: 'PAGE' }] }] };
  return {
    page: { length, resetOnLevel: resetOnLevel || undefined },
    sorts: levels.map((level) => ({ item: `K${level}` })),
    linesets: { ...linesets, PH, PF: { lines: [{ text: 'PF' }] } },
  };
}

function occurrences({ levels, shapes, rows, resetOnLevel }) {
  const depth = levels.length;
  const together = (one, other, level) =>
    rows[one] && rows[other] && String(rows[one].keys.slice(0, level)) === String(rows[other].keys.slice(0, level));
  const figure = (one, at) => {
    const { outer, inner } = levelsOf(one, depth);
    const source = shapes[inner > depth ? 'D' : `${inner}F`];
    const fed = (row) => inner > depth || !together(row, row + 1, inner);
    const values = rows.flatMap(({ value }, row) =>
      row <= at.last(inner) && together(row, at.row, outer) && fed(row) && value !== null && value !== source?.skip
        ? [value]
        : [],
    );
    if (one.kind === 'COUNT') return values.length;
    if (one.kind === 'TOTAL') return values.reduce((sum, value) => sum + value, 0);
    return values.length > 0 ? Math[one.kind.toLowerCase()](...values) : '';
  };
  const occur = (code, row, level) => {
    const [one, value] = [shapes[code], rows[row]?.value];
    if (!one || value === one.skip) return [];
    // A footing further out has not had its turn yet.
    const last = (inner) => (inner >= level ? row : row - 1);
    const words = [value ?? '', code.endsWith('H') ? '' : figure(one, { row, last })];
    const lines = Array.from({ length: one.height }, (_, at) =>
      [`${code}.${at}`, ...words].filter((word) => word !== '').join(' '),
    );
    return [{ ...one, lines: lines.filter((_, at) => at !== 1 || value !== one.skip + 1) }];
  };
  const body = rows.flatMap((_, row) => [
    ...(resetOnLevel > 0 && !together(row, row - 1, resetOnLevel) ? ['restart'] : []),
    ...levels.flatMap((level) => (together(row, row - 1, level) ? [] : occur(`${level}H`, row, level))),
    ...occur('D', row, depth + 1),
    ...levels.toReversed().flatMap((level) => (together(row, row + 1, level) ? [] : occur(`${level}F`, row, level))),
  ]);
  return [...occur('RH', 0, 0), ...body, ...occur('RF', rows.length - 1, 0)];
}

function paginate(list, length) {
  const room = length - 2;
  const pages = [];
  let [body, number] = [[], 1];
  const eject = () => {
    if (body.length > 0) pages.push([`PH ${number++}`, ...body, ...Array(room - body.length).fill(''), 'PF']);
    body = [];
  };
  for (const one of list) {
    if (one === 'restart') {
      eject();
      number = 1;
      continue;
    }
    const tooTall = !one.split && one.lines.length <= room && body.length + one.lines.length > room;
    if (one.paging === 'B' || one.paging === 'X' || tooTall) eject();
    for (const line of one.lines) {
      if (body.length === room) eject();
      body.push(line);
    }
    if (one.paging === 'A' || one.paging === 'X') eject();
  }
  if (pages.length === 0 && body.length === 0) body.push('');
  eject();
  return pages;
}

test('any layout prints what the model prints', () => {
  const property = fc.property(reports, (report) => {
    const columns = ['V:I', ...report.levels.map((level) => `K${level}:I`)].join(' ');
    const rows = report.rows.map(({ keys, value }) => [value ?? 'NO_VALUE', ...keys]);
    const { pages } = print(specificationFor(report), columns, rows);
    const words = pages.map((page) => page.map((line) => line.replace(/ +/g, ' ')));
    expect(words).toEqual(paginate(occurrences(report), report.length));
  });
  fc.assert(property, seeded(100));
});

test('with absolute positions, no line is lost and no page overflows', () => {
  const abs = fc.array(fc.option(fc.nat(13), { nil: undefined }), { minLength: 21, maxLength: 21 });
  const property = fc.property(reports, abs, (report, positions) => {
    const specification = specificationFor(report);
    for (const [index, [code, { height }]] of Object.entries(report.shapes).entries()) {
      if (positions[index] + Math.max(height, 1) <= report.length)
        specification.linesets[code].abs = positions[index] + 1;
    }
    const columns = ['V:I', ...report.levels.map((level) => `K${level}:I`)].join(' ');
    const { pages } = print(
      specification,
      columns,
      report.rows.map(({ keys, value }) => [value ?? 'NO_VALUE', ...keys]),
    );
    const body = pages.flat().filter((line) => line !== '' && !line.startsWith('P'));
    expect(body.map((line) => line.replace(/ +/g, ' '))).toEqual(
      occurrences(report).flatMap(({ lines = [] }) => lines),
    );
    for (const page of pages) {
      expect(page).toHaveLength(report.length);
      for (const [at, line] of page.entries()) {
        const fixed = /^(\w+)\.0/.exec(line) && specification.linesets[line.split('.')[0]].abs;
        if (fixed) expect(at + 1).toBe(fixed);
      }
    }
  });
  fc.assert(property, seeded(50));
});

const runningFigures = fc.record({
  code: fc.constantFrom('D', '2F'),
  kind: fc.constantFrom(...KINDS),
  reset: fc.constantFrom('R', '1', 'P'),
  /** The lineset is suppressed above one limit, and its second line above the other. */
  limits: fc.tuple(fc.nat(15), fc.nat(6)),
  steps: fc.array(fc.record({ level: fc.constantFrom(1, 2, 2, 3, 3), value: fc.integer({ min: -3, max: 6 }) }), {
    maxLength: 25,
    size: 'max',
  }),
  room: fc.integer({ min: 2, max: 7 }),
});

/** Each page ends with the total of the level 1 group whose row was printed last, as far as it has been counted. */
function runningPages({ code, kind, reset, limits, room }, rows) {
  const sum = (values) => values.reduce((total, value) => total + value, 0);
  const FIGURES = { COUNT: (values) => values.length, TOTAL: sum };
  const [pages, counted] = [[], []];
  let [body, lastGroup] = [[], 0];
  const figure = (row) => {
    const together = (one) => reset === 'R' || (reset === 'P' ? one.page === pages.length : one.group === row.group);
    const values = [...counted.filter(together), row].map(({ value }) => value);
    return FIGURES[kind]?.(values) ?? Math[kind.toLowerCase()](...values);
  };
  const eject = () => {
    const total = sum(counted.filter(({ group }) => group === lastGroup).map(({ value }) => value));
    pages.push([...body, ...Array(room - body.length).fill(''), `PF ${total}`]);
    body = [];
  };
  for (const row of rows.filter(({ part }, at) => code === 'D' || part !== rows[at + 1]?.part)) {
    if (figure(row) > limits[0]) continue;
    const lines = () => [`a ${figure(row)} ${figure(row)}`, ...(figure(row) > limits[1] ? [] : ['b'])];
    if (body.length + lines().length > room) eject();
    body.push(...lines());
    counted.push({ ...row, page: pages.length });
    lastGroup = row.group;
  }
  eject();
  return pages;
}

test('a condition sees the running figure that its lineset prints, and a page footing that of its row', () => {
  const property = fc.property(runningFigures, (report) => {
    const { code, kind, reset, limits, steps, room } = report;
    const breaks = (at, outermost) => steps.slice(0, at + 1).filter(({ level }) => level <= outermost).length;
    const rows = steps.map(({ value }, at) => ({ value, group: breaks(at, 1), part: breaks(at, 2) }));
    const items = [
      { item: 'V', colCalc: `${kind} ${reset},${code[0]}` },
      { item: 'FIGURE', colCalc: 'CALC' },
    ];
    const lines = [
      { text: 'a', items },
      { text: 'b', suppress: `FIGURE > ${limits[1]}` },
    ];
    const specification = {
      page: { length: room + 1 },
      sorts: [{ item: 'K1' }, { item: 'K2' }],
      layoutItems: [{ name: 'FIGURE', type: 'I', formula: 'V' }],
      linesets: {
        [code]: { suppress: `FIGURE > ${limits[0]}`, lines },
        PF: { lines: [{ text: 'PF', items: [{ item: 'V', colCalc: `TOTAL 1,${code[0]}` }] }] },
      },
    };
    const { pages } = print(specification, 'V:I K1:I K2:I', rows.map(Object.values));
    expect(pages.map((page) => page.map((line) => line.replace(/ +/g, ' ')))).toEqual(runningPages(report, rows));
  });
  fc.assert(property, seeded(150));
});

test('a limit of three on a running count prints three details, or three page footings', () => {
  const layoutItems = [{ name: 'RANK', type: 'I', formula: 'V' }];
  const ranked = (colCalc) => [
    { item: 'V', colCalc },
    { item: 'RANK', colCalc: 'CALC' },
  ];
  const ranks = (linesets) =>
    print({ layoutItems, linesets }, 'V:I', [[9], [8], [7], [6], [5]])
      .pages.flat()
      .flatMap((line) => /\d$/.exec(line)?.[0] ?? []);
  const D = { paging: 'A', lines: [{ text: 'd' }] };
  for (const linesets of [
    { D: { suppress: 'RANK > 3', lines: [{ items: ranked('COUNT') }] } },
    { D: { lines: [{ suppress: 'RANK > 3', items: ranked('COUNT') }] } },
    { D, PF: { suppress: 'RANK > 3', lines: [{ items: ranked('COUNT R,P') }] } },
    { D, PF: { lines: [{ suppress: 'RANK > 3', items: ranked('COUNT R,P') }] } },
  ]) {
    expect(ranks(linesets)).toEqual(['1', '2', '3']);
  }
});
