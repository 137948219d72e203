// What the screens store, and what they leave alone.
import { describe, expect, test } from 'vitest';
import { playStep } from '../../support/lessons.ts';
import { editing, jobsDone, running, save, stored, textOf, tutorialHost } from './support.ts';
import { TOUR } from './tour.ts';

const ENTER = { press: 'Enter' };
const DETAIL = [{ choose: 'Define Lines' }, { answer: ['D'] }];
const does = (user, ...actions) =>
  playStep(user, { title: '', do: actions.flat(), see: [] }, () => jobsDone(user.host));

async function after(original: string, ...actions) {
  const user = await editing(original);
  await does(user, ...actions);
  return Object.assign(user, { report: () => stored(user.host) });
}

describe('a specification', () => {
  test('from a text editor opens, unfinished as it is, and keeps its comments', async () => {
    const host = await tutorialHost();
    await save(host, 'MINE', '# Mine\ndescription: Old # why\nsorts:\n  - { item: GONE } # dangling\n');
    const user = await running('BRW "MINE"', host);
    await does(user, ENTER, { fill: { 'Report Description': 'a: "b" # c' } }, ENTER, { choose: 'Define Breaks' });
    expect(user.highlighted()).toEqual(['GONE']);
    expect(textOf(host, 'MINE')).toMatch(/# Mine.*# why.*# dangling/s);
    expect(stored(host, 'MINE').description).toBe('a: "b" # c');
  });

  test('is left as it was by Enter on any screen', async () => {
    const host = await tutorialHost();
    for (const [index, way] of Object.values(TOUR).slice(1, -6).entries()) {
      const user = await editing('SOLUTN3', `W${index}`, host);
      await does(user, way, ENTER);
      expect(stored(host, `W${index}`), user.screen()).toEqual(stored(host, 'SOLUTN3'));
    }
  });

  test('has one user at a time, and a dropped line loses nothing', async () => {
    const first = await after('', { fill: { 'Report Description': 'Stored at once' } }, ENTER);
    const second = await running('BRW "WORK"', first.host);
    await second.enter();
    second.sees(`in use by MGR.ITF3000 (${first.line.logon.id})`);
    first.line.disconnect();
    await first.line.closed;
    await second.enter();
    second.sees('Define Report', 'Stored at once');
  });

  test('has its password as its lockword, until the stars are blanked', async () => {
    const password = (text: string) => [{ fill: { 'Report Specification Password': text } }, ENTER];
    const user = await after('', password('OPEN'), ENTER);
    const other = await running('PRINT WORK/WRONG', user.host);
    other.sees('LOCKWORD VIOLATION');
    await other.command('PRINT WORK/OPEN');
    other.sees('format: 1');
    await does(user, password(''));
    await other.command('PRINT WORK');
    expect(other.screen()).not.toContain('LOCKWORD:');
  });

  test('that is frozen can be copied but not opened', async () => {
    const user = await running('BRWCOPY "SOLUTN1,ICE,FREEZE"');
    await does(user, { command: 'BRW "ICE"' }, ENTER);
    user.sees('is frozen');
    await does(user, { fill: { Report: 'THAWED' } }, { choose: 'Add Report' }, { answer: ['ICE'] });
    user.sees('Report created');
  });

  test('comes back after Break and RESUME, and is let go by ABORT', async () => {
    const user = await after('SOLUTN1', { choose: 'Define Table' }, { press: 'Break' });
    expect(user.status().blockMode).toBe(false);
    await user.command('RESUME');
    user.sees('Define Table', 'CUSTREP1-DATA', 'Add Table');
    await does(user, { press: 'Break' }, { command: 'ABORT' });
    expect(user.status().blockMode).toBe(false);
    const other = await running('BRW "WORK"', user.host);
    await other.enter();
    other.sees('Define Report');
  });
});

describe('tables', () => {
  test('a renamed table is renamed wherever it is a source', async () => {
    const user = await after('SOLUTN3', TOUR['Define Table'], { fill: { Table: 'LINES' } }, ENTER, ENTER);
    expect(user.report().tables[1]).toMatchObject({
      sources: [{ name: 'CUSTOMERS' }, { name: 'LINES' }],
      openJoin: 'LINES',
      relations: [['CUSTOMERS.CUSTOMER-NO', 'LINES.CUSTOMER-NO']],
    });
  });

  test('the key that raised a prompt confirms it', async () => {
    const user = await after('SOLUTN1', { choose: 'Define Table' }, { choose: 'Delete Table' });
    user.sees('Confirm deletion of table CUSTREP1-DATA');
    await user.choose('Delete Table');
    expect(user.report().tables).toEqual([]);
  });

  test('an alias lets both items of one name out', async () => {
    const stock = { beside: 'QUANTITY', fill: { Project: 'X', 'Alias Name': 'stock' } };
    const user = await after('SOLUTN3', TOUR['Define Table'], { choose: 'Project Items' }, stock, ENTER);
    expect(user.report().tables[0].projection).toContainEqual({
      item: 'PRODUCTS.QUANTITY',
      alias: 'STOCK',
      precision: '',
    });
  });

  test('a calculated item can call a function of its table', async () => {
    const user = await after(
      'SOLUTN1',
      TOUR['Table Function'],
      { fill: { Function: 'TWICE', Argument: 'N' } },
      [{ choose: 'Define Formula' }, { formula: 'N * 2' }, ENTER, { choose: 'Exit' }, { choose: 'Exit' }],
      [{ choose: 'Table CalcItem' }, { fill: { Item: 'DOUBLE' } }, ENTER],
      [{ choose: 'Define Formula' }, { formula: 'TWICE (TURNOVER-MTD)' }, ENTER],
    );
    user.sees('Formula added');
    expect(user.report().tables[0]).toMatchObject({
      functions: [{ name: 'TWICE', arguments: [{ name: 'N', type: 'N' }], formula: 'N * 2' }],
      items: [{ name: 'DOUBLE', formula: 'TWICE (TURNOVER-MTD)' }],
    });
  });
});

describe('formulas', () => {
  test('Exit Save keeps a faulty one, which is marked again on return; Exit drops it', async () => {
    const user = await after('SOLUTN3', TOUR['Layout Calc Item Formula']);
    expect(user.labels()).not.toContain('Exit Save');
    await does(user, { formula: 'PRICE * COST' }, ENTER, { choose: 'Exit' });
    expect(user.report().layoutItems[0].formula).toBe('PRICE * QUANTITY');
    await does(user, { choose: 'Define Formula' }, { formula: 'PRICE * COST' }, ENTER, { choose: 'Exit Save' });
    await user.choose('Define Formula');
    expect(user.highlighted()).toEqual(['COST']);
  });

  test('a word may run over the end of a row, and an error on page 2 is shown there', async () => {
    const user = await after('SOLUTN3', TOUR['Layout Calc Item Formula']);
    user.type(`${'PRICE *'.padEnd(74)}QUANTITY`);
    await does(user, { choose: 'Next Page' }, { formula: '+ OOPS' }, { choose: 'Prev Page' }, ENTER);
    user.sees('Page 2');
    expect(user.highlighted()).toEqual(['OOPS']);
  });
});

describe('breaks', () => {
  test("the Tutorial's keys lead from one sort to the next", async () => {
    const user = await after('', { choose: 'Define Table' });
    await does(user, { fill: { Table: 'T', 'Source Table': 'CUSTOMERS', Location: 'TOYDB.PUB' } }, ENTER);
    await does(user, { choose: 'Exit' }, { choose: 'Define Breaks' });
    user.type('SALES-AREA');
    user.press('Tab');
    user.type('1A');
    user.press('Down');
    user.press('BackTab');
    user.type('CUSTOMER-NO');
    user.press('Tab');
    user.type('2D');
    await user.enter();
    expect(user.report().sorts).toMatchObject([{ item: 'SALES-AREA' }, { item: 'CUSTOMER-NO', order: 'D' }]);
  });

  test('headings and footings follow their sort to another level', async () => {
    const level = (row: number, text: string) => ({ row, fill: { 'Sort Level and Order': text } });
    const user = await after('SOLUTN1', { choose: 'Define Breaks' }, level(1, '2A'), level(2, '1A'), ENTER);
    expect(Object.keys(user.report().linesets)).toEqual(['PH', '2H', 'D', '2F', 'RF']);
    await does(user, { row: 2, fill: { 'Sort and Break on Item': '' } }, ENTER);
    user.sees('confirm deleting the heading and footing for SALES-AREA');
    await user.enter();
    expect(Object.keys(user.report().linesets)).toEqual(['PH', 'D', 'RF']);
  });
});

describe('lines', () => {
  const texts = (user, code: string) => user.report().linesets[code].lines.map(({ text }) => text.slice(0, 9));

  test('move with their items and conditions', async () => {
    const user = await after(
      'SOLUTN3',
      { choose: 'Define Lines' },
      { answer: ['2', 'H'] },
      { choose: 'Move Lines' },
      { answer: ['4', '5', '1'] },
    );
    expect(texts(user, '2H')).toEqual(['Order No.', '---------', 'Customer:', '---------', '', '*********']);
    expect(user.report().linesets['2H'].lines).toMatchObject([
      { suppress: 'ORDER-NO = NO_VALUE' },
      {},
      { items: [{}, {}] },
      {},
      {},
      {},
    ]);
  });

  test('can be typed on beyond column 75', async () => {
    const user = await after(
      'SOLUTN1',
      { choose: 'Define Lines' },
      { answer: ['P', 'H'] },
      { choose: 'Scroll --->' },
      { overtype: { 40: 'far' } },
      ENTER,
    );
    expect(user.report().linesets.PH.lines[0].text).toMatch(/^Page:.{53}Date: {36}far$/);
  });

  test('can have more items than the screen has rows', async () => {
    const item = (row: number) => ({ row, fill: { Item: 'PAGE', Pos: '>', Line: '2' } });
    const user = await after('SOLUTN3', DETAIL, [6, 7, 8].map(item), { choose: 'Next Items' }, item(1), ENTER);
    expect(user.report().linesets.D.lines[1].items.map(({ pos }) => pos)).toEqual([1, 11, 21, 31]);
  });
});

test("Review Layout marks each line with HP's code for its lineset", async () => {
  const user = await editing('SOLUTN1');
  await user.choose('Review Layout');
  user.sees('PH 1 Page:', 'BH1 1 Customer Details for Sales Area', 'BF1 1 Total Sales');
});

test('More Sorts turns to the last three sorts, and back', async () => {
  const user = await editing('SOLUTN1');
  await user.choose('Define Breaks');
  expect(user.labels().slice(0, 5)).toEqual(['Suppress Lineset', 'More Sorts', 'Define Lines', '', 'Review Layout']);
  await user.choose('More Sorts');
  user.sees('Sorts 7 to 9');
  await user.choose('More Sorts');
  user.sees('Sorts 1 to 6');
});

test('an output file is defined on its screen, and written by the run', async () => {
  const user = await after(
    'SOLUTN1',
    TOUR['Output File'],
    { fill: { File: 'SALES', Type: 'csv', Item: 'customer-no', 'Name in File': 'who' } },
    { row: 2, fill: { Item: 'TURNOVER-MTD' } },
    [ENTER, { choose: 'Exit' }, { choose: 'Exit' }, { choose: 'Exit' }, { choose: 'Compile Report' }],
    [{ fill: { 'Report Execution File': 'RUN' } }, ENTER, { choose: 'Exit' }, { fill: { Report: 'RUN' } }, ENTER],
    [{ choose: 'Start Report' }, ENTER, { wait: 'job' }],
  );
  expect(textOf(user.host, 'SALES')).toMatch(/^WHO,TURNOVER-MTD\n000004,12.50\n/);
});
