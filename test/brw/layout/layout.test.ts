import { describe, expect, test } from 'vitest';
import { sampleLayout } from '../../../brw/engine/layout-sample.ts';
import { atOnce } from '../../../brw/language/pacing.ts';
import { check, print, problemsOf, scopeOf, specificationOf } from './support.ts';

const COLUMNS = 'AREA:S1 SHOP:I QTY:I COST:N2';
const ROWS = [
  ['E', 1, 2, '10.00'],
  ['E', 1, 3, '5.00'],
  ['E', 2, 'NO_VALUE', '1.00'],
  ['W', 3, 0, '4.00'],
];
const sorts = [{ item: 'AREA' }, { item: 'SHOP' }];

/** A line from words: text, or an item with its edits. */
const line = (text, ...items) => ({ text, items: items.map((item) => (typeof item === 'string' ? { item } : item)) });
const lines = (...all) => ({ lines: all.map((one) => (typeof one === 'string' ? { text: one } : one)) });
const calc = (item, colCalc) => ({ item, colCalc });

/** Each page as one string, with single blanks between words. */
function pagesOf(specification, rows = ROWS, columns = COLUMNS) {
  const { pages } = print({ sorts, ...specification }, columns, rows);
  return pages.map((page) => page.map((text) => text.trim().replace(/ +/g, ' ')).join('|'));
}

describe('linesets', () => {
  test('headings see the first row of a group, and footings the last', () => {
    const linesets = Object.fromEntries(
      ['RH', '1H', '2H', '2F', '1F', 'RF'].map((code) => [code, lines(line(code, 'COST'))]),
    );
    expect(pagesOf({ linesets })).toEqual([
      'RH 10.00|1H 10.00|2H 10.00|2F 5.00|2H 1.00|2F 1.00|1F 1.00|1H 4.00|2H 4.00|2F 4.00|1F 4.00|RF 4.00',
    ]);
  });

  test('with no rows, only report and page linesets print', () => {
    const totals = ['TOTAL', 'COUNT', 'AVG', 'MIN'].map((kind) => calc('COST', kind));
    const linesets = {
      PH: lines(line('PH', 'AREA')),
      '1H': lines('1H'),
      D: lines('D'),
      RF: lines(line('RF', ...totals)),
    };
    expect(pagesOf({ linesets }, [])).toEqual(['PH|RF 0.00 0']);
    expect(pagesOf({ linesets: { PH: lines('PH'), D: lines('D') } }, [])).toEqual(['PH']);
    expect(pagesOf({ linesets: { D: lines('D') } }, [])).toEqual([]);
  });

  test('SuppRep prints an item on the first detail that its group prints', () => {
    const D = {
      suppress: 'QTY = 2',
      ...lines(line('', { item: 'AREA', suppRep: 1 }, { item: 'SHOP', suppRep: 2 }, 'COST')),
    };
    expect(pagesOf({ linesets: { D } }, [...ROWS, ROWS[3]])).toEqual(['E 1 5.00|2 1.00|W 3 4.00|4.00']);
  });

  test('the PREV items skip a suppressed lineset, and LINE counts on the page', () => {
    const D = lines(line('', 'LINE', 'PREV-LSET-LEVEL', 'PREV-LSET-TYPE'));
    const linesets = { '1H': lines('h'), '2H': { suppress: 'SHOP <> 2', ...lines('s') }, D };
    expect(pagesOf({ linesets })).toEqual(['h|2 1 H|3 D|s|5 2 H|h|7 1 H']);
  });

  test.each([
    ['S3', '2', ['ABC', 'ABD', 'ACD', 'NO_VALUE'], '2|1|1'],
    ['N2', '1', ['-0.01', '0', '9.99', '10'], '1|2|1'],
    ['R', '-1', ['0.3', '0.39', '0.4'], '2|1'],
    ['D', 'Y', ['1991-12-31', '1992-01-01', '1992-12-31'], '1|2'],
    ['D', 'M', ['1991-01-31', '1992-01-01', '1992-01-31'], '1|2'],
    ['D', 'W', ['1991-12-29', '1991-12-30', '1992-01-05', 'NO_VALUE', 'NO_VALUE'], '1|2|2'],
    ['T', 'H', ['8:59:59', '9:00', '9:59'], '1|2'],
  ])('type %s breaks on %s', (type, breakOn, values, counts) => {
    const specification = {
      sorts: [{ item: 'X', breakOn }],
      linesets: { '1F': lines(line('', calc('X', 'COUNT'), calc('ONE', 'TOTAL'))) },
    };
    const [page] = pagesOf(
      specification,
      values.map((value) => [value, 1]),
      `X:${type} ONE:I`,
    );
    expect(page.replace(/\d+ /g, '')).toBe(counts);
  });
});

test('initials that sort as one letter make one group', () => {
  const specification = { sorts: [{ item: 'X', breakOn: '1' }], linesets: { '1H': lines(line('', 'X')) } };
  const rows = [['Abel'], ['Ähre'], ['alt'], ['Bach'], ['NO_VALUE']];
  expect(pagesOf({ ...specification, sortLanguage: 'GERMAN' }, rows, 'X:S4')).toEqual(['Abel|Bach']);
  expect(pagesOf(specification, rows, 'X:S4')).toEqual(['Abel|Ähre|alt|Bach']);
});

describe('column calculations', () => {
  test('skip NO_VALUE, and reset at their own level', () => {
    const all = ['TOTAL', 'AVG', 'MIN', 'MAX', 'COUNT'].map((kind) => calc('QTY', kind));
    expect(pagesOf({ linesets: { '2F': lines(line('', ...all)) } })).toEqual(['5 2.50 2 3 2|0 0|0 0.00 0 0 1']);
  });

  test('take a reset level and a source level', () => {
    const linesets = {
      '1F': lines(line('', calc('COST', 'AVG 1,2'), calc('COST', 'TOTAL R'), calc('AREA', 'COUNT R,1'))),
    };
    expect(pagesOf({ linesets })).toEqual(['3.00 16.00 1|4.00 20.00 2']);
  });

  test('run in a detail, and stand as of the previous detail in a heading', () => {
    const linesets = { '1H': lines(line('h', calc('COST', 'TOTAL'))), D: lines(line('', calc('COST', 'TOTAL'))) };
    expect(pagesOf({ linesets })).toEqual(['h 0.00|10.00|15.00|16.00|h 16.00|20.00']);
  });

  test('get nothing from a suppressed lineset, but all from a suppressed line', () => {
    const RF = lines(line('', calc('COST', 'TOTAL')));
    expect(pagesOf({ linesets: { D: { suppress: 'SHOP = 1' }, RF } })).toEqual(['5.00']);
    expect(pagesOf({ linesets: { D: lines({ text: 'd', suppress: 'SHOP < 9' }), RF } })).toEqual(['20.00']);
  });

  test('cover all of an array that has no index', () => {
    const layoutItems = [{ name: 'SHARE', formula: '100.0 * M (2) / M' }];
    const RF = lines(line('', calc('M', 'TOTAL'), calc('M(2)', 'TOTAL'), { ...calc('SHARE', 'CALC'), mask: 'Z9' }));
    expect(pagesOf({ sorts: [], layoutItems, linesets: { RF } }, [[[1, 2, 3]], [[4, 3, 7]]], 'M:I*3')).toEqual([
      '20 5 25',
    ]);
  });

  test('a total of integers may pass nine digits', () => {
    const RF = lines(line('', { ...calc('X', 'TOTAL'), len: 12 }));
    expect(pagesOf({ sorts: [], linesets: { RF } }, [[999999999], [2]], 'X:I')).toEqual(['1000000001']);
  });
});

describe('layout items', () => {
  const layoutItems = [
    { name: 'UNIT', precision: '-2R', formula: 'COST / QTY' },
    { name: 'TWICE', formula: 'DOUBLE (UNIT)', precision: '-1R' },
  ];
  const layoutFunctions = [{ name: 'DOUBLE', arguments: [{ name: 'X' }], formula: '2 * X' }];
  const footing = (...items) =>
    pagesOf({ layoutItems, layoutFunctions, linesets: { RF: lines(line('', ...items)) } }, ROWS.slice(0, 2));

  test("CALC reads the lineset's own figures; without it the last detail counts", () => {
    const totals = [calc('COST', 'TOTAL'), calc('QTY', 'TOTAL')];
    expect(footing(...totals, calc('UNIT', 'CALC'), 'UNIT', calc('TWICE', 'CALC'))).toEqual(['15.00 5 3.00 1.67 6.0']);
    expect(footing(...totals, calc('TWICE', 'CALC'))).toEqual(['15.00 5 3.3']);
    expect(footing({ ...totals[0], precision: '1C' }, calc('QTY', 'AVG'), calc('UNIT', 'CALC'))).toEqual([
      '20.00 2.50 8.00',
    ]);
  });

  test("a suppress condition sees the lineset's CALC", () => {
    const totals = line('', calc('COST', 'TOTAL'), calc('SUM-COST', 'CALC'));
    const linesets = { '1F': { suppress: 'SUM-COST < 10', ...lines(totals) } };
    expect(pagesOf({ layoutItems: [{ name: 'SUM-COST', formula: 'COST' }], linesets })).toEqual(['16.00 16.00']);
  });

  test('errors print as stars, spoil their total, and are counted after the report where they arose', () => {
    const D = lines(line('', { item: 'TWICE', len: 4 }, { item: 'COST', mask: '9' }));
    const linesets = { D, RF: lines(line('', { ...calc('UNIT', 'TOTAL'), len: 4 }, calc('UNIT', 'COUNT'))) };
    const rows = [...ROWS, ROWS[3], ['W', 3, 'INVALID_VALUE', '1']];
    expect(pagesOf({ layoutItems, layoutFunctions, linesets }, rows)).toEqual([
      '10.0 *|3.3 5|1|**** 4|**** 4|**** 1|**** 2',
      'The following exceptions occured in this report:||Field overflow occurred with item COST (1*)|' +
        'Divide by zero occurred with item UNIT (2*)|Invalid value occurred with item QTY (1*)',
    ]);
  });

  test('an error that a condition swallows is reported too', () => {
    const { result } = print({ linesets: { D: { suppress: 'COST / QTY > 1', ...lines('d') } } }, COLUMNS, ROWS);
    expect(result.warnings).toEqual(['Divide by zero occurred with the condition of lineset D (1*)']);
  });
});

describe('pages', () => {
  const page = { length: 5 };
  const PH = lines(line('ph', 'PAGE', 'COST'));
  const PF = lines(line('pf', 'COST'));

  test('the footing ends every page; the heading looks ahead and the footing back', () => {
    expect(pagesOf({ page, linesets: { PH, D: lines('d'), PF } })).toEqual([
      'ph 1 10.00|d|d|d|pf 1.00',
      'ph 2 4.00|d|||pf 4.00',
    ]);
  });

  test('totals are brought and carried forward', () => {
    const totals = (text) => lines(line(text, calc('COST', 'TOTAL'), calc('COST', 'TOTAL R')));
    expect(pagesOf({ page, linesets: { PH: totals('ph'), D: lines('d'), PF: totals('pf') } })).toEqual([
      'ph 0.00 0.00|d|d|d|pf 16.00 16.00',
      'ph 16.00 16.00|d|||pf 4.00 20.00',
    ]);
  });

  test('a lineset moves whole unless it may split or is taller than the body', () => {
    const two = ROWS.slice(0, 2);
    expect(pagesOf({ page, linesets: { D: lines('a', 'b', 'c') } }, two)).toEqual(['a|b|c', 'a|b|c']);
    expect(pagesOf({ page, linesets: { D: { split: true, ...lines('a', 'b', 'c') } } }, two)).toEqual([
      'a|b|c|a|b',
      'c',
    ]);
    expect(pagesOf({ page: { length: 2 }, linesets: { D: lines('a', 'b', 'c') } }, two)).toEqual(['a|b', 'c|a', 'b|c']);
  });

  test('ejects that fall together count as one, and a reset numbers from 1', () => {
    const linesets = {
      PH,
      '1H': { paging: 'B' },
      '2F': { paging: 'A', ...lines('f') },
      RF: { paging: 'X', ...lines('end') },
    };
    expect(pagesOf({ page: { resetOnLevel: 1 }, linesets })).toEqual([
      'ph 1 5.00|f',
      'ph 2 1.00|f',
      'ph 1 4.00|f',
      'ph 2 4.00|end',
    ]);
  });

  test('a lineset at an absolute line displaces the heading or footing that it overlaps', () => {
    const linesets = {
      RH: { abs: 1, ...lines('rh') },
      PH,
      '1F': { abs: 5, ...lines('1f') },
      PF,
      RF: { abs: 3, ...lines('rf') },
    };
    expect(pagesOf({ page, linesets })).toEqual(['rh||||1f', 'ph 2 4.00||||1f', 'ph 3 4.00||rf||pf 4.00']);
  });

  test('the print file has carriage control, or else form feeds', () => {
    const specification = { page: { length: 66 }, linesets: { D: { paging: 'A', ...lines('', 'd', '') } } };
    expect(print(specification, COLUMNS, ROWS.slice(0, 2)).records).toEqual(['C', ' ', ' d', '1', ' ', ' d']);
    const { records, result } = print(specification, COLUMNS, ROWS.slice(0, 2), { cctl: false });
    expect([records, result.lines, result.pages]).toEqual([['', 'd', '\f', 'd'], 4, 2]);
  });
});

describe('the compiler', () => {
  test.each([
    ['COSTS', "item: Item COSTS doesn't exist; did you mean COST?"],
    ['COST + 1', 'item: COST + 1 is not an item; give the formula to a layout calculated item'],
    [{ item: 'AREA', pos: 3 }, 'pos: Item AREA, in columns 3 to 3, overlaps the text'],
    [{ item: 'AREA', pos: 14 }, 'pos: Item AREA overlaps item QTY'],
    [{ item: 'COST', pos: 130 }, 'len: Item COST ends in column 145, but the page has 132'],
    [
      calc('COST', 'TOTL'),
      'colCalc: Column calculation TOTL is not one of TOTAL, AVG, MIN, MAX, COUNT, CALC; did you mean TOTAL?',
    ],
    [calc('AREA', 'AVG'), 'colCalc: AVG needs a number, and AREA is not one'],
    [calc('COST', 'CALC'), 'colCalc: CALC applies only to a layout calculated item, and COST is not one'],
    [calc('COST', 'MAX R,3'), 'colCalc: The report has no sort level 3'],
    [calc('COST', 'MAX 2,1'), 'colCalc: Source level 1 is outside reset level 2'],
    [{ item: 'AREA', precision: '0R' }, 'precision: A precision applies only to numbers'],
    [{ item: 'AREA', suppRep: 1 }, 'suppRep: SuppRep applies only to the detail lineset'],
  ])('refuses %j', (item, problem) => {
    const linesets = { RF: lines(line('text', 'QTY', item)) };
    expect(problemsOf({ sorts, linesets }, COLUMNS)).toEqual([`linesets.RF.lines.0.items.1.${problem}`]);
  });

  test('refuses pages that cannot be printed', () => {
    const linesets = {
      PH: { paging: 'B', ...lines('a') },
      '2H': lines('b'),
      PF: lines('c'),
      RF: { abs: 2, ...lines('d', 'e') },
    };
    expect(
      problemsOf({ page: { length: 2, resetOnLevel: 2 }, sorts: [{ item: 'AREA', breakOn: 'Y' }], linesets }, COLUMNS),
    ).toEqual([
      'sorts.0.breakOn: A break on part of AREA takes a count of leading characters',
      'linesets.PH.paging: A page heading or footing cannot have paging',
      'linesets.2H: The report has no sort level 2',
      'linesets.RF.abs: The lineset ends on line 3, but the page has 2',
      'page.length: The page heading and footing leave no room on a page of 2 lines',
      'page.resetOnLevel: The report has no sort level 2',
    ]);
  });

  test('fills in positions, lengths and masks, and reads only the items in use', () => {
    const layoutItems = [{ name: 'UNUSED', formula: 'SHOP' }];
    const { placed, items } = check(
      { layoutItems, linesets: { D: lines(line('is:', 'NONE', 'COST', 'DATE')) } },
      COLUMNS,
    );
    expect(placed.map(({ index, pos, len, mask }) => [index, pos, len, mask])).toEqual([
      [1, 5, 16, 'ZZZZZZZZZZZZ9.99'],
      [2, 22, 8, '0m/0d/yy'],
    ]);
    expect(items).toEqual(['COST']);
  });

  test('limits the work that short calls of long functions can cause', () => {
    const layoutFunctions = Array.from({ length: 12 }, (_, n) => ({
      name: `F${n}`,
      formula: n ? `F${n - 1} + F${n - 1}` : '1',
    }));
    const D = { lines: Array(999).fill({ text: 'd', suppress: 'F11 = 1' }) };
    expect(problemsOf({ layoutFunctions, linesets: { D } }, COLUMNS).at(-1)).toContain('too large to check');
  });

  test('recalculates the longest chain of CALC items', () => {
    const names = Array.from({ length: 249 }, (_, n) => `X${n}`);
    const layoutItems = names.map((name, n) => ({ name, formula: `ABS (ABS (ABS (${names[n - 1] ?? 'COST'})))` }));
    const items = [...names.toReversed().map((name) => calc(name, 'CALC')), calc('COST', 'TOTAL')];
    const [page] = pagesOf({
      page: { length: 300 },
      layoutItems,
      linesets: { RF: lines(...items.map((item) => line('', item))) },
    });
    expect(page).toBe(Array(250).fill('20.00').join('|'));
  });

  test('limits a chain of layout items, and runs one within the limit', () => {
    const chain = (length) =>
      Array.from({ length }, (_, n) => ({ name: `X${n}`, formula: `${n ? `X${n - 1}` : 'COST'} + 1 + 1 + 1 + 1 + 1` }));
    const linesets = { RF: lines(line('', 'X159')) };
    expect(pagesOf({ layoutItems: chain(160), linesets })).toEqual(['804.00']);
    expect(problemsOf({ layoutItems: chain(255), linesets }, COLUMNS)[0]).toContain('nested more than 1000 deep');
  });
});

test('a sample shows every lineset and line of an unfinished layout', () => {
  const linesets = {
    '1H': lines(line('Area', 'AREA', 'NONE')),
    D: { suppress: '1 = 1', ...lines(line('', { item: 'COST', mask: 'Z9.99', prefix: '$' })) },
    '2F': lines(line('Sum', { ...calc('COST', 'TOTAL'), len: 5 })),
  };
  const [page] = atOnce(
    sampleLayout(specificationOf({ sorts, linesets }), scopeOf(COLUMNS), check({ sorts, linesets }, COLUMNS)),
  );
  expect(page.map(({ lineset, text }) => `${lineset} ${text}`)).toEqual([
    '1H Area X',
    'D $ 1.25',
    'D $ 2.25',
    '2F Sum  3.50',
    'D $ 3.25',
    '2F Sum  3.25',
    '1H Area X',
    'D $ 4.25',
    '2F Sum  4.25',
  ]);
});

test('a sample runs no formula, and has an end', () => {
  const layoutItems = [{ name: 'SLOW', formula: 'SUM i = 1 TO 99999 OF 1.000001 ** 999 / 0' }];
  const tall = (length, one) => ({ lines: Array(length).fill(one) });
  const linesets = { PH: tall(998, line('', 'SLOW')), D: tall(999, line('d')) };
  const specification = specificationOf({ page: { length: 999 }, sorts, layoutItems, linesets });
  const pages = atOnce(sampleLayout(specification, scopeOf(COLUMNS), check(specification, COLUMNS)));
  expect([pages.flat().length, pages[0][0].text.trim()]).toEqual([5000, '1.250000']);
});
