import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contentOf, storeContent } from '../../dictionary/content.ts';
import { DICTIONARY } from '../../dictionary/dictionaries.ts';
import { seeded } from '../support/seeded.ts';
import { fullHost, putText, succeedAsMgr } from '../support/system.ts';
import { asMgr, describeAs, importSheet, load, unload } from './support.ts';

const SHEET = `NAME,WHOLE,PRICE,RATIO,DUE,START
Ann,10,10.50,0.1234567,2024-03-04,00:00:00
Bob,,,,,
Cy,20,0.00,0,2024-03-25,16:22:00
`;
const ITEMS = ['WHOLE', 'PRICE', 'RATIO', 'DUE', 'START'];
const TABLE = 'tables: [{ name: T, sources: [{ name: SHEET, location: SHEET.PUB }] }]';
const listed = (names, rest = '') => names.map((item) => `{ item: ${item}${rest} }`).join();
const details = (...names) => `linesets: { D: { lines: [{ items: [${listed(names)}] }] } }`;

async function imported() {
  const host = await fullHost();
  await importSheet(host, SHEET);
  return host;
}

/** The report's lines, with one blank between words. */
async function run(host, specification: string) {
  await putText(host, 'REP', specification);
  const { printed } = await succeedAsMgr(host, 'BRWCOMP "REP,REP.BRWEXEC"\nBRWEXEC "REP.BRWEXEC"\nPURGE REP');
  return (printed.REP ?? '')
    .trim()
    .replace(/ +/g, ' ')
    .split(/\s*\n\s*/);
}

test('column calculations skip an empty cell, and count a zero', async () => {
  const host = await imported();
  const line = (calc, names) => `{ items: [${listed(names, `, colCalc: ${calc}`)}] }`;
  const lines = [line('AVG', ['WHOLE', 'PRICE']), line('MIN', ['WHOLE', 'DUE']), line('COUNT', ITEMS)];
  const [average, ...others] = await run(host, `${TABLE}\nlinesets: { RF: { lines: [${lines}] } }`);
  expect(average.split(' ').map(Number)).toEqual([15, 5.25]);
  expect(others).toEqual(['10 03/04/24', '2 2 2 2 2']);
});

test.each(ITEMS)('an empty %s sorts last, and is selected as NO_VALUE', async (item) => {
  const host = await imported();
  expect((await run(host, `${TABLE}\nsorts: [{ item: ${item} }]\n${details('NAME', item)}`)).at(-1)).toBe('Bob');
  const selecting = TABLE.replace('name: T,', `name: T, condition: ${item} = NO_VALUE,`);
  expect(await run(host, `${selecting}\n${details('NAME')}`)).toEqual(['Bob']);
});

test('a formula passes NO_VALUE on, and a comparison does not take it for zero', async () => {
  const host = await imported();
  const table = TABLE.replace('name: T,', 'name: T, items: [{ name: MORE, type: I, formula: WHOLE + 1 }],');
  expect(await run(host, `${table}\n${details('NAME', 'MORE')}`)).toEqual(['Ann 11', 'Bob', 'Cy 21']);
  expect(await run(host, `${TABLE.replace('name: T,', 'name: T, condition: PRICE < 1,')}\n${details('NAME')}`)).toEqual(
    ['Cy'],
  );
});

test('empty cells stay empty through load, unload and another import', async () => {
  const host = await fullHost();
  await importSheet(host, SHEET.replace('Bob,,,,,\n', ''));
  await load(host, 'SHEET SHEET', 'NAME,WHOLE,PRICE\nDi,," "\n," ",');
  const unloaded = await unload(host, 'SHEET SHEET');
  expect(unloaded).toBe(`${SHEET.replace('Bob,,,,,\n', '')}Di,,,,,\n" ",,,,,\n`);
  await importSheet(host, unloaded, { as: 'AGAIN' });
  expect(await unload(host, 'AGAIN AGAIN')).toBe(unloaded);
  await expect(load(host, 'SHEET SHEET', 'WHOLE\n2147483647')).rejects.toThrow('row 2, column 1');
});

test('output files keep NO_VALUE', async () => {
  const host = await imported();
  const write = (output) =>
    run(host, `${TABLE}\nlinesets: { D: { output: { ${output}, items: [${listed(['NAME', ...ITEMS])}] } } }`);
  const print = async (file) => (await succeedAsMgr(host, `PRINT ${file}`)).transcript;
  await write('file: COPY, type: DF, format: SHEET');
  expect(await unload(host, 'COPY SHEET')).toBe(SHEET);
  await write('file: CSV, type: CSV');
  expect(await print('CSV')).toContain('Bob,,,,,');
  await write('file: JSON, type: JSONL');
  expect(await print('JSON')).toContain('"Bob","WHOLE":null,"PRICE":null,"RATIO":null,"DUE":null,"START":null');
  await write('file: DIF, type: DIF');
  expect((await print('DIF')).match(/^NA\b/gm)).toHaveLength(3);
  await write('file: IRF, type: IRF');
  const again = `tables: [{ name: T, sources: [{ name: IRF, location: ">IRF.PUB" }] }]`;
  const counts = `linesets: { RF: { lines: [{ items: [${listed(ITEMS, ', colCalc: COUNT')}] }] } }`;
  expect(await run(host, `${again}\n${counts}`)).toEqual(['2 2 2 2 2']);
});

test.each([
  ['J2', 'I,1,4'],
  ['P8 DECIMALS 2', 'P,1,4'],
  ['Z4', 'N,1,4'],
])('a nullable %s key joins NO_VALUE to NO_VALUE and zero to zero, by key or not', async (type, key) => {
  const host = await fullHost();
  await importSheet(host, 'NAME,CODE\nAnn,0\nBob,\nCy,7');
  await succeedAsMgr(host, `BUILD KEYED;REC=-8,,F,BINARY;KSAMXL;KEY=(${key})`);
  await describeAs(
    host,
    `FILE KEYED TYPE KSAM ELEMENT NO TYPE ${type} NULLABLE ELEMENT WORD TYPE X4 RECORD KEYED OF KEYED ITEM NO KEY ITEM WORD`,
  );
  await load(host, 'KEYED KEYED', 'NO,WORD\n,none\n7,some\n0,zero');
  expect(await unload(host, 'KEYED KEYED')).toMatch(/^NO,WORD\n0[.0]*,zero\n7[.0]*,some\n,none\n$/);
  for (const access of [', key: NO', '']) {
    const sources = `{ name: SHEET, location: SHEET.PUB }, { name: KEYED, location: KEYED.PUB${access} }`;
    const table = `tables: [{ name: T, sources: [${sources}], relations: [[SHEET.CODE, KEYED.NO]] }]`;
    expect(await run(host, `${table}\n${details('NAME', 'WORD')}`)).toEqual(['Ann zero', 'Bob none', 'Cy some']);
  }
});

test('only a type with bytes to spare can be nullable, and BRWDLIST shows which are', async () => {
  const host = await imported();
  expect((await succeedAsMgr(host, 'RUN BRWDLIST.PUB.SYS\nPRINT RPRINT')).transcript).toMatch(
    /PRICE .*DECIMALS 2 NULLABLE/,
  );
  await expect(describeAs(host, 'ELEMENT N TYPE I2 NULLABLE')).rejects.toThrow('NULLABLE needs type Z, P, J or E');
});

test('a file imported without NULLABLE keeps its zeros, and a load that adds more says so', async () => {
  const host = await fullHost();
  await importSheet(host, 'NAME,N\nAnn,0');
  await asMgr(host, async (process) => {
    const name = process.files.name('BRWDIC');
    const described = (await contentOf(process, process.files.existing(name), DICTIONARY)).toString();
    const earlier = described.replaceAll(',"nullable":true', '').replace('"version":2', '"version":1');
    return storeContent(process, name, DICTIONARY, Buffer.from(earlier));
  });
  expect((await load(host, 'SHEET SHEET', 'NAME,N\nBob,')).notes.join()).toContain('Empty cells of N were stored as 0');
  expect(await unload(host, 'SHEET SHEET')).toBe('NAME,N\nAnn,0\nBob,0\n');
});

test('any numbers, with gaps among them, come back as they went in', async () => {
  const host = await fullHost();
  const number = (digits: number, places: number) =>
    fc.stringMatching(new RegExp(`^(-?[1-9]\\d{0,${digits - 1}}${places ? `(\\.\\d{1,${places}})?` : ''}|0|)$`));
  const rows = fc.sample(fc.tuple(number(9, 0), number(13, 0), number(9, 6), number(5, 10)), seeded(300));
  await importSheet(host, ['K,A,B,C,D', ...rows.map((row) => `k,${row}`)].join('\n'));
  const values = (cells) => cells.map((cell) => (cell === '' ? null : Number(cell)));
  const unloaded = parse(await unload(host, 'SHEET SHEET')).slice(1);
  expect(unloaded.map((cells) => values(cells.slice(1)))).toEqual(rows.map(values));
});
