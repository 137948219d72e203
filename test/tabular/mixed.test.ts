import { expect, test } from 'vitest';
import { fullHost, putText, succeedAsMgr } from '../support/system.ts';
import { createDatabase, describeAs, load, unload } from './support.ts';

const DICTIONARY = `SCHEMA SHOP.PUB
FILE STOCK TYPE KSAM
FILE MOVES TYPE MPE
FILE WORTH TYPE KSAM
ELEMENT BIN TYPE I2
ELEMENT PRICE TYPE P8 DECIMALS 2
ELEMENT QTY TYPE Z4
RECORD STOCK OF STOCK
ITEM BIN KEY
ITEM PART KEY
ITEM PRICE
RECORD MOVES OF MOVES
ITEM BIN
ITEM QTY
RECORD WORTH OF WORTH
ITEM TITLE KEY
ITEM PRICE
BUILD BRWDIC`;

const SOURCES = {
  moves: '{ name: MOVES, location: MOVES.PUB }',
  stock: '{ name: STOCK, location: STOCK.PUB }',
  parts: '{ name: PARTS, location: SHOP.PUB }',
  stockByBin: '{ name: STOCK, location: STOCK.PUB, key: BIN }',
  stockByPart: '{ name: STOCK, location: STOCK.PUB, key: PART }',
  partsByKey: '{ name: PARTS, location: SHOP.PUB, key: PART }',
};

const report = (sources: string[]) => `tables:
  - name: T
    sources: [${sources.map((name) => SOURCES[name])}]
    relations: [[MOVES.BIN, STOCK.BIN], [STOCK.PART, PARTS.PART]]
sorts: [{ item: TITLE }]
layoutItems: [{ name: AMOUNT, type: N, precision: -2R, formula: QTY * PRICE }]
linesets:
  1F:
    lines: [{ items: [{ item: TITLE }, { item: AMOUNT, colCalc: TOTAL }] }]
    output: { file: WORTH, type: DF, format: WORTH, items: [{ item: TITLE }, { item: AMOUNT, name: PRICE, colCalc: TOTAL }] }
`;

test('a data set, a KSAM file and an MPE file join in any order, and the totals go into a KSAM file', async () => {
  const host = await fullHost();
  await createDatabase(host, 'SHOP', 'ITEMS: PART, X4; TITLE, X8;\nSETS: NAME: PARTS, M; ENTRY: PART(0), TITLE; C: 9;');
  await succeedAsMgr(
    host,
    `BUILD STOCK;REC=-12,,F,BINARY;KSAMXL;KEY=(I,1,4;B,5,4,DUP)
BUILD MOVES;REC=-8,,F,BINARY
BUILD WORTH;REC=-12,,F,BINARY;KSAMXL;KEY=(B,1,8;P,9,4,DUP)`,
  );
  await describeAs(host, DICTIONARY);
  await load(host, 'SHOP PARTS', 'PART,TITLE\nA,Axle\nB,Bolt\nC,Cog');
  await load(host, 'STOCK STOCK', 'BIN,PART,PRICE\n7,A,1.50\n-3,A,2.25\n2147483647,B,0.10\n9,Z,5');
  await load(host, 'MOVES MOVES', 'BIN,QTY\n7,2\n-3,4\n2147483647,-30\n7,1\n9,1\n8,1');
  for (const order of ['moves stockByBin partsByKey', 'parts stockByPart moves', 'stock moves parts']) {
    await putText(host, 'REP', report(order.split(' ')));
    const { transcript } = await succeedAsMgr(
      host,
      'BRWCOMP "REP,REP.BRWEXEC"\nBRWEXEC "REP.BRWEXEC"\nKSAMUTIL "FIND WORTH;KEY=9;EQ=-300"\nPURGE REP',
    );
    expect(await unload(host, 'WORTH WORTH')).toBe('TITLE,PRICE\nAxle,13.50\nBolt,-3.00\n');
    expect(transcript).toMatch(/Bolt.*\n1 RECORD/);
    await succeedAsMgr(host, 'KSAMUTIL "ERASE WORTH"');
  }
});
