// What BRW says of passwords that it keeps, and of settings that it cannot use.
import { expect, test } from 'vitest';
import { fullHost, putText, succeedAsMgr } from '../../support/system.ts';

const COMPILE = 'RUN BRWCOMP.PUB.SYS;INFO="SPEC,X"';

test('the listings say where a password is kept as text, and never show it', async () => {
  const host = await fullHost();
  await putText(
    host,
    'SPEC',
    `tables:
  - name: T
    sources: [{ name: PRODUCTS, location: TOYDB }]
selectionSets: [{ name: S, printFile: OUT/SESAME }]
linesets: { D: { output: { file: KEPT/SESAME, items: [{ item: PRICE }] } } }`,
  );
  await putText(
    host,
    'READER',
    `tables: [{ name: T, sources: [{ name: K, location: ">KEPT", password: SESAME }] }]
linesets: { D: { lines: [{ items: [{ item: PRICE }] }] } }`,
  );
  const { transcript, printed } = await succeedAsMgr(
    host,
    `${COMPILE}
     RUN BRWEXEC.PUB.SYS;INFO="X"
     RUN BRWLIST.PUB.SYS;INFO="SPEC"
     RUN BRWCOPY.PUB.SYS;INFO="READER,COPIED"
     RUN BRWCOMP.PUB.SYS;INFO="READER,R"
     RUN BRWEXEC.PUB.SYS;INFO="R"
     RUN BRWCOMP.PUB.SYS;INFO="SOLUTN1.BRWSPEC,PLAIN"`,
  );
  expect(transcript.match(/kept as text.*\n.*backup/g).map((note) => note.replace(/\s+/g, ' '))).toEqual([
    'kept as text in the specification (lines 4, 5), in its execution files, and in every backup',
    'kept as text in the specification (line 1), in this copy, and in every backup',
    'kept as text in the specification (line 1), in its execution files, and in every backup',
  ]);
  expect(transcript).not.toContain('SESAME');
  expect(printed.R).toContain('25.00');
});

test('a setting that has no effect gets a warning', async () => {
  const host = await fullHost();
  const sources = [
    { name: 'PRODUCTS', location: 'TOYDB', sequence: 2 },
    { name: 'ORDERS', location: 'TOYDB', sequence: 1 },
  ];
  const projection = [{ item: 'PRODUCTS.QUANTITY', project: false, alias: 'HELD' }];
  const linesets = { RH: { abs: 5 }, D: { lines: [{ items: [{ item: 'PRICE' }] }] } };
  await putText(host, 'SPEC', JSON.stringify({ tables: [{ name: 'T', type: 'M', sources, projection }], linesets }));
  const run = (...lines) => ['RUN BRWEXEC.PUB.SYS;INFO="X"', ...lines, ':EOD'].join('\n');
  const script = [
    COMPILE,
    'FILE BRWPARM=$STDIN',
    run('$DEVICE DISC', '$PRINTFILE KEPT', '$COPIES 2'),
    run('$CCTL NO'),
    run('$COPIES 2'),
  ];
  const { transcript } = await succeedAsMgr(host, script.join('\n'));
  expect(transcript.match(/(?<=WARNING: ).*/g)).toEqual([
    'A merge reads its sources in the order in which they are listed, whatever their sequence',
    'Item PRODUCTS.QUANTITY is not projected, so its alias and precision have no effect',
    'Lineset RH has no lines, so its absolute position has no effect',
    '$COPIES has no effect, as the report does not go to the printer',
    '$CCTL has no effect, as the report goes to the printer',
  ]);
});
