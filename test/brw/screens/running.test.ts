// Compiling, requesting and reviewing, and the programs BRWSTART and BRWSETUP.
import { describe, expect, test } from 'vitest';
import { MANAGER_PASSWORD } from '../../support/host.ts';
import { playStep } from '../../support/lessons.ts';
import { editing, exists, jobsDone, running, save, stored, textOf, tray } from './support.ts';
import { TOUR } from './tour.ts';

const ENTER = { press: 'Enter' };
const START = [{ choose: 'Start Report' }, ENTER, { wait: 'job' }];
const does = (user, ...actions) =>
  playStep(user, { title: '', do: actions.flat(), see: [] }, () => jobsDone(user.host));
const lastPrinted = async (user, name: string) =>
  (await tray(user.host)).findLast(({ designator }) => designator === name);

describe('Compile Report', () => {
  test('shows the errors of an unfinished report, prints them, and makes no file', async () => {
    const user = await editing();
    await does(
      user,
      { choose: 'Exit' },
      { choose: 'Compile Report' },
      { fill: { 'Report Execution File': 'RUN' } },
      ENTER,
    );
    user.sees('Report not compiled: 1 error', 'The report has no table');
    expect(exists(user.host, 'RUN')).toBe(false);
    await user.choose('Print Complist');
    expect((await lastPrinted(user, 'WORK')).text).toContain('The report has no table');
  });

  test('replaces an execution file only when told to, and no other file at all', async () => {
    const user = await running('BRW "SOLUTN1"');
    await does(user, { choose: 'Compile Report' }, { fill: { 'Report Execution File': 'SOLUTN1' } }, ENTER);
    user.sees('will not be replaced');
    await does(user, { fill: { 'Report Execution File': 'SOLUTN1.BRWEXEC' } }, ENTER);
    user.sees('Press ENTER to confirm replacing the execution file');
    await user.enter();
    user.sees('Report compiled');
  });

  test("its password is asked of a request, and stays out of the job's listing", async () => {
    const user = await running('BRW "SOLUTN1"');
    await does(
      user,
      { choose: 'Compile Report' },
      { fill: { 'Report Execution File': 'RUN', Password: 'HUSH' } },
      ENTER,
    );
    await does(user, { choose: 'Exit' }, { fill: { Report: 'RUN' } }, ENTER, { answer: ['HUSH'] }, START);
    expect((await lastPrinted(user, 'RUN')).text).toContain('1547.60');
    expect((await lastPrinted(user, '$STDLIST')).text).not.toContain('HUSH');
  });
});

describe('Request Report', () => {
  test('does not let a frozen value or setting be typed over', async () => {
    const user = await editing('SOLUTN3');
    await does(
      user,
      TOUR['Define Selection'],
      { row: 2, fill: { 'Default Values': 'EASTERN', '*/R': '*' } },
      { fill: { Copies: '2' } },
    );
    user.press('Tab');
    user.type('*');
    await does(user, ENTER, { choose: 'Exit' }, { choose: 'Exit' }, { choose: 'Compile Report' });
    await does(user, { fill: { 'Selection Set': 'SALES-MANAGERS', 'Report Execution File': 'EAST' } }, ENTER);
    await does(user, { choose: 'Exit' }, { fill: { Report: 'EAST' } }, ENTER);
    user.sees('AREA EASTERN *', 'Copies 2 *');
    expect(user.fields().filter(({ value }) => ['EASTERN', '2'].includes(value))).toEqual([]);
    await does(user, START);
    expect(await lastPrinted(user, 'EAST')).toMatchObject({
      copies: 2,
      text: expect.stringContaining('in Area EASTERN'),
    });
  });

  test('a typed value stays a value in the job', async () => {
    const user = await running('BRWSTART "SOL3SMN.BRWEXEC"');
    await does(user, { beside: 'AREA', fill: { Values: '"!EOJ {$"' } }, START);
    expect((await lastPrinted(user, 'SOL3SMN')).text).toContain('in Area !EOJ {$');
  });

  test('schedules the job, which Show Jobs then lists', async () => {
    const user = await running('BRWSTART "SOLUTN1.BRWEXEC"');
    await does(user, { fill: { Scheduled: 'tonight' } }, ENTER);
    expect(user.highlighted()).toEqual(['tonight']);
    await does(user, { fill: { Scheduled: 'at=23:00' } }, { choose: 'Start Report' }, ENTER, { choose: 'Show Jobs' });
    expect(user.screen()).toMatch(/#J\d+ +SCHED.*SOLUTN1,MGR.ITF3000/);
  });

  test("asks for another logon's password, and again if it is wrong", async () => {
    const user = await running('BRWSTART "SOLUTN1.BRWEXEC"');
    await does(user, { choose: 'Start Report' }, { answer: ['NOBODY'] });
    expect(user.highlighted()).toEqual(['NOBODY']);
    await does(user, { answer: ['MANAGER', 'PUB', 'SYS'] }, { answer: ['GUESS'] });
    expect(user.foot()).toMatch(/User password.*PASSWORD/);
    await user.answer(MANAGER_PASSWORD);
    user.sees('Job streamed');
    await jobsDone(user.host);
  });

  test('refuses a DISC file that exists', async () => {
    const user = await running('BRWSTART "SOLUTN1.BRWEXEC"');
    await does(user, { fill: { 'Print Device': 'DISC' } }, { choose: 'Start Report' });
    expect(user.highlighted()).toEqual(['SOLUTN1']);
    user.sees('already exists');
  });
});

describe('Online Review', () => {
  test('jumps to a page, and prints the file', async () => {
    const user = await running('BRWSTART "SOLUTN2.BRWONLNE",2');
    await does(user, { fill: { Page: '3' } }, ENTER);
    user.sees('Sales Area: SOUTHERN');
    await does(user, { fill: { Page: '6' } }, ENTER);
    user.sees('no page 6');
    await does(user, { fill: { Page: '5' } }, { choose: 'Print Report' });
    expect((await lastPrinted(user, 'SOLUTN2')).pages).toBe(5);
  });

  test('pages through a file that is too long to hold', async () => {
    const user = await running('BRWSTART');
    await save(user.host, 'LONG', Array.from({ length: 250 }, (_, page) => `\fSheet ${page + 1}`).join('\n'));
    await does(user, { fill: { Report: 'LONG' } }, ENTER, { fill: { Page: '100' } }, ENTER, { choose: 'Next Page' });
    user.sees('Sheet 101');
    await user.choose('Prev Page');
    user.sees('Sheet 100');
  });
});

describe('Select Report', () => {
  test('takes a name from Show Files, lists that report and deletes it', async () => {
    const user = await running();
    await does(user, { choose: 'Show Files' }, { fill: { 'File Set': 'SOLUTN#', Group: 'BRWSPEC' } }, ENTER);
    user.sees('SOLUTN2 Specification Customer Details Report: Tutorial Lesson 3', '3 files');
    await does(user, { beside: 'SOLUTN2', fill: { Mark: 'x' } }, ENTER, { choose: 'List Report' });
    expect((await lastPrinted(user, 'SOLUTN2')).text).toContain('MONTH_OF');
    await does(user, { choose: 'Delete Report' }, ENTER);
    expect(exists(user.host, 'SOLUTN2')).toBe(false);
  });

  test('runs an MPE command on a plain screen, and comes back', async () => {
    const user = await running('BRWXL');
    await does(user, { choose: 'MPE Command' }, { answer: ['LISTF'] });
    user.sees('SOLUTN3', 'Press Return');
    await user.hit('Return');
    user.sees('Select Report', 'MPE Command');
  });

  test('cannot change reports in BRWSTART', async () => {
    const user = await running('BRWSTART');
    expect(user.labels().slice(0, 6)).toEqual(['Request Report', 'Review Report', 'Show Jobs', 'Show Files', '', '']);
  });
});

test('BRWSETUP checks and stores the settings that new reports start from', async () => {
  const user = await running('BRWSETUP');
  await does(user, { fill: { 'Page Length': '66', 'Date Order': 'YDM' } }, ENTER);
  expect(user.highlighted()).toEqual(['YDM']);
  await does(user, { fill: { 'Date Order': 'dmy' } }, ENTER);
  expect(textOf(user.host, 'BRWCONF')).toMatch(/DATE-ORDER +DMY/);
  await editing('', 'WORK', user.host);
  expect(stored(user.host).page.length).toBe(66);
});
