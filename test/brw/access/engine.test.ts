import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { listStatistics } from '../../../brw/engine/statistics.ts';
import { encodeRoman8 } from '../../../emulator/roman8.ts';
import { seeded } from '../../support/seeded.ts';
import { catalogueOf, planOf, printed, rowsOf, scratch } from './support.ts';

const NAMES = Array.from({ length: 16 }, (_, index) => `F${index + 1}`);
const catalogue = catalogueOf(`ELEMENT ID TYPE Z4 ELEMENT WORD TYPE X8
  ${NAMES.map((name) => `FILE ${name} TYPE KSAM RECORD ${name} OF ${name} ITEM ID KEY ITEM WORD`).join('\n')}`);

const source = (name, more = {}) => ({ name, location: name, ...more });
const records = (words) => words.map((word, id) => encodeRoman8(String(id).padStart(4, '0') + word.padEnd(8)));
const numbered = (count) => records(Array.from({ length: count }, (_, id) => `W${(id * 7919) % count}`));
const one = (more = {}) => ({ tables: [{ name: 'T', sources: [source('F1')] }], ...more });
const counts = (blocks) =>
  blocks.map(({ activities }) => activities.slice(0, -1).map((row) => `${row.action} ${row.file} ${row.records}`));

test('sixteen sources join on one relation, in memory or not', () => {
  const projection = [{ item: 'F16.WORD', alias: 'LAST' }];
  const tables = [{ name: 'T', sources: NAMES.map((name) => source(name)), relations: [['ID']], projection }];
  const files = Object.fromEntries(NAMES.map((name, place) => [name, records(place === 7 ? [name] : [name, 'X'])]));
  const plan = planOf({ tables }, ['WORD', 'LAST'], catalogue);
  for (const memoryBytes of [1, 2 ** 20]) {
    expect(rowsOf(plan, files, ['WORD', 'LAST'], { memoryBytes }).rows).toEqual([['F1', 'F16']]);
  }
});

test('a relation with a parameter reads by key, and decides what an open join matches', () => {
  const tables = [
    {
      name: 'T',
      sources: [source('F1', { key: 'ID' }), source('F2')],
      openJoin: 'F2',
      projection: [{ item: 'F2.WORD', alias: 'OTHER' }],
      relations: [
        ['F1.ID', '?IDS'],
        ['F1.ID', 'F2.ID'],
        ['F2.WORD', '?WORD'],
      ],
    },
  ];
  const parameters = [{ name: 'IDS', kind: 'list', type: 'I' }, { name: 'WORD' }];
  const selectionSets = [
    {
      name: 'S',
      parameters: [
        { name: 'IDS', default: '2, 0' },
        { name: 'WORD', default: 'C' },
      ],
    },
  ];
  const plan = planOf({ tables, parameters, selectionSets }, ['ID', 'OTHER'], catalogue, 'S');
  const { rows, blocks } = rowsOf(plan, { F1: numbered(50), F2: records(['A', 'B', 'C']) }, ['ID', 'OTHER']);
  expect(rows).toEqual([
    [0, 'NO_VALUE'],
    [2, 'C'],
  ]);
  expect(counts(blocks)[0]).toEqual(['read-ksam keyed F1 2', 'write WORK001 2']);
});

test('a projection’s precision holds outside its table only', () => {
  const items = [{ name: 'THIRD', formula: 'ID / 3.0' }];
  const table = {
    name: 'T',
    sources: [source('F1')],
    items,
    condition: 'THIRD > 0.3',
    projection: [{ item: 'THIRD', precision: '-1T' }],
  };
  const { rows } = rowsOf(planOf({ tables: [table] }, ['THIRD'], catalogue), { F1: numbered(3) }, ['THIRD']);
  expect(rows.flat()).toEqual([0.3, 0.6]);
});

test.each([2 ** 24, 2 ** 19])('a large open join finds every match in %i bytes', (memoryBytes) => {
  const words = (count, step) => Array.from({ length: count }, (_, id) => `W${(id * step) % 21_000}`);
  const [outer, inner] = [words(900, 47), words(25_000, 2)];
  const file = (list) => list.map((word) => encodeRoman8(`0000${word}`.padEnd(12)));
  const projection = [{ item: 'F2.TABLE-REC-NUMBER', alias: 'MATCH' }];
  const tables = [
    { name: 'T', sources: [source('F1'), source('F2')], openJoin: 'F2', relations: [['WORD']], projection },
  ];
  const plan = planOf({ tables }, ['MATCH'], catalogue);
  const { rows } = rowsOf(plan, { F1: file(outer), F2: file(inner) }, ['MATCH'], { memoryBytes });
  const places = new Map();
  for (const [place, word] of inner.entries()) places.set(word, [...(places.get(word) ?? []), place]);
  expect(rows.flat()).toEqual(outer.flatMap((word) => places.get(word) ?? 'NO_VALUE'));
});

describe('sorting', () => {
  test('nine levels in any directions keep the stored order of ties, however little memory there is', () => {
    const items = Array.from({ length: 8 }, (_, place) => ({
      name: `C${place}`,
      type: 'S',
      length: 1,
      formula: `SUBSTRING (WORD, ${place + 1}, 1)`,
    }));
    const levels = [...items.map(({ name }) => name), 'SIGNED'];
    const tables = [
      { name: 'T', sources: [source('F1')], items: [...items, { name: 'SIGNED', type: 'R', formula: 'ID MOD 3 - 1' }] },
    ];
    const words = fc.array(fc.string({ unit: fc.constantFrom('A', 'b'), minLength: 8, maxLength: 8 }), {
      maxLength: 900,
      size: 'max',
    });
    const directions = fc.array(fc.constantFrom(1, -1), { minLength: 9, maxLength: 9 });
    const agrees = (list, signs, memoryBytes) => {
      const sorts = levels.map((item, level) => ({ item, order: signs[level] > 0 ? 'A' : 'D' }));
      const key = (id, level) => (level < 8 ? list[id].charCodeAt(level) : id % 3);
      const expected = [...list.keys()].sort((a, b) =>
        signs.reduce((found, sign, level) => found || sign * (key(a, level) - key(b, level)), 0),
      );
      const { rows } = rowsOf(planOf({ tables, sorts }, ['ID'], catalogue), { F1: records(list) }, ['ID'], {
        memoryBytes,
      });
      expect(rows.flat()).toEqual(expected);
    };
    fc.assert(fc.property(words, directions, fc.constantFrom(1, 9000, 2 ** 20), agrees), seeded(25));
  });

  test.each([
    ['NATIVE-3000', 'Apfel Zoo apfel arg Ähre'],
    ['GERMAN', 'Ähre Apfel apfel arg Zoo'],
    ['SWEDISH', 'Apfel apfel arg Zoo Ähre'],
  ])('%s orders strings as %s', (sortLanguage, expected) => {
    const plan = planOf(one({ sortLanguage, sorts: [{ item: 'WORD' }] }), ['WORD'], catalogue);
    expect(rowsOf(plan, { F1: records(['arg', 'Zoo', 'apfel', 'Ähre', 'Apfel']) }, ['WORD']).rows.join(' ')).toBe(
      expected,
    );
  });
});

describe('stored items', () => {
  // biome-ignore format: a table
  test.each([
    ['P4 DECIMALS 2', '125d', -1.25], ['P4', '12fc', 'INVALID_VALUE'], ['P10 DECIMALS 8', '123456789c', 1.234568],
    ['I4', '7fffffffffffffff', 'OVERFLOW'], ['K2', 'ee6b2800', 'OVERFLOW'], ['K2 DECIMALS 0', 'ee6b2800', 4e9],
    ['R2', '40000000', 1], ['E2', 'bfc00000', -1.5], ['E2', '7fc00000', 'INVALID_VALUE'],
    ['X4 DATE "yymm"', '34393132', 20491201], ['X4 DATE "yymm"', '35303133', 'INVALID_VALUE'], ['Z6 DATE "yymmdd"', '202020202020', 'NO_VALUE'],
    ['X5 TIME "hh:mm"', '31363a3232', 58_920], ['J2 TIME "hhmmss"', '00000000', 0], ['J1 TIME "hhmm"', '0960', 'INVALID_VALUE'],
  ])('%s holding %s is %s', (type, hex, expected) => {
    const described = catalogueOf(`FILE F1 TYPE MPE ELEMENT X TYPE ${type} RECORD F1 OF F1 ITEM X`);
    expect(rowsOf(planOf(one(), ['X'], described), { F1: [Buffer.from(hex, 'hex')] }, ['X']).rows).toEqual([[expected]]);
  });

  test('junk that a condition trips over is a warning, which stays out of the printout', async () => {
    const tables = [{ name: 'T', sources: [source('F1')], condition: 'ID > 0' }];
    const files = { F1: [...numbered(2), Buffer.from('12X4JUNK    '), Buffer.from('????JUNK    ')] };
    const { text, warnings } = await printed(planOf({ tables }, ['WORD'], catalogue), files);
    expect(text).toBe('W1');
    expect(warnings).toEqual(['INVALID_VALUE occurred in the selection F1.ID > 0 (2*)']);
  });
});

describe('limits', () => {
  const product = (condition) =>
    planOf(
      { tables: [{ name: 'ALL', sources: NAMES.slice(0, 3).map((name) => source(name)), condition }] },
      ['WORD'],
      catalogue,
    );
  const files = { F1: numbered(5000), F2: numbered(5000), F3: numbered(5000) };

  test('a vast Cartesian product is refused before it is begun', async () => {
    await expect(printed(product(''), files)).rejects.toThrow(
      'The work files for table ALL would pass their limit of 4096 MB',
    );
  });

  test('one whose size cannot be foreseen stops at the limit, and leaves no file behind', () => {
    const limits = { memoryBytes: 2 ** 18, workBytes: 2 ** 21 };
    expect(() => rowsOf(product('F1.ID <> F3.ID'), files, ['WORD'], limits)).toThrow('limit of 2 MB');
    expect(readdirSync(scratch)).toEqual([]);
  });

  test('a file whose records have become too short is refused', async () => {
    await expect(printed(planOf(one(), ['WORD'], catalogue), { F1: [Buffer.alloc(6)] })).rejects.toThrow(
      'F1 has changed',
    );
  });
});

test('a report prints the same when its sort spills, and the statistics tell what happened', async () => {
  const plan = planOf(one({ sorts: [{ item: 'WORD' }] }), ['WORD', 'ID'], catalogue);
  const [roomy, tight] = [
    await printed(plan, { F1: numbered(3000) }),
    await printed(plan, { F1: numbered(3000) }, { memoryBytes: 20_000 }),
  ];
  expect(tight.text).toBe(roomy.text);
  expect(counts(tight.statistics.blocks)).toEqual([
    ['read-ksam serial F1 3000', 'write WORK001 3000', 'sort WORK001 3000'],
    ['read-mpe  serial WORK001 3000', 'print REPORT 6000'],
  ]);
  expect(listStatistics(tight.statistics).join('\n')).toContain('KB of work files moved to disc');
  const unsorted = await printed(planOf(one(), ['WORD'], catalogue), { F1: numbered(3) });
  expect(
    listStatistics(unsorted.statistics)
      .join('\n')
      .replace(/\d\.\d{3}/g, '0.000'),
  ).toMatchInlineSnapshot(`
    "Access Block 1:
                                             #records     cpu-sec  elapsed-sec
                                           ---------- -----------  -----------
       read-ksam serial F1                          3       0.000        0.000
       write            WORK001                     3       0.000        0.000
       process                                              0.000        0.000
                                                      ===========  ===========
       time totals for block                                0.000        0.000

    Access Block 2:
                                             #records     cpu-sec  elapsed-sec
                                           ---------- -----------  -----------
       read-mpe  serial WORK001                     3       0.000        0.000
       print            REPORT                      3       0.000        0.000
       process                                              0.000        0.000
                                                      ===========  ===========
       time totals for block                                0.000        0.000

    Report Info :                                         cpu-sec  elapsed-sec
                                                      ===========  ===========
       time totals for report                               0.000        0.000"
  `);
});
