import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { atTutorialTime, expectedPrintout, fullHost, putText, succeedAsMgr, typeAsMgr } from '../../support/system.ts';

const PRODUCTS = `
tables:
  - name: P
    sources: [{ name: PRODUCTS, location: TOYDB.PUB }]
    condition: PRICE > 20
linesets:
  D:
    lines:
      - items: [{ item: PRODUCT-NO }, { item: PRICE, mask: "ZZ9.99" }, { item: DATE }]
`;

const withParms = (report, ...lines) =>
  ['FILE BRWPARM=$STDIN', `RUN BRWEXEC.PUB.SYS;INFO="${report}"`, ...lines, ':EOD'].join('\n');

describe('BRWCOMP', () => {
  test('names the line of a fault, sets the JCWs, and keeps the old execution file', async () => {
    const host = await fullHost();
    await putText(host, 'BAD', PRODUCTS.replace('PRICE > 20', 'PRISE > 20'));
    await putText(host, 'WORSE', 'format: 1\npage: { lenght: 3 }');
    const { transcript, printed } = await succeedAsMgr(
      host,
      `CONTINUE
       RUN BRWCOMP.PUB.SYS;INFO="BAD,SOLUTN1.BRWEXEC"
       ECHO errors: !BRWERRORS
       CONTINUE
       RUN BRWCOMP.PUB.SYS;INFO="WORSE,SOLUTN1.BRWEXEC"
       RUN BRWEXEC.PUB.SYS;INFO="SOLUTN1.BRWEXEC"`,
    );
    expect(transcript).toMatch(/\*\*\* ERROR: .*PRISE.*PRICE.*\n +at line 5/);
    expect(transcript).toContain('errors: 1');
    expect(transcript).toMatch(/WORSE.PUB.ITF3000, line 2: .*lenght/);
    expect(printed.SOLUTN1).toBe(expectedPrintout('SOLUTN1'));
  });

  test('leaves any other kind of file alone', async () => {
    const { ok, transcript } = await typeAsMgr(await fullHost(), 'RUN BRWCOMP.PUB.SYS;INFO="SOLUTN1.BRWSPEC,REPORTS"');
    expect(ok).toBe(false);
    expect(transcript).toContain('REPORTS.PUB.ITF3000 exists and is not a report execution file');
  });

  test('asks for its arguments without INFO, and the password is a lockword that no listing shows', async () => {
    const host = await fullHost();
    const { transcript } = await succeedAsMgr(
      host,
      'RUN BRWCOMP.PUB.SYS\nSOLUTN3.BRWSPEC\nMINE\nDIRECTORS\nRUN BRWCOMP.PUB.SYS;INFO="SOLUTN1.BRWSPEC,MINE/OPENUP"',
    );
    expect(transcript).toContain('BRWCONF.PUB.SYS\n\nSpecification File: SOLUTN3/.BRWSPEC.ITF3000');
    expect(transcript).toContain('Selection Set     : DIRECTORS');
    expect(transcript).toContain('Execution File    : MINE/.PUB.ITF3000');
    expect(transcript).not.toContain('OPENUP');
    expect((await typeAsMgr(host, 'RUN BRWEXEC.PUB.SYS;INFO="MINE/SHUT"')).transcript).toContain('LOCKWORD VIOLATION');
    await succeedAsMgr(host, 'RUN BRWEXEC.PUB.SYS;INFO="MINE/OPENUP"');
  });
});

describe('BRWEXEC', () => {
  test('refuses a bad request before it prints anything', async () => {
    const host = await fullHost();
    const refusals = [
      [[], /AREA: .*required/i],
      [['AREA "WESTERN"', 'ARAE "X"'], /BRWPARM, line 2: ARAE/],
      [['AREA "WESTERN"', 'area "EASTERN"'], /line 2: AREA is given twice/],
      [['AREA "WESTERN"', 'CUSTOMER-NO << 5'], /line 2: The comment has no closing >>/],
      [['<< two', 'lines >>', 'AREA "<<" << note >>>', 'ARAE'], /line 4: ARAE.*\n.*1 error/],
      [['AREA "WESTERN"', '$COPIES 0'], /line 2: \$COPIES: Give a whole number from 1 to 127/],
      [['AREA "WESTERN"', '$DEVISE LP'], /did you mean \$DEVICE/],
      [['AREA "WESTERN"', '$ENV 1+1'], /line 2: \$ENV/],
      [['AREA "WESTERN"', '$SCHEDULED AT=18:00'], /belongs to the job/],
      [['AREA "WESTERN"', '$DEVICE DISC', '$PRINTFILE REPORTS'], /DUPLICATE PERMANENT FILE NAME/],
    ];
    for (const [lines, message] of refusals) {
      const { ok, transcript, printouts } = await typeAsMgr(host, withParms('SOL3SMN.BRWEXEC', ...lines));
      expect({ ok, transcript, printouts }).toEqual({
        ok: false,
        transcript: expect.stringMatching(message),
        printouts: [],
      });
    }
  });

  test('enforces frozen settings', async () => {
    const host = await fullHost();
    await putText(host, 'FIXED', `${PRODUCTS}selectionSets: [{ name: S, copies: 2, frozen: [copies] }]`);
    await succeedAsMgr(host, 'RUN BRWCOMP.PUB.SYS;INFO="FIXED,FIXEDX,S"');
    expect((await typeAsMgr(host, withParms('FIXEDX', '$COPIES 3'))).transcript).toContain('frozen at 2');
    expect((await succeedAsMgr(host, withParms('FIXEDX', '$COPIES 02 << the same >>'))).printouts).toMatchObject([
      { copies: 2 },
    ]);
  });

  test('a file equation redirects the print file, and PARM=1 leaves out the statistics', async () => {
    const { transcript, printouts } = await succeedAsMgr(
      await fullHost(),
      'FILE SOLUTN1=$STDLIST\nRUN BRWEXEC.PUB.SYS;INFO="SOLUTN1.BRWEXEC";PARM=1',
    );
    expect(transcript).toContain(expectedPrintout('SOLUTN1'));
    expect(transcript).not.toContain('Access Block');
    expect(printouts).toEqual([]);
  });

  test('refuses what is not an execution file', async () => {
    const { transcript } = await typeAsMgr(await fullHost(), 'RUN BRWEXEC.PUB.SYS;INFO="SOLUTN1.BRWSPEC"');
    expect(transcript).toContain('SOLUTN1.BRWSPEC.ITF3000 is not a report execution file');
  });

  test('a runaway report obeys TIME=, leaves nothing behind, and the next one runs', async () => {
    const host = await fullHost();
    const tables = Array.from({ length: 12 }, (_, n) => ({
      name: `T${n}`,
      sources: [{ name: 'PRODUCTS', location: 'TOYDB.PUB' }],
      projection: [{ item: 'PRODUCTS.PRICE', alias: `P${n}` }],
    }));
    const all = {
      name: 'ALL',
      sources: tables.map(({ name }) => ({ name })),
      condition: `${tables.map((_, n) => `P${n}`).join(' + ')} < 0`,
    };
    const specification = { tables: [...tables, all], linesets: { D: { lines: [{ items: [{ item: 'P0' }] }] } } };
    await putText(host, 'HUGE', JSON.stringify(specification));
    await putText(host, 'HUGEJOB', '!JOB MGR.ITF3000;TIME=1\n!RUN BRWEXEC.PUB.SYS;INFO="HUGEX"\n!EOJ');
    const { jobs, printed } = await typeAsMgr(host, 'RUN BRWCOMP.PUB.SYS;INFO="HUGE,HUGEX"\nSTREAM HUGEJOB');
    expect(jobs).toMatchObject([{ state: 'aborted' }]);
    expect(Object.keys(printed)).toEqual(['$STDLIST']);
    expect(readdirSync(host.disc.scratchFolder)).toEqual([]);
    await succeedAsMgr(host, 'RUN BRWEXEC.PUB.SYS;INFO="SOLUTN1.BRWEXEC"');
  });
});

test("a group's BRWCONF sets the defaults, and a fault in it is named by line", async () => {
  const host = await fullHost();
  const script = 'RUN BRWCOMP.PUB.SYS;INFO="SPEC,PRICES"\nRUN BRWEXEC.PUB.SYS;INFO="PRICES"';
  await putText(host, 'SPEC', PRODUCTS.replace(', mask: "ZZ9.99"', ''));
  await putText(host, 'BRWCONF', 'date-mask 0d.0m.yy\nDECIMAL-POINT ,\nTHOUSANDS .\nCOPIES 3\nSTATISTICS NO');
  const { printed, printouts, transcript } = await succeedAsMgr(host, script);
  expect(printed.PRICES).toMatch(/^A00006 +25,00 20\.04\.92\n$/);
  expect(printouts).toMatchObject([{ copies: 3 }]);
  expect(transcript).toContain('Configuration File opened is BRWCONF.PUB.ITF3000');
  expect(transcript).not.toContain('Access Block');

  await putText(host, 'BRWCONF', 'COPIES 3\nCOPYS 3');
  expect((await typeAsMgr(host, script)).transcript).toContain(
    'BRWCONF.PUB.ITF3000, line 2: COPYS is not known here; did you mean COPIES?',
  );
});

test('BRWCOPY freezes a specification, which BRWLIST lists and BRWCOMP compiles', async () => {
  const { transcript, printed } = await succeedAsMgr(
    await fullHost(),
    `RUN BRWCOPY.PUB.SYS;INFO="SOLUTN1.BRWSPEC,COLD,FREEZE"
     LISTF COLD,2
     FILE BRWOUT;DEV=LP
     RUN BRWLIST.PUB.SYS;INFO="COLD"
     RESET BRWOUT
     RUN BRWCOMP.PUB.SYS;INFO="COLD,COLDX"`,
  );
  expect(transcript).toMatch(/COLD +RSPCF/);
  expect(printed.BRWOUT).toContain('CUSTREP1-DATA');
});

test('BRWGEND describes an MPE file, BRWDLIST lists it, and junk in it is an exception', async () => {
  const host = await fullHost();
  await putText(host, 'STOCK', 'A00001 012\nA00006 0X3');
  await putText(
    host,
    'DICSRC',
    'SCHEMA TOYDB\nFILE STOCK TYPE MPE\nELEMENT HELD TYPE Z3\nRECORD STOCK OF STOCK\nITEM PRODUCT-NO\nITEM HELD OFFSET 8\nBUILD',
  );
  await putText(
    host,
    'SPEC',
    `tables: [{ name: T, sources: [{ name: STOCK, location: STOCK }, { name: PRODUCTS, location: TOYDB }],
       relations: [[STOCK.PRODUCT-NO, PRODUCTS.PRODUCT-NO]] }]\nlinesets: { D: { lines: [{ items: [{ item: PRODUCT-NAME }, { item: HELD, len: 3 }] }] } }`,
  );
  const { transcript, printed } = await succeedAsMgr(
    host,
    `RUN BRWGEND.PUB.SYS;INFO="DICSRC"
     RUN BRWDLIST.PUB.SYS
     PRINT RPRINT
     RUN BRWCOMP.PUB.SYS;INFO="SPEC,X"
     RUN BRWEXEC.PUB.SYS;INFO="X"
     ECHO warnings: !BRWWARNINGS
     RUN BRWEXEC.PUB.SYS;INFO="SOLUTN1.BRWEXEC"`,
  );
  expect(transcript).toMatch(/HELD +8 +Z3/);
  expect(printed.X).toMatch(/^GLASS MARBLES +12\nDOLL HOUSE +\*\*\*\n/);
  expect(transcript).toContain('warnings: 1');
  expect(transcript).toContain('BRWDIC.PUB.ITF3000 is newer than the execution file');
});

test('a large dictionary is made, listed and used whole, and a damaged one is refused', async () => {
  const host = await fullHost();
  const numbers = (count) => Array.from({ length: count }, (_, index) => index + 1);
  const record = (n) => [
    `FILE F${n} TYPE MPE`,
    `RECORD F${n} OF F${n}`,
    ...numbers(500).map((item) => `ITEM E${item}`),
  ];
  const source = [...numbers(500).map((n) => `ELEMENT E${n} TYPE X1`), ...numbers(9).flatMap(record), 'BUILD'];
  await putText(host, 'DICSRC', source.join('\n'));
  await putText(host, 'F9', `${'.'.repeat(499)}Z`);
  const tables = [{ name: 'T', sources: [{ name: 'F9', location: 'F9' }] }];
  await putText(host, 'SPEC', JSON.stringify({ tables, linesets: { D: { lines: [{ items: [{ item: 'E500' }] }] } } }));
  const { transcript, printed } = await succeedAsMgr(
    host,
    `RUN BRWGEND.PUB.SYS;INFO="DICSRC"
     RUN BRWDLIST.PUB.SYS
     ECHO lines: ![FINFO("RPRINT", "EOF")]
     RUN BRWCOMP.PUB.SYS;INFO="SPEC,X"
     RUN BRWEXEC.PUB.SYS;INFO="X"`,
  );
  expect(transcript).toContain(`lines: ${3 + 9 * 504}`);
  expect(printed.X).toBe('Z\n');
  const cut = await typeAsMgr(host, 'FCOPY FROM=BRWDIC;TO=CUT;NEW;SUBSET=0,1000\nRUN BRWDLIST.PUB.SYS;INFO="CUT"');
  expect(cut.transcript).toContain('CUT.PUB.ITF3000: The dictionary is damaged');
});

test('an intermediate file is made by the compile, added to by runs, and emptied by BRWEMPTY', async () => {
  const host = await fullHost();
  await putText(
    host,
    'WRITER',
    PRODUCTS.replace(/ {4}lines:.*/s, '    output: { file: DEAR, append: true, items: [{ item: PRICE }] }'),
  );
  await putText(
    host,
    'READER',
    'tables: [{ name: T, sources: [{ name: D, location: ">DEAR" }] }]\nlinesets: { D: { lines: [{ items: [{ item: PRICE }] }] } }',
  );
  const read = 'RUN BRWEXEC.PUB.SYS;INFO="R"';
  const { printed, printouts } = await succeedAsMgr(
    host,
    `RUN BRWCOMP.PUB.SYS;INFO="WRITER,W"
     RUN BRWCOMP.PUB.SYS;INFO="READER,R"
     RUN BRWEXEC.PUB.SYS;INFO="W"
     RUN BRWEXEC.PUB.SYS;INFO="W"
     ${read}`,
  );
  expect(printouts).toHaveLength(1);
  expect(printed.R.match(/25\.00/g)).toHaveLength(2);
  const emptied = await succeedAsMgr(host, `RUN BRWMPTY.PUB.SYS;INFO="DEAR"\n${read}`);
  expect(emptied.transcript).toContain('emptied of 2 records');
  expect(emptied.printed.R ?? '').not.toContain('25.00');
});

test("the manual's job runs", async () => {
  const host = await fullHost();
  await putText(host, 'SALES', /```\n(.*?)```/s.exec(readFileSync('docs/reference/brw-batch.md', 'utf8'))[1]);
  const { printed } = await succeedAsMgr(host, 'STREAM SALES');
  expect(atTutorialTime(printed.SALESMAN)).toBe(expectedPrintout('SOL3SMN2'));
});
