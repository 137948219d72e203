import { describe, expect, test } from 'vitest';
import { fullHost, putText, succeedAsMgr, typeAsMgr } from '../../support/system.ts';
import { createDatabase, describeAs, importSheet, load } from '../../tabular/support.ts';

const COMPILE = 'RUN BRWCOMP.PUB.SYS;INFO="SPEC,X"';
const RUN = 'RUN BRWEXEC.PUB.SYS;INFO="X"';

async function compileOn(host, source, more = {}) {
  const linesets = { D: { lines: [{ items: [{ item: 'NAME' }, { item: 'AMOUNT' }] }] } };
  await putText(host, 'SPEC', JSON.stringify({ tables: [{ name: 'T', sources: [source], ...more }], linesets }));
  await succeedAsMgr(host, COMPILE);
}

/** What the report prints, or why it stops, and any warning. */
async function outcome(host, before = '') {
  const { ok, printed, transcript } = await typeAsMgr(host, `${before}\n${RUN}`);
  const said = transcript.match(/\*\*\* .*/g) ?? [];
  expect(printed.X === undefined).toBe(!ok);
  return [...said, ...(ok ? [printed.X.trim().replace(/ +/g, ' ')] : [])].join('\n');
}

describe('an imported file', () => {
  const importAs = (host, as, text) => importSheet(host, text, { as, replace: true });
  async function compiledHost() {
    const host = await fullHost();
    await importAs(host, 'JAN', 'Name,Amount\nAnn,10.50');
    await compileOn(host, { name: 'JAN', location: 'JAN' });
    return host;
  }

  test('stops the report when an item that it reads has changed, and only then', async () => {
    const host = await compiledHost();
    for (const [text, expected] of [
      ['Name,Amount\nAnn,10.5', /ERROR: JAN.PUB.ITF3000 has changed.*AMOUNT was .*DECIMALS 2.* now .*DECIMALS 1/],
      [`Name,Amount\n${'Ann'.repeat(20)},10.50`, /ERROR: .*NAME was X/],
      ['Name,Cost\nAnn,10.50', /ERROR: .*AMOUNT is gone; compile it again/],
      ['Name,Amount\nBob,20.25', /^Bob 20.25$/],
      ['Name,Amount,Town\nBob,20.25,Ely', /^\*\*\* WARNING: BRWDIC.* is newer.*\nBob 20.25$/],
    ]) {
      await importAs(host, 'JAN', text);
      expect(await outcome(host)).toMatch(expected);
    }
  });

  test('is read by its own description, wherever an equation or a location leads', async () => {
    const host = await compiledHost();
    await importAs(host, 'FEB', 'Name,Amount\nBob,20.5');
    await importAs(host, 'MAR', 'Name,Amount\nCid,30.75');
    expect(await outcome(host)).toBe('Ann 10.50');
    expect(await outcome(host, 'FILE JAN=MAR')).toBe('Cid 30.75');
    expect(await outcome(host, 'FILE JAN=FEB')).toMatch(/ERROR: FEB.PUB.ITF3000 has changed/);
    await compileOn(host, { name: 'JAN', location: 'FEB' });
    expect(await outcome(host)).toBe('Bob 20.5');
  });

  test('takes the layout of records that replace its own, and refuses to add those of another', async () => {
    const host = await compiledHost();
    await importAs(host, 'FEB', 'Name,Amount\nBob,120.5');
    await importAs(host, 'MAR', 'Name,Amount\nCid,30.75');
    const append = (from) => `FILE MORE=JAN,OLD;ACC=APPEND\nFCOPY FROM=${from};TO=*MORE`;
    const refused = await typeAsMgr(host, append('FEB'));
    expect(refused.ok).toBe(false);
    expect(refused.transcript).toContain('JAN.PUB.ITF3000, which has another layout');
    await succeedAsMgr(host, append('MAR'));
    expect(await outcome(host)).toBe('Ann 10.50\nCid 30.75');
    expect(await outcome(host, 'FCOPY FROM=FEB;TO=JAN')).toMatch(/ERROR: JAN.PUB.ITF3000 has changed/);
    await succeedAsMgr(host, 'FCOPY FROM=MAR;TO=JAN');
    expect(await outcome(host)).toBe('Cid 30.75');
  });

  test('is read with a warning if an equation spells its location otherwise', async () => {
    const host = await compiledHost();
    await importAs(host, 'MAR', 'Name,Amount\nCid,30.75');
    await compileOn(host, { name: 'JAN', location: 'JAN.PUB' });
    for (const formal of ['JAN', 'JAN.PUB.ITF3000']) {
      expect(await outcome(host, `FILE ${formal}=MAR`)).toMatch(
        `for ${formal} does not apply to the source at JAN.PUB`,
      );
    }
    expect(await outcome(host, 'FILE JAN.PUB=MAR')).toBe('Cid 30.75');
    expect(await outcome(host, 'FILE JAN;DEV=LP')).toBe('Ann 10.50');
  });

  test('keeps its layout through a copy, and needs no dictionary to show it', async () => {
    const host = await compiledHost();
    await succeedAsMgr(host, 'COPY JAN,KEPT');
    await importAs(host, 'JAN', 'Name,Amount\nAnn,10.5');
    expect(await outcome(host, 'FILE JAN=KEPT')).toBe('Ann 10.50');
    await succeedAsMgr(host, COMPILE);
    expect(await outcome(host, 'FILE JAN=KEPT')).toMatch(/ERROR: KEPT.PUB.ITF3000 has changed/);
    expect((await typeAsMgr(host, `FILE JAN=KEPT\n${COMPILE}`)).transcript).toContain('does not have the layout');
    expect(await outcome(host, 'PURGE BRWDIC')).toBe('Ann 10.5');
    expect(await outcome(host, 'PURGE JAN\nRENAME KEPT,JAN')).toMatch(/ERROR: JAN.PUB.ITF3000 has changed/);
  });
});

describe('a file that a dictionary source describes', () => {
  const dictionary = (amount, kind = 'MPE') => `ELEMENT NAME TYPE X4 ELEMENT AMOUNT TYPE ${amount}
    FILE PAY TYPE ${kind} RECORD PAY OF PAY ITEM NAME ITEM AMOUNT
    FILE OTHER TYPE MPE RECORD OTHER OF OTHER ITEM AMOUNT ITEM NAME`;

  test('is checked against its description and its record length', async () => {
    const host = await fullHost();
    await putText(host, 'PAY', 'Ann 1050');
    await putText(host, 'TWIN', 'Bob 2025');
    await putText(host, 'OTHER', '3075Cid');
    await putText(host, 'WIDE', `Dee ${'9'.repeat(90)}`);
    await describeAs(host, dictionary('Z4 DECIMALS 2'));
    await compileOn(host, { name: 'PAY', location: 'PAY' });
    await describeAs(host, `${dictionary('Z4 DECIMALS 2')} FILE MORE TYPE MPE RECORD MORE OF MORE ITEM NAME`);
    expect(await outcome(host)).toBe('Ann 10.50');
    expect(await outcome(host, 'FILE PAY=TWIN')).toBe('Bob 20.25');
    expect(await outcome(host, 'FILE PAY=OTHER')).toMatch(/ERROR: .*NAME was X4 at byte 1 and is now X4 at byte 5/);
    expect(await outcome(host, 'FILE PAY=WIDE')).toMatch(/ERROR: .*now have 94/);
    await describeAs(host, dictionary('Z4'));
    expect(await outcome(host)).toMatch(/ERROR: .*AMOUNT was Z4 DECIMALS 2 at byte 5 and is now Z4 at/);
    expect(await outcome(host, 'PURGE BRWDIC')).toMatch(/WARNING: No dictionary describes PAY.*\nAnn 10.50/);
  });

  test('gives NO_VALUE for an item that has become nullable', async () => {
    const host = await fullHost();
    await putText(host, 'PAY', 'Ann 1050');
    await describeAs(host, dictionary('Z4 DECIMALS 2'));
    await compileOn(host, { name: 'PAY', location: 'PAY' });
    await describeAs(host, dictionary('Z4 DECIMALS 2 NULLABLE'));
    await load(host, 'PAY PAY', 'NAME,AMOUNT\nBob,');
    expect(await outcome(host)).toBe('Ann 10.50\nBob');
  });

  test('must still have the key by which it is read', async () => {
    const host = await fullHost();
    const build = (size) => `BUILD PAY;REC=-72,,F,ASCII;KSAMXL;KEY=(B,1,${size})\nFCOPY FROM=TEXT;TO=PAY`;
    await putText(host, 'TEXT', 'Ann 1050');
    await succeedAsMgr(host, build(4));
    await describeAs(host, dictionary('Z4 DECIMALS 2', 'KSAM'));
    await compileOn(host, { name: 'PAY', location: 'PAY', key: 'NAME' }, { condition: 'NAME = "Ann"' });
    expect(await outcome(host)).toBe('Ann 10.50');
    expect(await outcome(host, `PURGE PAY\n${build(6)}`)).toMatch(/ERROR: .*NAME is no longer a key/);
  });
});

test('a data set is checked against its root file and its description', async () => {
  const host = await fullHost();
  const schema = (type) =>
    `ITEMS: NAME, X4; AMOUNT, ${type}; SETS: NAME: PAY, DETAIL; ENTRY: NAME, AMOUNT; CAPACITY: 9;`;
  await createDatabase(host, 'FIRM', schema('I2'));
  await createDatabase(host, 'REALS', schema('R2'));
  await describeAs(host, 'SCHEMA FIRM ELEMENT AMOUNT TYPE I2 DECIMALS 2');
  await load(host, 'FIRM PAY', 'NAME,AMOUNT\nAnn,10.50');
  await compileOn(host, { name: 'PAY', location: 'FIRM' });
  expect(await outcome(host)).toBe('Ann 10.50');
  expect(await outcome(host, 'FILE FIRM=REALS')).toMatch(/ERROR: .*AMOUNT does not fit the data set PAY/);
  await createDatabase(host, 'COSTS', schema('I2').replaceAll('AMOUNT', 'COST'));
  expect(await outcome(host, 'FILE FIRM=COSTS')).toMatch(/ERROR: PAY of COSTS.*AMOUNT is gone/);
  const changed = /ERROR: PAY of FIRM.PUB.ITF3000 has changed.*AMOUNT was I2 DECIMALS 2/;
  await describeAs(host, 'SCHEMA FIRM ELEMENT AMOUNT TYPE I2 DECIMALS 1');
  expect(await outcome(host)).toMatch(changed);
  await describeAs(host, 'SCHEMA FIRM');
  expect(await outcome(host)).toMatch(/WARNING: BRWDIC.* is newer.*\nAnn 10.50/);
  await succeedAsMgr(host, 'RUN DBUTIL.PUB.SYS;INFO="PURGE FIRM"');
  await createDatabase(host, 'FIRM', schema('I2'));
  expect(await outcome(host)).toMatch(changed);
});

test('an intermediate file must hold the same items', async () => {
  const host = await fullHost();
  const write = async (file, precision) => {
    const items = [
      { item: 'PRODUCT-NO', name: 'NAME' },
      { item: 'PRICE', name: 'AMOUNT', precision },
    ];
    const tables = [{ name: 'T', sources: [{ name: 'PRODUCTS', location: 'TOYDB' }], condition: 'PRICE > 20' }];
    await putText(host, 'WRITER', JSON.stringify({ tables, linesets: { D: { output: { file, items } } } }));
    await succeedAsMgr(host, 'RUN BRWCOMP.PUB.SYS;INFO="WRITER,W"\nRUN BRWEXEC.PUB.SYS;INFO="W"');
  };
  await write('CENTS', '-2R');
  await write('DIMES', '-1R');
  await compileOn(host, { name: 'DEAR', location: '>CENTS' });
  expect(await outcome(host)).toBe('A00006 25.00');
  expect(await outcome(host, 'FILE CENTS=DIMES')).toMatch(/ERROR: DEAR has changed/);
});
