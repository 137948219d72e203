// A student's ordinary slips: each marks the field, says what is wrong, keeps the typing and stores nothing.
import { expect, test } from 'vitest';
import { playStep } from '../../support/lessons.ts';
import { editing, exists, running, stored, textOf } from './support.ts';
import { TOUR } from './tour.ts';

const DETAIL = [{ choose: 'Define Lines' }, { answer: ['D'] }];

// biome-ignore format: one slip to a row: where, what is typed, what is then marked, and what BRW says
const SLIPS = [
  ['a misspelt item', DETAIL, { row: 6, fill: { Item: 'custmer-name', Pos: '70' } }, 'custmer-name', /did you mean CUSTOMER-NAME/],
  ['overlapping items', DETAIL, { row: 2, fill: { Pos: '4' } }, '4', /PRODUCT-NO .*overlap.* ORDER-NO/],
  ['text over an item', DETAIL, { text: { 13: 'abc' } }, '12', /PRODUCT-NO.* overlaps the text/],
  ['a column too large', DETAIL, { fill: { Pos: '999' } }, '999', /Pos must be a column from 1 to 255/],
  ['an item past the page', DETAIL, { fill: { Pos: '140' } }, '140', /132/],
  ['a total of a string', DETAIL, { fill: { ColCalc: 'TOTAL' } }, 'TOTAL', /TOTAL/],
  ['a wrong location', TOUR['Define Table'], { fill: { Location: 'TOYDB' } }, 'TOYDB', /Did you mean TOYDB.PUB\?/],
  ["another's account", TOUR['Define Table'], { fill: { Location: 'TOYDB.PUB.SYS' } }, 'TOYDB.PUB.SYS', /Did you mean TOYDB.PUB\?/],
  ['no location', TOUR['Define Table'], { fill: { Location: '' } }, 'PRODUCTS', /needs its location/],
  ['a table with a location', [{ choose: 'Define Table' }], { row: 2, fill: { Location: 'TOYDB.PUB' } }, 'TOYDB.PUB', /leave its Location blank/],
  ['an unknown device', TOUR['Define Selection'], { fill: { 'Print Device': 'TAPE' } }, 'TAPE', /LP or DISC/],
  ['a misspelt data set', TOUR['Define Table'], { fill: { 'Source Table': 'PRODUCT' } }, 'PRODUCT', /did you mean PRODUCTS/],
  ['a blank in a name', TOUR['Define Table'], { fill: { Table: 'MY TABLE' } }, 'MY TABLE', /cannot hold .*blank/],
  ['a key that is none', TOUR['Tune Access'], { fill: { Key: 'PRICE' } }, 'PRICE', /not a key/],
  ['a page too long', [], { fill: { 'Page Width': '300' } }, '300', /from 1 to 255/],
  ['a bad password', [], { fill: { 'Report Specification Password': '1 2' } }, '1 2', /letters or digits/],
  ['a bad sort order', TOUR['Define Breaks & Pagination'], { fill: { 'Sort Level and Order': 'A1' } }, 'A1', /as in 1A/],
  ['a sort on a layout item', TOUR['Define Breaks & Pagination'], { row: 4, fill: { 'Sort and Break on Item': 'ORDER-TOTAL' } }, 'ORDER-TOTAL', /Cannot sort/],
  ['a mask that does not fit', TOUR['Integer Item Edits'], { fill: { 'Edit Mask': 'Z,ZZZ,ZZZ,ZZ9' } }, 'Z,ZZZ,ZZZ,ZZ9', /too long/],
  ['an unknown parameter', TOUR['Define Selection'], { row: 3, fill: { Parameter: 'ARIA' } }, 'ARIA', /did you mean AREA/],
  ['a slip in a formula', TOUR['Layout Calc Item Formula'], { formula: '1 +\nPRICE * QUANTTY' }, 'QUANTTY', /did you mean QUANTITY/],
  ['a value too long', TOUR['Request Report'], { beside: 'AREA', fill: { Values: '"NORTH-WEST"' } }, '"NORTH-WEST"', /8/],
];

test.each(SLIPS)('%s', async (title, way, slip, marked, message) => {
  const user = await editing('SOLUTN3');
  await playStep(user, { title, do: [...way, slip], see: [] }, async () => {});
  const [typed, before] = [user.fields().map(({ value }) => value), textOf(user.host)];
  await user.enter();
  expect(user.foot()).toMatch(message);
  expect(user.highlighted()).toEqual([marked]);
  expect(user.fields().map(({ value }) => value)).toEqual(typed);
  expect(textOf(user.host)).toBe(before);
});

test('lower case is as good as upper case, except in text', async () => {
  const user = await editing('', 'work');
  await user.choose('Define Table');
  user.fill('Table', 'mine');
  user.fill('Source Table', 'customers');
  user.fill('Location', 'toydb.pub');
  await user.enter();
  await user.choose('Exit');
  await user.choose('Define Lines');
  await user.answer('p', 'h');
  user.fill({ field: 2 }, 'Page');
  user.fill('Item', 'page');
  await user.enter();
  const { tables, linesets } = stored(user.host);
  expect(tables).toMatchObject([{ name: 'MINE', sources: [{ name: 'CUSTOMERS', location: 'TOYDB.PUB' }] }]);
  expect(linesets.PH.lines).toMatchObject([{ text: 'Page', items: [{ item: 'PAGE', pos: 6 }] }]);
});

test('a wrong password is asked for again, and never shows', async () => {
  const user = await editing();
  user.fill('Report Specification Password', 'sesame');
  await user.enter();
  expect(user.screen()).not.toMatch(/sesame/i);
  await user.choose('Exit');
  await user.enter();
  await user.answer('BARLEY');
  user.sees('Password: for WORK', 'missing or wrong');
  expect(user.highlighted()).toHaveLength(1);
  expect(user.screen()).not.toContain('BARLEY');
  await user.answer('SESAME');
  user.sees('Define Report');
});

test('Exit in the middle of a prompt cancels it, and keeps the typing', async () => {
  const user = await running();
  user.fill('Report', 'FIRST');
  await user.choose('Add Report');
  await user.choose('Exit');
  user.sees('Report FIRST', 'Cancelled');
  expect(exists(user.host, 'FIRST')).toBe(false);

  await user.choose('Add Report');
  await user.answer('SOLUTN1');
  await user.choose('Define Table');
  user.fill('Table', 'OTHER');
  await user.enter();
  user.sees('Press ENTER to confirm renaming the table');
  await user.choose('Exit');
  user.sees('Define Table', 'Table OTHER');
  expect(stored(user.host, 'FIRST').tables[0].name).toBe('CUSTREP1-DATA');
});

test('at a prompt, Help keeps the question and any other key cancels it', async () => {
  const user = await running();
  user.fill('Report', 'FIRST');
  await user.choose('Add Report');
  user.type('SOLUTN1');
  await user.choose('Help');
  await user.choose('Exit HELP');
  await user.choose('Add Report');
  await user.choose('Define Table');
  await user.choose('Delete Table');
  await user.choose('Prev Table');
  user.sees('Cancelled');
  expect(stored(user.host, 'FIRST').tables).toHaveLength(1);
});

test.each(['PH', 'P\tH'])('a lineset can be typed as %j', async (keys) => {
  const user = await editing();
  await user.choose('Define Lines');
  for (const key of keys) key === '\t' ? user.press('Tab') : user.type(key);
  await user.enter();
  user.sees('Define Lines', 'Page Heading');
});

test('a screen is back on its first set of keys after one below it', async () => {
  const user = await running();
  await user.choose('Show Jobs');
  await user.choose('Exit');
  expect(user.labels()[3]).toBe('Request Report');
});

test('an item typed before there is a table says what to do first', async () => {
  const user = await editing();
  await playStep(user, { do: [...DETAIL, { fill: { Item: 'PRICE' } }, { press: 'Enter' }], see: ['no table yet'] });
  expect(user.highlighted()).toEqual(['PRICE']);
});

test('a page made too narrow for its lines is stored, with a word about them', async () => {
  const user = await editing('SOLUTN1');
  user.fill('Page Width', '40');
  await user.enter();
  expect(user.foot()).toMatch(/^Report modified, but .* the page has 40/);
});

test('leaving a screen without Enter says that the typing was not stored', async () => {
  const user = await editing();
  await user.choose('Define Table');
  user.fill('Source Table', 'ORDERS');
  await user.choose('Help');
  await user.choose('Exit HELP');
  user.sees('ORDERS');
  await user.choose('Exit');
  user.sees('was not stored');
});

test.each([
  ['NOSUCH', 'Modify Report', /no file NOSUCH/],
  ['SOLUTN1', 'Add Report', /already exists/],
  ['SOLUTN1', 'Request Report', /not an execution file/],
  ['SOLUTN1.BRWEXEC', 'Modify Report', /is an execution file/],
  ['MY-REPORT', 'Add Report', /1 to 8 letters/],
])('%s does not suit %s', async (name, key, message) => {
  const user = await running();
  user.fill('Report', name);
  await user.choose(key);
  expect(user.foot()).toMatch(message);
  expect(user.highlighted()).toEqual([name]);
});

test("a number's result length is kept as its width, and Define Table says how a password is kept", async () => {
  const user = await editing('SOLUTN3');
  await playStep(user, { title: 'width', do: TOUR['Layout Calc Item'], see: [] }, async () => {});
  user.fill('Result Length', '9');
  await user.enter();
  expect(stored(user.host).layoutItems).toContainEqual(expect.objectContaining({ type: 'N', length: 9 }));

  const other = await editing('SOLUTN3');
  const see = ['A password is stored as text, in backups too.'];
  await playStep(other, { title: 'password', do: TOUR['Define Table'], see }, async () => {});
});
