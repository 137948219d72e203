import { expect, onTestFinished, test, vi } from 'vitest';
import { reservedWords } from '../../brw/data.ts';
import { Store } from '../../store/store.ts';
import { fileNameFor, itemNames } from '../../tabular/guess.ts';
import { fullHost, putText, succeedAsMgr } from '../support/system.ts';
import { asMgr, importSheet, load, unload } from './support.ts';

const SALES = `Verkäufe 2024;;;
Stand:;31.12.2024;;

Kunde;PLZ;Date;Betrag (€)
"Müller
Söhne";01067;04.03.2024;1.234,50 €
Zoë;80331;25.03.2024;-12,00 €
`;

const REPORT = `tables: [{ name: T, sources: [{ name: SALES, location: SALES.PUB }] }]
sorts: [{ item: DATE-1, order: D }]
linesets:
  D: { lines: [{ items: [{ item: KUNDE }, { item: PLZ }, { item: DATE-1 }, { item: BETRAG }] }] }
  RF: { lines: [{ items: [{ item: BETRAG, colCalc: TOTAL }] }] }
`;

test('an imported file can be reported on, even after BRWGEND has run on the old source', async () => {
  const host = await fullHost();
  expect(await importSheet(host, SALES, {}, 'in/sales.csv')).toMatch(/Source Table +SALES\n +Location +SALES.PUB/);
  await putText(host, 'REP', REPORT);
  const { transcript, printed } = await succeedAsMgr(
    host,
    `RUN BRWGEND.PUB.SYS;INFO="BRWDICSC"
     RUN BRWCOMP.PUB.SYS;INFO="REP,REP.BRWEXEC"
     RUN BRWEXEC.PUB.SYS;INFO="REP.BRWEXEC"`,
  );
  expect(transcript).toContain('The imported file SALES keeps its description');
  expect(
    printed.REP.trim()
      .split(/\s*\n\s*/)
      .map((line) => line.replace(/ +/g, ' ')),
  ).toEqual(['Zoë 80331 03/25/24 -12.00', 'Müller Söhne 01067 03/04/24 1234.50', '1222.50']);
  await load(host, 'SALES SALES', 'KUNDE,BETRAG\nMore,1');
  const purged = await succeedAsMgr(host, 'PURGE SALES\nRUN BRWGEND.PUB.SYS;INFO="BRWDICSC"');
  expect(purged.transcript).not.toContain('imported');
});

test('each column gets the item that changes none of its cells', async () => {
  const host = await fullHost();
  const columns = [
    [['1', '-20'], 'J2 +whole', '1 -20'],
    [['1', ''], 'J2 .*NO_VALUE for 1 empty cell', '1 '],
    [['1234567890123', '1'], 'P14', '1234567890123 1'],
    [['4111111111111111', '1'], 'X16 .*no number item', '4111111111111111 1'],
    [['0.5', '$1,200.25'], 'P16 .*in \\$', '0.50 1200.25'],
    [['0.123456789', '1E-9'], 'E4', '0.123456789 1E-9'],
    [['12', '007'], 'X3 .*keep "007"', '12 007'],
    [['+4930123456', '1'], 'X11', "'+4930123456 1"],
    [['12E3', '1'], 'X4', '12E3 1'],
    [['1', 'n/a'], 'X3 .*row 3 has "n/a"', '1 n/a'],
    [['12/31/1899', ''], 'X8 +date', '1899-12-31 '],
    [['2024-03-04 10:30', ''], 'X16 +text', '2024-03-04 10:30 '],
    [['9:05', '4:22 PM'], 'X6 +time', '09:05:00 16:22:00'],
    [['$ -  ', '($3.50)'], 'P16', '0.00 -3.50'],
    [['1 234,50 kr.', '-2,00 kr.'], 'P16 .*in kr', '1234.50 -2.00'],
    [['', ''], 'X1', ' '],
  ];
  for (const [cells, said, unloaded] of columns) {
    const content = ['Key,Value', ...cells.map((cell) => `k,"${cell}"`)].join('\n');
    expect.soft(await importSheet(host, content, { replace: true })).toMatch(new RegExp(`VALUE +${said}`));
    const lines = (await unload(host, 'SHEET SHEET')).split('\n').slice(1, -1);
    expect.soft(lines.map((line) => line.slice(2)).join(' ')).toBe(unloaded);
  }
});

test('awkward headings get names, and dates that need no order get no note', async () => {
  const host = await fullHost();
  const said = await importSheet(host, ',Beløb,Paid,Note\n0,5,Jan 5 2024\n1,6,6 Sept 2024,x\n');
  expect(said).not.toContain('day, month');
  expect(await unload(host, 'SHEET SHEET')).toBe('ROW-LABEL,BELOB,PAID,NOTE\n0,5,2024-01-05,\n1,6,2024-09-06,x\n');
});

test('what it cannot settle or must not overwrite is refused, and nothing is made', async () => {
  const host = await fullHost();
  const refusals = [
    ['Day,N\n03/04/2024,1', {}, '--date-order'],
    ['Key,N\nk,"1,234"', {}, '--decimal'],
    ['k,1.5\nl,2', {}, 'looks like data'],
    ['A,B\n', {}, 'no rows'],
    [`A\n${'x'.repeat(256)}`, {}, 'row 2, column 1 (A)'],
    ['A\nx', { as: 'REPORTS' }, '--replace'],
    ['A\nx', { as: 'BRWDIC', replace: true }, 'not a plain file'],
    ['A\nx', { as: 'X.PUB.SYS' }, 'SECURITY VIOLATION'],
  ];
  for (const [content, options, cause] of refusals)
    await expect(importSheet(host, content, options)).rejects.toThrow(cause);
  await expect(unload(host, 'SHEET SHEET')).rejects.toThrow('There is no database or file');
  await importSheet(host, 'A\nx');
  await expect(importSheet(host, 'A\nx', { as: 'SHEET.BRWSPEC' })).rejects.toThrow('describes another file as SHEET');
});

test('imports at the same time all reach the dictionary, and one named as a data set leaves that alone', async () => {
  const host = await fullHost();
  const names = ['ONE', 'TWO', 'ORDERS'];
  await Promise.all(names.map((as) => importSheet(host, `${as};2023\na;1,5`, { as })));
  for (const name of names) expect(await unload(host, `${name} ${name}`)).toBe(`${name},ITEM-2023\na,1.5\n`);
  expect(await unload(host, 'TOYDB ORDERS')).toContain('ORD-001,000001,1991-06-01');
});

test('names are made into ones that MPE and BRW take', () => {
  const long = 'A rather long heading, for sure';
  expect(itemNames(['Prénom', 'page', 'Not', '%', 'prenom', long, long], reservedWords())).toEqual([
    'PRENOM',
    'PAGE-1',
    'NOT-1',
    'ITEM',
    'PRENOM-2',
    'A-RATHER-LONG-HEADIN',
    'A-RATHER-LONG-HEAD-2',
  ]);
  expect(['C:\\x\\Sales 2024.csv', '2024.tsv'].map(fileNameFor)).toEqual(['SALES202', 'DATA2024']);
});

test.each([{}, { replace: true }])('the file and its description are one commit, with %j', async (options) => {
  const host = await fullHost();
  if (options.replace) await importSheet(host, 'Name,Amount\nAnn,10.50');
  const commit = vi.spyOn(Store.prototype, 'commit');
  onTestFinished(() => commit.mockRestore());
  await importSheet(host, 'Name,Amount\nAnn,10.5', options);
  const files = commit.mock.calls.map(([{ rows }]) =>
    rows.map(([, key]) => key).filter((key) => /\.ITF3000$/.test(key)),
  );
  expect(files.filter((names) => names.length > 0)).toEqual([['SHEET.PUB.ITF3000', 'BRWDIC.PUB.ITF3000']]);
});

test('if the dictionary cannot be stored, the earlier file and its description stay', async () => {
  const host = await fullHost();
  await importSheet(host, 'Name,Amount\nAnn,10.50');
  await asMgr(host, async ({ files }) => {
    const release = files.lock(files.existing(files.name('BRWDIC')));
    await expect(importSheet(host, 'Name,Amount\nAnn,10.5', { replace: true })).rejects.toThrow('BRWDIC');
    release();
  });
  expect(await unload(host, 'SHEET SHEET')).toBe('NAME,AMOUNT\nAnn,10.50\n');
  await importSheet(host, 'Name,Amount\nAnn,10.5', { replace: true });
  expect(await unload(host, 'SHEET SHEET')).toBe('NAME,AMOUNT\nAnn,10.5\n');
});

test("another group's dictionary does not go on describing the file that was replaced", async () => {
  const host = await fullHost();
  await importSheet(host, 'Name,Amount\nAnn,10.50');
  await succeedAsMgr(host, 'COPY BRWDIC,BRWDIC.BRWSPEC');
  expect(await importSheet(host, 'Name,Amount\nAnn,10.5', { replace: true })).toContain('BRWDIC.BRWSPEC.ITF3000');
  await succeedAsMgr(host, 'PURGE BRWDIC\nRENAME BRWDIC.BRWSPEC,BRWDIC');
  expect(await unload(host, 'SHEET SHEET')).toBe('NAME,AMOUNT\nAnn,10.5\n');
});
