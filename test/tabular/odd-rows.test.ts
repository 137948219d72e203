import { expect, test } from 'vitest';
import { fullHost } from '../support/system.ts';
import { importSheet, load, unload } from './support.ts';

const WEIGHTS = 'Name,Weight,Day\n,kg,yyyy-mm-dd\nAnn,10.5,2024-03-04\nBob,20,2024-03-25\n';
const CLEAN = 'NAME,WEIGHT,DAY\nAnn,10.5,2024-03-04\nBob,20.0,2024-03-25\n';
const again = (host, content, options = {}) => importSheet(host, content, { replace: true, ...options });

test('a row of units is pointed out, and can be skipped', async () => {
  const host = await fullHost();
  expect(await again(host, WEIGHTS)).toMatch(/Row 2 may be units.* text of WEIGHT, DAY\..*--skip-row 2\./);
  const said = await again(host, WEIGHTS, { skipRow: [2] });
  expect(said).not.toContain('units');
  expect(said).toMatch(/WEIGHT +P16/);
  expect(await unload(host, 'SHEET SHEET')).toBe(CLEAN);
  await expect(load(host, 'SHEET SHEET', WEIGHTS)).rejects.toThrow(/--skip-row 2 leaves it out.\n2 faults/);
  expect((await load(host, 'SHEET SHEET', WEIGHTS, { skipRow: [2] })).rows).toBe(2);
  await expect(again(host, WEIGHTS, { skipRow: [9] })).rejects.toThrow('no row 9');
});

test('two rows of units are both named, and a word among numbers is not taken for a unit', async () => {
  const host = await fullHost();
  expect(await again(host, 'Stock\n\nName;Net\n;mass\n;[kg]\nAnn;1,5')).toContain('--skip-row 4 --skip-row 5');
  for (const content of ['A,B,C\nx,n/a,1\ny,2,3', 'A,B\nx,\ny,n/a\nz,1', 'A,B\nx,007\ny,1', 'A,B\nx,y\nz,w']) {
    expect(await again(host, content)).not.toContain('units');
  }
});

test('rows that are left out, or may count twice, get a note', async () => {
  const host = await fullHost();
  const cases = [
    ['Area,N\nEast,1\nEast Total,1\nWest,2', 'Row 3 is the first that starts like "East Total"'],
    ['Area,N\nEast,1\nTotal,1\nSource: ours,', '--skip-row 3'],
    ['Name\nAnn\nName\nBob', 'Row 3 repeats the headings'],
    ['First,Last\nAnn,Lee\nLast,First\nRay,Bob', 'Row 3 has the headings in another order'],
    ['# Name,City\nAnn,Rome\nBob,Oslo', 'Row 1 was left out as a title'],
  ];
  for (const [content, note] of cases) expect.soft(await again(host, content)).toContain(note);
});

test('no row or column is lost, and no cell is changed', async () => {
  const host = await fullHost();
  const cases = [
    ['Name:,City:\nAnn,Rome\nBob,Oslo', 'NAME,CITY\nAnn,Rome\nBob,Oslo\n'],
    ['N\n10\n""\n\n20', 'N\n10\n" "\n20\n'],
    ['K,N\na," 007"\nb,1', 'K,N\na," 007"\nb,1\n'],
    ['K,N\n"a\n",=""\nb,1', 'K,N\n"a\n",\nb,1\n'],
    ['IP,N\n192.168.100.200,1.234\n10.100.100.100,2.500', 'IP,N\n192.168.100.200,1.234\n10.100.100.100,2.500\n'],
    ['N\n1.1234567\n12345678901234567', 'N\n1.1234567\n12345678901234567\n'],
    ['N\n1E0\n2E00', 'N\n1E0\n2E00\n'],
    ['Price ($),Price (%)\n1,2', 'PRICE\n2\n', { ignore: ['Price ($)'] }],
  ];
  for (const [content, unloaded, options] of cases) {
    await again(host, content, options);
    expect.soft(await unload(host, 'SHEET SHEET')).toBe(unloaded);
  }
});

test('what would be lost or misread is refused', async () => {
  const host = await fullHost();
  await again(host, 'Name,N\nAnn,1');
  const sorted = 'Ann,1\nBob,2\nName,N\nZoe,3';
  await expect(load(host, 'SHEET SHEET', sorted)).rejects.toThrow(/row 1: this looks like data.*--header-row 3/);
  expect((await load(host, 'SHEET SHEET', sorted, { headerRow: 3 })).rows).toBe(1);
  await expect(again(host, 'Name,N,Note\nAnn,1,234,\nBob,2,\nCy,3,')).rejects.toThrow(/row 2.*4 cells, not 3/);
  await expect(again(host, 'Version;Net;Tax\n1.5;1,234;0,19')).rejects.toThrow(/"Net" may have either.*--decimal/);
});
