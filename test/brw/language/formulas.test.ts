import { describe, expect, test } from 'vitest';
import { checkCondition, checkExpression } from '../../../brw/language/check.ts';
import { STANDARD_CONVENTIONS } from '../../../brw/language/conventions.ts';
import { printFormula } from '../../../brw/language/print.ts';
import { conjuncts, itemsUsed } from '../../../brw/language/tree.ts';
import { DATES, evaluate, faultsOf, holds, refusal, scopeWith } from './support.ts';

const gives = (cases) => test.each(cases)('%s gives %s', (formula, value) => expect(evaluate(formula)).toBe(value));

test("TO_STRING follows the site's masks, and has room for them", () => {
  const conventions = { ...STANDARD_CONVENTIONS, dateMask: 'dd Month yyyy', timeMask: 'zh:0m am', decimalPoint: ',' };
  const items = [
    { name: 'X', type: 'S', formula: 'TO_STRING (TIME) & "/" & TO_STRING (PRICE)' },
    { name: 'Y', type: 'S', formula: 'TO_STRING (DATE)' },
  ];
  expect(evaluate('X & "/" & Y', { conventions, items })).toBe('4:22 pm/1,25/20 April 1992');
});

describe("the manual's examples", () => {
  gives([
    ['SUBSTRING ("Whiskey", 2, 3)', 'his'],
    ['SUBSTRING ("Whiskey", 10, 2)', '  '],
    ['SUBSTRING ("Whiskey", -3, 4)', 'Whis'],
    ['customer-name & " in " & city & "," & state', 'Regular Oil Industries in Dallas,Texas'],
    ["'4/16/1992'", '1992-04-16'],
    ["'4.16.1992'", '1992-04-16'],
    ["'8/24/91'", '1991-08-24'],
    ["'12/6'", '1992-12-06'],
    ["DAY_OF_MONTH ('9/28/1992')", '28'],
    ["MONTH_OF ('9/28/1992')", '9'],
    ["YEAR_OF ('9/28/1992')", '1992'],
    ["DAY_OF_WEEK ('9/28/1991')", '6'],
    ["DAY_OF_YEAR ('9/28/1991')", '271'],
    ["WEEK_OF ('9/28/1991')", '39'],
    ['8:24:37', '08:24:37'],
    ['10:4', '10:04:00'],
    ['0:14:50', '00:14:50'],
    ['0:0', '00:00:00'],
    ['amount * (IF amount < 1000 THEN 0.03 ELSE IF amount < 10000 THEN 0.05 ELSE 0.10)', '125.0000'],
    ['TURNOVER(13)', 'INDEXVIOLATION'],
    ['TURNOVER', '10.00'],
    ['PRICE * QUANTITY << the value of one line >>>', '12.50'],
    ['SUM i = 1 TO 2 OF t.turnover (i)', '40.00'],
  ]);

  test('two-digit years follow the century rule, and the parts their configured order', () => {
    expect(["'10/18/03'", "'1/1/49'", "'1/1/50'"].map((date) => evaluate(date))).toEqual([
      '2003-10-18',
      '2049-01-01',
      '1950-01-01',
    ]);
    expect(evaluate("'10/18/03'", { dates: { ...DATES, centuryRounding: false } })).toBe('1903-10-18');
    expect(evaluate("'3.2.01'", { dates: { ...DATES, order: 'DMY' } })).toBe('2001-02-03');
    expect(evaluate("'3.2.01'", { dates: { ...DATES, order: 'YMD' } })).toBe('2003-02-01');
  });

  test.each([
    ['1024.3849', '-2R', '1024.38'],
    ['864186.46', '3C', '865000.00'],
    ['-2.5', '0R', '-3'],
    ['-2.59', '-1T', '-2.5'],
    ['-2.51', '-1C', '-2.5'],
    ['-2.51', '-1F', '-2.6'],
    ['2.675E0', '-2R', '2.68'],
    ['1E-1 * 3', '-2C', '0.30'],
    ['7', '-2R', '7.00'],
    ['9999999999999.5', '0R', 'OVERFLOW'],
  ])('%s with precision %s is %s', (formula, precision, value) => {
    expect(evaluate('X', { items: [{ name: 'X', precision, formula }] })).toBe(value);
  });
});

describe('numbers', () =>
  gives([
    ['2 + 3 * 4 ** 2', '50'],
    ['-2 ** 2', '-4'],
    ['10 - 3 - 2', '5'],
    ['-7 / 2', '-3'],
    ['7 / 2.0', '3.500000'],
    ['2 / 3.0', '0.666667'],
    ['-7 MOD 3', '-1'],
    ['7.5 MOD 2.9', '1.5'],
    ['0.1 + 0.2', '0.3'],
    ['9999999999999.999998 + 0.000001', '9999999999999.999999'],
    ['9999999999999.999999 + 0.000001', 'OVERFLOW'],
    ['999999999 + 1', 'OVERFLOW'],
    ['1000000000 + 1', '1000000001'],
    ['1.05 ** 10', '1.628895'],
    ['2 ** -2', '0.25'],
    ['9 ** 0.5', '3'],
    ['1000000 * 3 ** (2 - COUNT)', '333333.333333'],
    ['12345 / 10 ** COUNT MOD 10', '2.000000'],
    ['2 ** COUNT + 2 ** -COUNT', '8.125000'],
    ['2 ** 999999999', 'OVERFLOW'],
    ['1.0 ** 999999999', '1.000000'],
    ['1E76 * 10', 'OVERFLOW'],
    ['1 / 0', 'DIVIDE_BY_ZERO'],
    ['1E0 MOD 0', 'DIVIDE_BY_ZERO'],
    ['0 * -1', '0'],
    ['TO_INTEGER (2.9)', '2'],
    ['TO_INTEGER (2.5E0)', '3'],
    ['TO_INTEGER (" -12.7 ")', '-12'],
    ['TO_INTEGER ("12X")', 'INVALID_VALUE'],
    ['TO_INTEGER (1E12)', 'INVALID_VALUE'],
    ['TO_NUMERIC (7) / 2', '3.500000'],
    ['TO_NUMERIC ("1234567890123.456789")', '1234567890123.456789'],
    ['TO_REAL ("1.5E3")', '1500'],
    [
      'TO_STRING (PRICE) & TO_STRING (ORDER-DATE) & TO_STRING (9:05:59) & TO_STRING (1500E0)',
      '1.2506/15/9209:051.500000E+03',
    ],
    ['DIGIT_OF (-1234.56, 2) * 10 + DIGIT_OF (1234.56, -1)', '25'],
    ['ABS (-1.50)', '1.50'],
    ['ABS (-7) / 2', '3.500000'],
    ['SQRT (-1)', 'INVALID_VALUE'],
    ['LN (0)', 'INVALID_VALUE'],
    ['LOG (1000) + LN (EXP (1)) + SIN (0) + COS (0) + TAN (0)', '5'],
  ]));

describe('dates and times', () =>
  gives([
    ["ADD_MONTHS ('1/31/1992', 1)", '1992-02-29'],
    ["SUB_YEARS ('2/29/1992', 1)", '1991-02-28'],
    ["ADD_DAYS ('12/31/1999', 60)", '2000-02-29'],
    ["SUB_WEEKS ('1992-01-01', 1)", '1991-12-25'],
    ["ADD_DAYS ('12/31/9999', 1)", 'OVERFLOW'],
    ['ADD_WEEKS (DATE, 999999999)', 'OVERFLOW'],
    ['DAYS_DIFF (ORDER-DATE, DATE)', '56'],
    ['WEEKS_DIFF (DATE, ORDER-DATE)', '-8'],
    ['MONTHS_DIFF (ORDER-DATE, DATE)', '1'],
    ["YEARS_DIFF (DATE, '4/21/1960')", '31'],
    ["WEEK_OF ('1/1/1993')", '53'],
    ["WEEK_OF ('12/30/1991')", '1'],
    ["DAY_OF_WEEK ('1/1/0001')", '1'],
    ['HOURS_DIFF (10:30, 8:00)', '3'],
    ['MINUTES_DIFF (8:00, 8:10:29)', '-10'],
    ["SUB_MINUTES ('0:10', 20)", '23:50:00'],
    ['ADD_HOURS (TIME, 10)', '02:22:00'],
    ['HOUR_OF (8:24:37) + MINUTES_OF (8:24:37) + SECOND_OF (8:24:37)', '69'],
  ]));

describe('choices, arrays and exceptions', () => {
  gives([
    ['2 OF ("JAN", "FEB")', 'FEB'],
    ['3 OF ("JAN", "FEB")', 'INDEXVIOLATION'],
    ['IF 1 = 1 THEN 5 ELSE 1 / 0', '5'],
    ['IF 1 = 2 THEN "A" ELSE NO_VALUE', 'NO_VALUE'],
    ['(IF 1 = 1 THEN "A " ELSE "BBB") & "C"', 'A C'],
    ['"say ""when"""', 'say "when"'],
    ['AVG i = 1 TO 6 OF TURNOVER (i)', '16.000000'],
    ['COUNT i = 1 TO 6 OF TURNOVER (i)', '5'],
    ['INDEX_MAX i = 1 TO 6 OF TURNOVER (i)', '2'],
    ['INDEX_MIN i = 1 TO 6 OF TURNOVER (i)', '4'],
    ['MIN i = 2 TO 1 OF i', 'NO_VALUE'],
    ['SUM i = 2 TO 1 OF i', '0'],
    ['MAX i = 1 TO 7 OF TURNOVER (i)', 'INDEXVIOLATION'],
    ['SUM i = 1 TO COUNT OF SUM j = 1 TO i OF i * j', '25'],
    ['SUM i = 1 TO 99999 OF SUM j = 1 TO 99999 OF SUM k = 1 TO 99999 OF 0', 'OVERFLOW'],
    ['MISSING + 1', 'NO_VALUE'],
    ['MISSING + JUNK', 'INVALID_VALUE'],
    ['1 / 0 + JUNK', 'DIVIDE_BY_ZERO'],
    ['SUBSTRING (CITY, MISSING, JUNK)', 'INVALID_VALUE'],
    ['USER & SELECTION-SET & STANDARD.REPORT-DESCRIPT & REQUEST-DATA50', 'DAVEALLOrders'],
  ]);

  test.each([
    ['MISSING = NO_VALUE', true],
    ['MISSING <> 5', true],
    ['MISSING < 5 OR MISSING >= 5 OR MISSING <= NO_VALUE', false],
    ['MISSING = ERROR_VALUE', false],
    ['JUNK = ERROR_VALUE AND JUNK = ILLEGAL_VALUE AND JUNK <> OVERFLOW', true],
    ['1 / 0 IN (1, ERROR_VALUE)', true],
    ['CITY = "Dallas   " AND CITY < "dallas"', true],
    ['PRICE IN (1, 1.250, 2)', true],
    ['QUANTITY IN (PRICE * 8, 3)', true],
    ['CITY MATCHES ("X@", "D?l@s")', true],
    ['"A12" MATCHES "A#"', false],
    ['NOT 1 = 1 OR 2 = 2 AND NOT (3 = 4)', true],
    ['(PRICE + 1) * 2 > 4', true],
  ])('%s is %s', (condition, expected) => expect(holds(condition)).toBe(expected));
});

describe('a faulty formula is refused at the offending word', () => {
  test.each([
    ['PRICE * QUANTTY', "[QUANTTY] Item QUANTTY doesn't exist; did you mean QUANTITY?"],
    ['T.PRISE', "[T.PRISE] Item T.PRISE doesn't exist; did you mean T.PRICE?"],
    ['MONTH_FO (DATE)', "[MONTH_FO] Function or array MONTH_FO doesn't exist; did you mean MONTH_OF?"],
    ['PRICE-1', "[PRICE-1] Item PRICE-1 doesn't exist; to subtract, put a blank before the minus sign"],
    ['PRICE + CITY', '[CITY] Expected a number, but this is a string'],
    ['DATE + 1', '[DATE] Expected a number, but this is a date; use ADD_DAYS or DAYS_DIFF'],
    ['IF 1 = 1 THEN 2', '[2] Expected ELSE at the end'],
    ['IF 1 = 1 THEN 2 ELSE "A"', '["A"] Expected a number, but this is a string'],
    ['PRICE > 1', '[PRICE > 1] Expected a value, but this is a condition; use IF ... THEN ... ELSE'],
    ['PRICE (1)', '[PRICE] PRICE is not an array'],
    ['SUBSTRING (CITY, 1)', '[SUBSTRING] SUBSTRING takes 3 arguments'],
    ["'12/91'", "['12/91'] '12/91' is not a date, such as '4/20/1992'"],
    ['24:00', '[24:00] 24:00 is not a time from 0:00:00 to 23:59:59'],
    ['99999999999999', '[99999999999999] 99999999999999 is too large for a number'],
    ['"open', '["] The closing " is missing'],
    ['1 << open', '[<<] The comment has no closing >>'],
    ['1 MODD 2', '[MODD] Expected an operator before MODD; did you mean MOD?'],
    ['PAGE', '[PAGE] PAGE has a value only in the layout'],
    ['?AREA', '[?AREA] Parameter AREA does not exist'],
    ['"€"', '[€] The Roman-8 character set lacks €'],
    ['', '[] The formula is missing'],
  ])('%s', (formula, message) => expect(refusal(formula)).toBe(message));

  test.each(['('.repeat(5000), 'NOT '.repeat(1500), '1+'.repeat(3000), 'IF '.repeat(2000), 'ABS('.repeat(1500)])(
    'nesting has a limit (%#)',
    (text) => expect(refusal(`${text}1`)).toContain('nested more than 200 deep'),
  );

  test('a formula just within the limit works', () => {
    expect(evaluate(`${'IF PRICE = 0 THEN 0 ELSE '.repeat(198)}7`)).toBe('7');
  });
});

describe('calculated items and functions', () => {
  const gross = {
    name: 'GROSS',
    arguments: [{ name: 'NET' }, { name: 'RATE' }],
    precision: '-2R',
    formula: 'NET * (1 + RATE / 100)',
  };

  test('may use one another in any order', () => {
    const items = [
      { name: 'A', formula: 'GROSS (GROSS (B, 10), GROSS (10, 0))' },
      { name: 'B', formula: 'PRICE * HUNDRED / HUNDRED () * HUNDRED' },
    ];
    expect(evaluate('A', { items, functions: [gross, { name: 'HUNDRED', type: 'I', formula: '100' }] })).toBe('151.25');
  });

  test('results and arguments are assigned to their declared types', () => {
    const items = [
      { name: 'I', type: 'I', formula: '7.9' },
      { name: 'S', type: 'S', length: 4, formula: '"ABC DEF"' },
    ];
    const functions = [{ name: 'ZERO', arguments: [{ name: 'X' }], formula: 'IF X = NO_VALUE THEN 0 ELSE X' }];
    expect(evaluate('S & TO_STRING (I) & TO_STRING (ZERO (MISSING))', { items, functions })).toBe('ABC70.000000');
  });

  test('each fault names its definition and field', () => {
    const items = [
      { name: 'A', formula: 'B + 1' },
      { name: 'B', formula: 'F (1)' },
      { name: 'C', type: 'D', formula: '1' },
      { name: 'D', precision: '-9R', formula: '1' },
      { name: 'D', formula: '1' },
      { name: 'MOD', formula: '1' },
    ];
    const faults = faultsOf({ items, functions: [{ name: 'F', arguments: [{ name: 'X' }], formula: 'X + A' }] });
    expect(faults.map(({ list, index, field, message }) => `${list} ${index} ${field}: ${message}`).sort()).toEqual([
      'functions 0 formula: Recursion is not allowed: A uses B uses F uses A',
      'items 0 formula: B cannot be used until its own definition is corrected',
      'items 1 formula: F cannot be used until its own definition is corrected',
      'items 2 formula: The formula gives an integer, but the result type is D',
      'items 3 precision: Precision -9R is not a power of ten from -6 to 12 and R, T, C or F, such as -2R',
      'items 4 name: Item D already exists',
      'items 5 name: MOD is a reserved word',
    ]);
  });

  test('functions that double at each step are stopped', () => {
    const functions = Array.from({ length: 60 }, (_, n) => ({
      name: `F${n}`,
      formula: n ? `F${n - 1} + F${n - 1}` : '1',
    }));
    expect(faultsOf({ functions })[0].message).toContain('more than 20000 parts');
  });
});

test('a checked formula can be listed and taken apart', () => {
  const condition = checkCondition(
    'MONTH_OF (ORDER-DATE) = 6 AND (NOT price > 1 OR 2 * (3 - 1) IN (4, 5))',
    scopeWith(),
  );
  expect(conjuncts(condition).map(printFormula)).toEqual([
    'month_of (T.ORDER-DATE) = 6',
    'NOT (T.PRICE > 1) OR 2 * (3 - 1) IN (4, 5)',
  ]);
  const items = itemsUsed(checkExpression('TURNOVER (COUNT) + TURNOVER', scopeWith()));
  expect(items.map(({ name }) => name)).toEqual(['TURNOVER', 'COUNT']);
});
