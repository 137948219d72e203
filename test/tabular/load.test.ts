import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { loadCsv } from '../../brw/data.ts';
import { readRecords } from '../../mpe/io/disc-input.ts';
import { DiscOutput } from '../../mpe/io/disc-output.ts';
import { seeded } from '../support/seeded.ts';
import { fullHost, succeedAsMgr } from '../support/system.ts';
import { asMgr, createDatabase, csvFile, describeAs, load, unload } from './support.ts';

const ELEMENTS = {
  NAME: 'X12',
  CODE: 'U4',
  COUNT: 'J2',
  PRICE: 'P12 DECIMALS 2',
  RATE: 'Z8 DECIMALS 3',
  BIG: 'I4',
  REAL: 'E4',
  DAY: 'X6 DATE "yymmdd"',
  BORN: 'J2 DATE "yyyymmdd"',
  MONTH: 'X5 DATE "mm/yy"',
  AT: 'Z4 TIME "hhmm"',
  PAIR: '2K1',
  HPREAL: 'R2',
  LONG: 'R4',
  JULIAN: 'P6 DATE "yyddd"',
};

const source = (elements, type = 'MPE') =>
  [
    `FILE THINGS TYPE ${type}`,
    ...Object.entries(elements).map(([name, meaning]) => `ELEMENT ${name} TYPE ${meaning}`),
    'RECORD THINGS OF THINGS',
    ...Object.keys(elements).map((name) => `ITEM ${name}`),
  ].join('\n');
const RECORD_BYTES = 88;

async function hostWithThings() {
  const host = await fullHost();
  await describeAs(host, source(ELEMENTS));
  await succeedAsMgr(host, `BUILD THINGS;REC=-${RECORD_BYTES},,F,ASCII;DISC=100000`);
  return host;
}

function rewrite(host, records = []) {
  return asMgr(host, async ({ files }) => {
    const output = await DiscOutput.open(files, files.name('THINGS'), { existing: 'overwrite', attributes: undefined });
    for (const record of records) output.put(record);
    await output.close();
  });
}

/** What a file of one item's cells unloads as, or its first fault. */
async function cellsAfter(host, item: string, cells: string[], options = {}, delimiter = ',') {
  await rewrite(host);
  const rows = [`NAME${delimiter}${item}`, ...cells.map((cell) => `x${delimiter}"${cell}"`)];
  const fault = await load(host, 'THINGS THINGS', rows.join('\n'), options).then(
    () => '',
    ({ message }) => message,
  );
  const [headings, ...lines] = (await unload(host, 'THINGS THINGS')).trimEnd().split('\n');
  return fault.split('\n')[0] || lines.map((line) => line.split(',')[headings.split(',').indexOf(item)]).join(' ');
}

/** An item, its cells, what comes of them, and any options and delimiter. */
const CELLS = [
  [
    'PRICE',
    ['1,234.50', '(12)', '3-', '$ 4.5', '-$0.01', '.5', '1.25E+01', '1 000', '1,23,456'],
    '1234.50 -12.00 -3.00 4.50 -0.01 0.50 12.50 1000.00 123456.00',
  ],
  ['PRICE', ['1.234', '2,5 €', '\u22127'], '1234.00 2.50 -7.00'],
  ['PRICE', ['1.5', '2,5'], /row 3, column 2 \(PRICE\): "2,5" is not a number with a decimal point/],
  ['PRICE', ['1.5', '12.345'], /more decimal places/],
  ['PRICE', ['12.345'], /--decimal point or --decimal comma/],
  ['PRICE', ['12.345'], '12345.00', { decimal: ',' }],
  ['PRICE', ['$1', '£2'], /column of amounts in \$/],
  ['PRICE', ['12%'], /not a number/],
  ['PRICE', ['1$2'], /not a number/],
  ['PRICE', ['(-2)'], /not a number/],
  ['COUNT', ['1,234'], '1234'],
  ['COUNT', ['1.234'], '1234', {}, ';'],
  ['COUNT', ['1.000'], /--decimal/],
  ['COUNT', ['1,000'], /--decimal/, {}, '\t'],
  ['COUNT', ['7.0', '007'], '7 7'],
  ['COUNT', ['7.5'], /not a whole number/],
  ['COUNT', ['1000000000'], /does not fit J2/],
  ['RATE', ['1.234'], '1.234'],
  ['RATE', ['1,234'], /--decimal/],
  ['BIG', ['9223372036854775807'], '9223372036854775807'],
  ['BIG', ['1.23457E+15'], /lost digits/],
  ['REAL', ['1.5E+30', '0.1'], '1.5E+30 0.1'],
  ['CODE', ['ab'], /lower-case/],
  ['CODE', ['ABCDE'], /has 5 characters/],
  ['CODE', ['=""007""', "'-1", '-2'], "007 '-1 '-2"],
  [
    'DAY',
    ['1991-06-01', '19910601', '910601', '1-Jun-91', 'Saturday 1 June 1991', '1991/6/1 0:00'],
    '1991-06-01 '.repeat(6).trim(),
  ],
  [
    'DAY',
    ['June 1st, 1991', '1. März 2024', '01JUN1991', '1991-06-01T00:00:00Z'],
    '1991-06-01 2024-03-01 1991-06-01 1991-06-01',
  ],
  ['DAY', ['03/04/1991', '04/25/1991'], '1991-03-04 1991-04-25'],
  ['DAY', ['03/04/91', '25/04/91'], '1991-04-03 1991-04-25'],
  ['DAY', ['03.04.1991'], '1991-04-03'],
  ['DAY', ['03/03/1991'], '1991-03-03'],
  ['DAY', ['03/04/1991'], /1991-03-04 or 1991-04-03.*--date-order mdy or --date-order dmy/],
  ['DAY', ['03/04/05'], '2003-04-05', { dateOrder: 'ymd' }],
  ['DAY', ['25/04/1991', '04/25/1991'], /row 3.*not a date in the order day, month, year/],
  ['DAY', ['1991-02-29'], /not a date/],
  ['DAY', ['1949-12-31'], /1950 to 2049/],
  ['DAY', ['2050-01-01'], /1950 to 2049/],
  ['DAY', ['1991-06-01 14:30'], /time of day/],
  ['DAY', ['33390'], /day number/],
  ['DAY', ['Jun 1991'], /no day/],
  ['DAY', ['0000-00-00', ''], '0000-00-00 '],
  ['BORN', ['1887-12-22'], '1887-12-22'],
  ['MONTH', ['1991-06', 'Jun 1991', '1991-06-01'], '1991-06 1991-06 1991-06'],
  ['MONTH', ['1991-06-02'], /says more than/],
  ['AT', ['4:22 PM', '12:05 am', '1622'], '16:22:00 00:05:00 16:22:00'],
  ['AT', ['16:22:05'], /says more than/],
];

test('a cell is read exactly, or refused with the cause', async () => {
  const host = await hostWithThings();
  for (const [item, cells, expected, options, delimiter] of CELLS) {
    const outcome = expect.soft(await cellsAfter(host, item, cells, options, delimiter), `${item} ${cells}`);
    if (expected instanceof RegExp) outcome.toMatch(expected);
    else outcome.toBe(expected);
  }
});

test('a file as people save it gives what the clean one gives', async () => {
  const host = await hostWithThings();
  const clean = 'NAME,PRICE,PAIR(2)\n"Müller; Jr",1234.50,7\n"two\nlines",-2.00,0\n';
  const german = 'NAME;PRICE;PAIR(2)\r\n"Müller; Jr";1.234,50;7\r\n"two\r\nlines";-2,00;\r\n';
  const saved = [
    clean,
    `\ufeff${clean.normalize('NFD')}\x1a`,
    iconv.encode(german, 'windows-1252'),
    iconv.encode(clean.replaceAll(',', '\t'), 'utf-16'),
    `sep=;\r\n${german}`,
    'Price list, June,\n,,\n pair (2) , name,Price\r7, "Müller; Jr" ,"1,234.5"\r\r,,\r,"two\nlines",(2)',
    'NAME,PRICE,PAIR(2)\n"Müller; Jr",1234.50,7,\nNAME,PRICE,PAIR(2)\n"two\nlines",-2.00,0,\n',
  ].map((content) => [content, {}]);
  saved.push([iconv.encode(german, 'cp850'), { encoding: 'cp850' }]);
  saved.push([clean.replace(/(2\)|7|,0)\n/g, '$1,Remark\n'), { ignore: ['remark'] }]);
  const results = [];
  for (const [content, options] of saved) {
    await rewrite(host);
    await load(host, 'THINGS THINGS', content, options);
    results.push(await unload(host, 'THINGS THINGS'));
  }
  expect(results[0]).toContain('\n"Müller; Jr",,0,1234.50,0.000,0,0,,,,00:00:00,0,7,0,0,\n"two\nlines",,0,-2.00,');
  expect(results).toEqual(saved.map(() => results[0]));
});

test('a short row is completed, and a last row of totals goes as the option says', async () => {
  const host = await hostWithThings();
  const content = 'NAME,COUNT,CODE\r\nTotal,1,\r\nb,2\r\nTotal,3,\r\n';
  const { rows, notes } = await load(host, 'THINGS THINGS', content, { totals: 'skip' });
  expect(rows).toBe(2);
  expect(notes.join()).toMatch(/Row 3 is the first with fewer cells.*Row 4 was left out/);
  expect((await load(host, 'THINGS THINGS', content, { totals: 'keep' })).rows).toBe(3);
});

test('faults of shape name their row and column', async () => {
  const host = await hostWithThings();
  const refusals = [
    ['NAME,PRISE,name\n', /column 2 \(PRISE\).*did you mean PRICE.*\n.*column 3 \(name\): column 1 is NAME/],
    ['NAME,COUNT\na,1,234\nb\n', /row 2, column 3: the row has 3 cells, not 2.*\n.*row 3, column 2 \(COUNT\)/],
    ['NAME,COUNT,CODE\na,1,\nb,1,234,\n', /row 3.*4 cells, not 3/],
    ['NAME,COUNT,CODE\na,1,\nb,1', /row 3.*2 cells, not 3/],
    ['NAME,COUNT\na,1\nTotal,1\n,\n', /row 3: .*--totals skip or --totals keep/],
    ['NAME,,COUNT\na,b,1\n', /row 2, column 2: "b" is in a column that has no heading/],
    ['NAME,COUNT\n"a,1\nb,2\n', /row 2, column 1 \(NAME\): the closing quote/],
    [`NAME\n"${'a'.repeat(1_100_000)}`, /row 2: the row has more than/],
    ['NAME\n\x1b[2J\n', /"\ufffd\[2J" holds a control character/],
    ['NAME\n€\n', /Roman-8 lacks/],
    ['a,b\n1,2\n', /no row of headings that names items.*PAIR\(1\) to PAIR\(2\)/],
    ['', /no row of headings/],
    ['PK\x03\x04', /save the sheet as CSV/],
    [Buffer.concat([Buffer.from('NAME\nMüller\n'), Buffer.of(0xfc)]), /partly UTF-8/],
    [`COUNT\n${'x\n'.repeat(500)}`, /row 101.*\n100 faults, and there may be more/],
  ];
  for (const [content, message] of refusals)
    await expect(load(host, 'THINGS THINGS', content)).rejects.toThrow(message);
  expect((await unload(host, 'THINGS THINGS')).split('\n')).toHaveLength(2);
});

describe('unload then load', () => {
  const stored = (host) =>
    asMgr(host, async ({ files }) =>
      [...readRecords(host.disc, files.existing(files.name('THINGS')).label)].map((bytes) =>
        Buffer.from(bytes).toString('hex'),
      ),
    );
  const byte = fc.oneof(fc.constantFrom(...Buffer.from('\0\0  001123\'=-",\n\x0f\x1c')), fc.nat(255));
  const run = fc.tuple(byte, fc.integer({ min: 1, max: 7 })).map(([value, count]) => Array(count).fill(value));
  const record = fc.array(run, { minLength: RECORD_BYTES, maxLength: RECORD_BYTES });
  const records = fc.sample(record, seeded(400)).map((runs) => Uint8Array.from(runs.flat().slice(0, RECORD_BYTES)));

  test('gives the same values for any bytes, and the same bytes in keys', async () => {
    const host = await hostWithThings();
    const again = async () => {
      await rewrite(host, records);
      const [before, csv] = [await stored(host), await unload(host, 'THINGS THINGS')];
      await rewrite(host);
      await load(host, 'THINGS THINGS', csv);
      expect(await unload(host, 'THINGS THINGS')).toBe(csv);
      expect(parse(csv).filter(([name]) => /^\s*[=+@-]/.test(name))).toEqual([]);
      return before;
    };
    await again();
    await describeAs(host, source(ELEMENTS).replace(/^ITEM .*/gm, '$& KEY'));
    const before = await again();
    expect(await stored(host)).toEqual(before);
  });

  test('keeps a blank record, one like the headings, and items that overlap', async () => {
    const host = await hostWithThings();
    await describeAs(host, `${source({ A: 'X2', B: 'X1' })} OFFSET 1`);
    await rewrite(host, [Buffer.from('  '), Buffer.from('A ')]);
    expect(await unload(host, 'THINGS THINGS')).toBe('A,B\n" ",\nA,A\n');
    await expect(load(host, 'THINGS THINGS', 'A,B\nxy,z')).rejects.toThrow(/column 1 \(A\).*disagrees/);
    await describeAs(host, source({ A: 'X1' }));
    const csv = await unload(host, 'THINGS THINGS');
    expect(csv).toBe('A\n" "\n"A "\n');
    expect(await load(host, 'THINGS THINGS', csv)).toMatchObject({ rows: 2 });
  });
});

test('a KSAM file takes rows by its keys, and names the column of a duplicate', async () => {
  const host = await fullHost();
  await describeAs(host, source({ NAME: 'X4', NO: 'J2' }, 'KSAM'));
  await succeedAsMgr(host, 'BUILD THINGS;REC=-8,,F,ASCII;KSAMXL;KEY=(I,5,4)');
  await load(host, 'things things', 'NO,NAME\n2,b\n1,a');
  await expect(load(host, 'THINGS THINGS', 'NO,NAME\n3,c\n1,d')).rejects.toThrow(
    /row 3, column 1 \(NO\).*DUPLICATE KEY/,
  );
  expect(await unload(host, 'THINGS THINGS')).toBe('NAME,NO\na,1\nb,2\n');
  await expect(unload(host, 'THINGS OTHER')).rejects.toThrow('They describe THINGS');
});

describe('a data set', () => {
  test('takes all the rows or none, and says what a spreadsheet may have spoilt', async () => {
    const host = await fullHost();
    const before = await unload(host, 'TOYDB ORDERS');
    await expect(load(host, 'TOYDB ORDERS', 'ORDER-NO,CUSTOMER-NO\nA,000001\nB,999999')).rejects.toThrow(
      /row 3, column 2 \(CUSTOMER-NO\).*CUSTOMERS has no entry/,
    );
    expect(await unload(host, 'TOYDB ORDERS')).toBe(before);
    await expect(load(host, 'TOYDB ORDER-MASTER', 'ORDER-NO\nA')).rejects.toThrow('automatic master');
    const { notes } = await load(host, 'TOYDB CUSTOMERS', 'CUSTOMER-NO,ADDRESS\n77,1.23457E+11');
    expect(notes.join()).toMatch(/leading zeros.*rounded/);
  });

  test('goes by its root file if no dictionary describes it, and by the rights of the password', async () => {
    const host = await fullHost();
    const schema = `PASSWORDS: 1 LOOK; 2 TOUCH;
      ITEMS: NO, X2 (1/2); PRICE, P8 (/2);
      SETS: NAME: PRODUCTS, MANUAL (1/2); ENTRY: NO(0), PRICE; CAPACITY: 2;`;
    await createDatabase(host, 'SHOP', schema);
    await expect(load(host, 'SHOP PRODUCTS LOOK', 'NO\nA')).rejects.toThrow('may not add');
    await expect(load(host, 'SHOP PRODUCTS', 'NO\nA\nB\nC\nD')).rejects.toThrow(/row 4: Data set full.*\n1 fault/);
    await load(host, 'SHOP PRODUCTS TOUCH', 'NO,PRICE\nA,125');
    expect(await unload(host, 'SHOP PRODUCTS')).toBe('NO,PRICE\nA,125\n');
    expect(await unload(host, 'SHOP PRODUCTS LOOK')).toBe('NO\nA\n');
  });

  test('can be read while it is loaded, and is untouched by a load that is interrupted', async () => {
    const host = await fullHost();
    const before = await unload(host, 'TOYDB ORDER-DETAILS');
    const rows = Array.from({ length: 3000 }, (_, row) => `O${row},A00001\n`);
    const interrupt = new AbortController();
    const progress = async (count) => {
      if (count < 2000) return;
      expect(await unload(host, 'TOYDB ORDER-DETAILS')).toBe(before);
      interrupt.abort(new Error('Interrupted'));
    };
    const place = { location: 'TOYDB', name: 'ORDER-DETAILS' };
    const file = csvFile(`ORDER-NO,PRODUCT-NO\n${rows.join('')}`);
    const loading = asMgr(host, (process) => loadCsv(process, place, file, { progress }), interrupt.signal);
    await expect(loading).rejects.toThrow('Interrupted');
    expect(await unload(host, 'TOYDB ORDER-DETAILS')).toBe(before);
    expect(await load(host, 'TOYDB ORDER-DETAILS', `ORDER-NO,PRODUCT-NO\n${rows[0]}`)).toMatchObject({ rows: 1 });
  });
});
