// Reports as people write them from the format's core alone, compiled and run on the host.
import { expect, test } from 'vitest';
import { fullHost, putText, succeedAsMgr, typeAsMgr } from '../../support/system.ts';

const COMPILE = 'RUN BRWCOMP.PUB.SYS;INFO="SPEC,MINE"';
const RUN = 'RUN BRWEXEC.PUB.SYS;INFO="MINE";PARM=1';
const toy = (name) => ({ name, location: 'TOYDB.PUB' });

async function hostWith(specification) {
  const host = await fullHost();
  await putText(host, 'SPEC', JSON.stringify(specification, null, 1));
  return host;
}

const tables = [
  {
    name: 'LINES',
    sources: [toy('ORDER-DETAILS'), toy('PRODUCTS')],
    relations: [['ORDER-DETAILS.PRODUCT-NO', 'PRODUCTS.PRODUCT-NO']],
    condition: 'ORDER-DETAILS.QUANTITY > 20',
    projection: [{ item: 'PRODUCTS.QUANTITY', alias: 'STOCK' }],
  },
  { name: 'SALES', sources: [{ name: 'LINES' }, toy('ORDERS')], relations: [['ORDER-NO']] },
];

test('sorts, lines and CALC take an item under the name of its source, and a length is a width', async () => {
  const share = { item: 'SHARE', colCalc: 'CALC' };
  const totals = ['QUANTITY', 'PRODUCTS.QUANTITY'].map((item) => ({ item, len: 4, colCalc: 'TOTAL' }));
  const host = await hostWith({
    description: 'x'.repeat(61),
    page: { paper: 'A4' },
    tables,
    sorts: [{ item: 'ORDER-DETAILS.PRODUCT-NO', order: 'D' }],
    layoutItems: [{ name: 'SHARE', length: 5, precision: '-1R', formula: '100.0 * SALES.QUANTITY / STOCK' }],
    linesets: {
      D: { lines: [{ items: [{ item: 'LINES.ORDER-NO' }, { item: 'SHARE' }] }] },
      RF: { lines: [{ items: [...totals, share] }] },
    },
  });
  const { printed, transcript } = await succeedAsMgr(host, `${COMPILE}\n${RUN}`);
  expect(printed.MINE).toBe('ORD-008    3.6\nORD-011   12.5\n  75 1100   6.8\n');
  expect(transcript).toMatch(/WARNING: .*first 60 characters.*WARNING: .*A4 is merely listed/s);
});

test("another source's namesake is not taken for the projected item", async () => {
  const host = await hostWith({ tables, linesets: { D: { lines: [{ items: [{ item: 'ORDERS.ORDER-NO' }] }] } } });
  expect((await typeAsMgr(host, COMPILE)).transcript).toContain('ORDERS.ORDER-NO is not projected from table SALES');
});

test('a table that is read over and over cannot make a huge plan', async () => {
  const many = (source) => Array.from({ length: 15 }, () => source);
  const host = await hostWith({
    tables: [
      { name: 'A', type: 'M', sources: many(toy('PRODUCTS')) },
      { name: 'B', type: 'M', sources: many({ name: 'A' }) },
      { name: 'C', sources: [{ name: 'B' }], condition: `QUANTITY IN (${Array(3000).fill(1)})` },
    ],
  });
  expect((await typeAsMgr(host, COMPILE)).transcript).toContain('the report is too large to plan');
});

test('file equations keep the print file on disc, with its pages, whatever its carriage control', async () => {
  const host = await hostWith({
    page: { length: 1, width: 7 },
    tables,
    linesets: { D: { lines: [{ items: [{ item: 'ORDER-NO', len: 7 }] }] } },
  });
  const equations = ['FILE P;SAVE;NOCCTL', 'FILE P,OLD;ACC=APPEND', 'FILE P;TEMP;NOCCTL;REC=-7'];
  const runs = equations.flatMap((equation) => [equation, RUN, '$PRINTFILE P', '$ENV ELITE', ':EOD']);
  const show = ['PURGE P,TEMP', 'SPOOLF P;PRINT'];
  const { printed, transcript } = await succeedAsMgr(
    host,
    [COMPILE, 'FILE BRWPARM=$STDIN', ...runs, ...show].join('\n'),
  );
  expect(Object.values(printed)).toEqual(['ORD-008\n\fORD-011\n\fORD-008\n\fORD-011\n']);
  expect(transcript).toContain('WARNING: The printer has no environments, so ELITE.PUB.ITF3000 is not used');
});

test("a database's creator needs no password, and a wrong one is the only error", async () => {
  const source = { name: 'KEYS', location: 'SAFE' };
  const report = (password) => ({
    tables: [{ name: 'T', sources: [{ ...source, password }], condition: 'CODE > 0' }],
    linesets: { RF: { lines: [{ items: [{ item: 'CODE', len: 1, colCalc: 'COUNT' }] }] } },
  });
  const host = await hostWith(report(''));
  await putText(host, 'WRONG', JSON.stringify(report('GUESS')));
  await putText(host, 'DIC', 'SCHEMA SAFE');
  const create = `RUN DBSCHEMA.PUB.SYS
    BEGIN DATA BASE SAFE; PASSWORDS: 5 CLERK; ITEMS: CODE, I1;
    SETS: NAME: KEYS, MANUAL (5/); ENTRY: CODE(0); CAPACITY: 5; END.
    RUN DBUTIL.PUB.SYS,CREATE
    SAFE
    RUN BRWGEND.PUB.SYS;INFO="DIC"`;
  expect((await succeedAsMgr(host, `${create}\n${COMPILE}\n${RUN}`)).printed.MINE).toBe('0\n');
  const { transcript } = await typeAsMgr(host, COMPILE.replace('SPEC', 'WRONG'));
  expect(transcript).toMatch(/sources 1, password\)\s+1 error,/);
});

test('an output record that no file could hold ends the report, which names the file and leaves none', async () => {
  const items = Array.from({ length: 200 }, (_, index) => ({ item: 'QUOTES', name: `Q${index}` }));
  const host = await hostWith({
    tables: [{ name: 'T', sources: [toy('PRODUCTS')] }],
    layoutItems: [{ name: 'QUOTES', type: 'S', length: 200, formula: `"${'""'.repeat(200)}"` }],
    linesets: { D: { output: { file: 'WIDE/SESAME', type: 'CSV', items } } },
  });
  const { ok, transcript } = await typeAsMgr(host, `${COMPILE}\n${RUN}`);
  expect(ok).toBe(false);
  expect(transcript).toContain('A record for WIDE has 80599 bytes, and no file takes more than 32767');
  expect((await typeAsMgr(host, 'LISTFILE WIDE')).ok).toBe(false);
});
