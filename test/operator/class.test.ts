// hp3000 class and hp3000 lesson, through the built command.
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/host.ts';
import { hp3000, serveHp3000, startHp3000 } from '../support/system.ts';

const rowsOf = ({ stdout }) => parse(stdout, { columns: true });
const ROSTER = 'Name;Email\r\n"Núñez, José";j@x\r\n=1+1;e@x\r\n李明;l@x\r\n';

test('a class is made and looked after through a running server', async () => {
  const data = scratchFolder();
  await serveHp3000(data);
  const run = (line: string, input?: string) => hp3000(data, line.split(' '), { input });
  const slips = rowsOf(await run('class create Spring-26 --roster -', ROSTER));
  expect(slips.map(({ student }) => student)).toEqual(['Núñez, José', "'=1+1", '李明']);
  expect(slips[2].logon).toMatch(/^MGR\.SPRIN003\/[A-Z][A-Z0-9]{7}$/);
  expect(await run('class create spring-26 --size 1')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/exists already/),
  });
  const [late] = rowsOf(await run('class add spring-26 Ada'));

  expect((await run('class give SPRIN001 - NOTES', 'mine\n')).status).toBe(0);
  const gift = await run('class give SPRING-26 - NOTES', 'for all\n');
  expect([gift.status, gift.stderr]).toEqual([1, expect.stringMatching(/SPRIN001: .*left alone.*\nGiven to 3 of 4/)]);
  expect((await run(`get NOTES --logon ${late.logon}`)).stdout).toBe('for all\n');

  expect((await run('class reset SPRIN004')).status).toBe(2);
  expect((await run('class reset SPRIN004 --yes')).status).toBe(0);
  expect((await run(`get NOTES --logon ${late.logon}`)).stderr).toMatch(/no file NOTES/);
  const [renewed] = rowsOf(await run('class password SPRIN001'));
  expect((await run(`get NOTES --logon ${renewed.logon}`)).stdout).toBe('mine\n');

  await run('class remove SPRIN002 --yes');
  expect(rowsOf(await run('class list')).map(({ account }) => account)).toEqual(['SPRIN001', 'SPRIN003', 'SPRIN004']);
  expect(rowsOf(await run('class results SPRING-26'))[2]).toMatchObject({
    student: 'Ada',
    'lesson2 exercises (of 13)': '0',
  });
});

test('wrong usage has the status 2, and touches nothing', async () => {
  const data = scratchFolder();
  for (const line of [
    'create A',
    'create A --size 0',
    'create A --size 2 --roster x',
    'add A Ada --size 1',
    'remove A',
  ]) {
    expect((await hp3000(data, ['class', ...line.split(' ')])).status, line).toBe(2);
  }
  expect(readdirSync(data)).toEqual([]);
});

test('a kill leaves no part of a class', async () => {
  const data = scratchFolder();
  await hp3000(data, ['class', 'list']);
  const child = startHp3000(data, ['class', 'create', 'LAB', '--size', '100']);
  const scratch = () => readdirSync(join(data, 'disc', 'scratch'));
  await expect.poll(scratch).not.toEqual([]);
  child.kill('SIGKILL');
  await once(child, 'exit');
  expect(rowsOf(await hp3000(data, ['class', 'create', 'LAB', '--size', '1']))[0].logon).toMatch(/^MGR\.LAB001\//);
  expect(scratch()).toEqual([]);
});

test("the manual's example lesson can be added, printed and removed, and a fault is named by its line", async () => {
  const data = scratchFolder();
  const example = /```yaml\n(.*?)```/s.exec(readFileSync('docs/reference/lessons.md', 'utf8'))[1];
  const lesson = (line: string, input?: string) => hp3000(data, ['lesson', ...line.split(' ')], { input });
  const lineOf = (text: string) => example.split('\n').findIndex((line) => line.includes(text)) + 1;
  for (const [right, wrong, message] of [
    ['choose:', 'chose:', 'did you mean choose'],
    ['- exercise: 1', '- exercise: 7', 'must be from 1 to 1'],
    ['sources:', 'sauces:', 'did you mean sources'],
  ]) {
    const { status, stderr } = await lesson('add -', example.replace(right, wrong));
    expect([status, stderr]).toEqual([1, expect.stringMatching(`standard input, line ${lineOf(right)}: .*${message}`)]);
  }
  expect((await lesson('add -', example)).status).toBe(0);
  expect((await lesson('list')).stdout).toMatch(/\nstock +Homework: The stock list\n$/);
  expect((await lesson('print stock')).stdout).toContain('Choose *Add Report*.');
  expect((await lesson('remove stock')).status).toBe(0);
  expect((await lesson('remove lesson1')).stderr).toMatch(/comes with the system/);
});
