// Levels that break on part of a value, against a model that groups the rows level by level.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../../support/seeded.ts';
import { catalogueOf, planOf, printed } from './support.ts';

const catalogue = catalogueOf(`FILE F TYPE KSAM
  ELEMENT ID TYPE Z4  ELEMENT WORD TYPE X3  ELEMENT WHOLE TYPE Z3
  ELEMENT DAY TYPE X8 DATE "yyyymmdd"  ELEMENT HOUR TYPE X6 TIME "hhmmss"
  RECORD F OF F ITEM ID ITEM WORD ITEM WHOLE ITEM DAY ITEM HOUR`);

const items = [
  { name: 'SIGNED', type: 'I', formula: 'WHOLE - 100' },
  { name: 'FIXED', type: 'N', precision: '-2R', formula: '(WHOLE - 100) / 4.0' },
  { name: 'FLOAT', type: 'R', formula: '(WHOLE - 100) / 4.0' },
];

const leading = (count) => (text) => text.slice(0, count);
const powers = Object.fromEntries([-1, 0, 1, 2].map((power) => [power, (value) => Math.floor(value / 10 ** power)]));
const week = (day) => Math.floor((Date.parse(day.replace(/(....)(..)(..)/, '$1-$2-$3')) / 86_400_000 + 3) / 7);

/** By item and `breakOn`: the part of a value that its group shares. */
const PARTS = {
  WORD: { 1: leading(1), 2: leading(2) },
  DAY: { Y: leading(4), M: leading(6), W: week, D: leading(8) },
  HOUR: { H: leading(2), M: leading(4), S: leading(6) },
  SIGNED: powers,
  FIXED: powers,
  FLOAT: powers,
};

const row = fc.record({
  WORD: fc.constantFrom('Aaa', 'Aab', 'Abc', 'abd', 'Baa', 'bcc'),
  WHOLE: fc.constantFrom(0, 59, 95, 99, 100, 101, 103, 109, 141, 620),
  DAY: fc.constantFrom('19911229', '19911230', '19920101', '19920106', '19920131', '19920201', '19930115', null),
  HOUR: fc.constantFrom('085959', '090000', '090030', '091500', '230000', null),
});

const level = fc.constantFrom(...Object.keys(PARTS)).chain((item) =>
  fc.record({
    item: fc.constant(item),
    breakOn: fc.constantFrom('', ...Object.keys(PARTS[item])),
    order: fc.constantFrom('A', 'D'),
  }),
);

/** NO_VALUE, which is null here, comes last. */
const compare = (one, other) => (one === other ? 0 : one === null || (other !== null && one > other) ? 1 : -1);

function modelLines(rows, sorts, sortLanguage) {
  const fold = (value) => (sortLanguage === 'ENGLISH' && typeof value === 'string' ? value.toUpperCase() : value);
  const partOf = (one, { item, breakOn }) =>
    one[item] === null || !breakOn ? fold(one[item]) : fold(PARTS[item][breakOn](one[item]));
  const signed = ({ order }, found) => (order === 'A' ? found : -found);
  const byWhole = (one, other) =>
    [sorts.at(-1), ...sorts].reduce(
      (found, sort) => found || signed(sort, compare(fold(one[sort.item]), fold(other[sort.item]))),
      0,
    );
  const lines = (group, depth) => {
    const sort = sorts[depth];
    if (!sort) return group.toSorted(byWhole).map(({ ID }) => String(ID));
    return [...new Set(group.map((one) => partOf(one, sort)))]
      .sort((one, other) => signed(sort, compare(one, other)))
      .flatMap((part) => [
        `level ${depth + 1}`,
        ...lines(
          group.filter((one) => partOf(one, sort) === part),
          depth + 1,
        ),
      ]);
  };
  return lines(rows, 0);
}

async function check(drawn, sorts, sortLanguage, options = {}) {
  const rows = drawn.map((one, ID) => {
    const SIGNED = one.WHOLE - 100;
    return { ...one, ID, SIGNED, FIXED: SIGNED / 4, FLOAT: SIGNED / 4 };
  });
  const digits = (value, count) => String(value ?? ' '.repeat(count)).padStart(count, '0');
  const F = rows.map(({ ID, WORD, WHOLE, DAY, HOUR }) =>
    Buffer.from(digits(ID, 4) + WORD + digits(WHOLE, 3) + digits(DAY, 8) + digits(HOUR, 6)),
  );
  const headings = sorts.map((_, at) => [`${at + 1}H`, { lines: [{ text: `level ${at + 1}` }] }]);
  const linesets = { ...Object.fromEntries(headings), D: { lines: [{ items: [{ item: 'ID' }] }] } };
  const tables = [{ name: 'T', sources: [{ name: 'F', location: 'F' }], items }];
  const { text } = await printed(planOf({ tables, sorts, sortLanguage, linesets }, [], catalogue), { F }, options);
  expect(text.split('\n').map((line) => line.trim())).toEqual(modelLines(rows, sorts, sortLanguage));
}

test('the lower levels sort within each group, whatever part of a value makes it', async () => {
  const property = fc.asyncProperty(
    fc.array(row, { minLength: 1, maxLength: 40, size: 'max' }),
    fc.uniqueArray(level, { minLength: 1, maxLength: 4, selector: ({ item }) => item }),
    fc.constantFrom('NATIVE-3000', 'ENGLISH'),
    check,
  );
  await fc.assert(property, seeded(150));
});

test('so they do when the rows do not fit in memory', async () => {
  const sorts = [
    { item: 'DAY', breakOn: 'M', order: 'D' },
    { item: 'FIXED', breakOn: '1', order: 'A' },
    { item: 'WORD', breakOn: '', order: 'A' },
  ];
  await check(fc.sample(row, { numRuns: 3000, seed: 1 }), sorts, 'NATIVE-3000', { memoryBytes: 1 });
});
