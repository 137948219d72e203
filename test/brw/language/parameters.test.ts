import { describe, expect, test } from 'vitest';
import { parameterOf, requestValues } from '../../../brw/language/parameters.ts';
import { create } from '../../../brw/spec/schema.ts';
import { DATES, evaluate, holds, refusal } from './support.ts';

const given = (kind, type, value, more = {}) => ({ parameters: [{ name: 'P', kind, type, value, ...more }] });

describe('SATISFIES', () => {
  test.each([
    ['MISSING', 'N', '< 5', false],
    ['MISSING', 'N', '', true],
    ['MISSING', 'N', '1, NO_VALUE', true],
    ['PRICE', 'N', '1.25', true],
    ['PRICE', 'I', '1 TO 2', true],
    ['QUANTITY', 'N', '>9.5', true],
    ['QUANTITY', 'I', '< 5 or -20 to 9, > 10', false],
    ['QUANTITY', 'I', '<> 9, 10', false],
    ['QUANTITY', 'I', '<> 8, 9', true],
    ['CITY', 'S', '> "000002"', true],
    ['CITY', 'S', 'Austin, "Dallas  "', true],
    ['CITY', 'S', 'MATCHES "D@"', true],
    ['CITY', 'S', '"D@"', false],
    ['"O\'Neil"', 'S', "O'Neil", true],
    ['ORDER-DATE', 'D', "6/1/92 TO '6/30/1992'", true],
    ['TIME', 'T', '>= 16:23', false],
  ])('%s against the %s predicate %s is %s', (item, type, typed, expected) => {
    expect(holds(`${item} SATISFIES ?P`, given('predicate', type, typed))).toBe(expected);
  });
});

test('a list goes with IN and MATCHES, and a blank one holds nothing', () => {
  expect(holds('CITY IN ?P', given('list', 'S', 'Austin,Dallas'))).toBe(true);
  expect(holds('CITY MATCHES ?P', given('list', 'S', 'X@, @s'))).toBe(true);
  expect(holds('PRICE IN ?P', given('list', 'N', ''))).toBe(false);
});

test('a single value is an operand, NO_VALUE when blank, and upshifted before REQUEST-DATA shows it', () => {
  expect(evaluate('?P OF ("JAN", "FEB")', given('single', 'I', '2'))).toBe('FEB');
  expect(evaluate('?P', given('single', 'D', ' '))).toBe('NO_VALUE');
  expect(evaluate('?P & REQUEST-DATA1', given('single', 'S', '"west"', { upshift: true }))).toBe(
    'WESTP                    "WEST"',
  );
});

test.each([
  ['single', 'S', 'NEW YORK', '[YORK] This parameter takes one value; put text with blanks or commas in double quotes'],
  ['single', 'S', '"1234567"', '["1234567"] "1234567" is longer than 6 characters'],
  ['single', 'I', '1.5', '[1.5] 1.5 is not a whole number'],
  ['single', 'N', '0.1234567', '[0.1234567] 0.1234567 has more than 6 decimal places'],
  ['single', 'D', '2/30/92', "[2/30/92] 2/30/92 is not a date, such as '4/20/1992'"],
  ['list', 'I', '1, > 2', '[>] > needs a parameter that is a comparison predicate'],
  ['list', 'I', '1,', '[,] Expected a value at the end'],
  ['predicate', 'I', '1 2', '[2] Expected a comma in place of 2'],
  ['predicate', 'I', 'MATCHES 1', '[MATCHES] MATCHES applies only to strings'],
  ['predicate', 'S', '> "AB', '["] The closing " is missing'],
])('a %s %s refuses %s', (kind, type, typed, message) => {
  expect(refusal(typed, (value) => evaluate('1', given(kind, type, value, { length: 6 })))).toBe(message);
});

test('each kind has its own operator', () => {
  expect(refusal('CITY = ?P', (text) => holds(text, given('predicate', 'S', '')))).toContain('use it after SATISFIES');
  expect(refusal('PRICE IN ?P', (text) => holds(text, given('list', 'S', '')))).toBe(
    '[?P] Expected a number, but this is a string',
  );
});

describe('a request', () => {
  const asked = [
    { name: 'AREA', required: true },
    { name: 'FIRM', default: '"HP"', frozen: true },
    { name: 'CITY', default: 'Boise' },
  ].map((entry) => create('selectionParameter', entry));
  const parameters = asked.map(({ name }) => parameterOf(create('parameter', { name })));
  const request = (typed) =>
    requestValues(parameters, asked, new Map(Object.entries(typed)), DATES).map(({ text }) => text);

  test('takes the defaults, which a blank clears', () => {
    expect(request({ AREA: 'WEST' })).toEqual(['WEST', '"HP"', 'Boise']);
    expect(request({ AREA: 'WEST', FIRM: 'HP', CITY: '' })).toEqual(['WEST', 'HP', '']);
  });

  test('is refused by the name of the parameter', () => {
    expect(() => request({})).toThrow('Parameter AREA: Value required for this parameter');
    expect(() => request({ AREA: 'W', FIRM: 'DEC' })).toThrow('Parameter FIRM: The value of this parameter is frozen');
    expect(() => request({ AREA: 'W', CITTY: 'X' })).toThrow('no such parameter; did you mean CITY?');
  });
});
