// FCOPY between plain files, the terminal and the printer.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fileLocks } from '../../../mpe/files/locks.ts';
import { filesOf } from '../../support/host.ts';
import { seeded } from '../../support/seeded.ts';
import { hostWith, session } from '../ci/support.ts';
import { run, save, succeed } from '../jobs/support.ts';

const ABC = { ABC: 'alpha\nbeta\ngamma\ndélta' };
const printed = async (host, name) => (await session(host, `PRINT ${name}`)).output.split('\n').join(' ');

test('a copy reports as HP did', async () => {
  const host = await hostWith(ABC);
  expect((await session(host, 'FCOPY FROM=ABC;TO=SPARE;NEW')).output).toMatch(
    /FILE COPIER.*\n\nEOF FOUND IN FROMFILE AFTER RECORD 3\n\n4 RECORDS PROCESSED \*\*\* 0 ERRORS\n\nEND OF SUBSYSTEM$/,
  );
  expect(await printed(host, 'SPARE')).toBe('alpha beta gamma délta');
});

test('options choose and change the records', async () => {
  const host = await hostWith({ ...ABC, OUT: 'old' });
  const cases = {
    'SUBSET=2': 'gamma délta',
    'SUBSET=1,2': 'beta gamma',
    'SUBSET=0:1': 'alpha beta',
    'SUBSET="a",5': 'alpha gamma délta',
    "subset='be',,exclude;upshift": 'ALPHA GAMMA DÉLTA',
    'SUBSET=1,1;CHAR': `RECORD 1 (%1, $1) 00000: beta 00040:`,
  };
  for (const [options, expected] of Object.entries(cases)) {
    await succeed(host, `HELLO ADA.CLASS\nFCOPY FROM=ABC;TO=OUT;${options}`);
    expect(await printed(host, 'OUT'), options).toBe(expected);
  }
  await save(host, 'ODD', 'A\x1bC', { recordBytes: 3 });
  const { output } = await session(host, 'FCOPY\nFROM=ODD;TO\nFROM=ODD;TO=;HEX;CHAR\nFROM=ODD;TO=;OCTAL\nEXIT');
  expect(output).toMatch(/\nA\^\[C\n.*00000: 411B 43 +A\.C\n.*00000: 040433 103\n/s);
});

test('a failed copy says why, fails the script and leaves the TO file alone', async () => {
  const host = await hostWith({ ...ABC, OUT: 'old' });
  await save(host, 'NARROW', 'old', { recordBytes: 4 });
  await save(host, 'SHORT', 'old', { limit: 2 });
  const cases = {
    'FROM=ABC;TO=NARROW': 'Line 1 has 5 bytes',
    'FROM=ABC;TO=NARROW;IGNERR=2': 'stopped at record 3',
    'FROM=ABC;TO=SHORT;IGNERR': 'END OF FILE',
    'FROM=ABC;TO=NONE': 'add ;NEW',
    'FROM=ABC;TO=OUT;NEW': 'FSERR 100',
    'FROM=ABC;TO=OUT;KEY=1': 'needs a KSAM file',
    'FROM=ABC;TO=OUT;EBCDICIN': 'EBCDICIN',
    'FROM=ABC;TO=OUT;SUBSET=3:1': 'SUBSET=3:1: Give first',
    'FROM=ABC;TO=OUT;COMPARE': 'differ at record 0, column 1',
    'FROM=ABC': 'Give both',
  };
  for (const [command, message] of Object.entries(cases)) {
    for (const script of [`FCOPY ${command}`, `FCOPY\n${command}\nEXIT`]) {
      const { ok, transcript } = await session(host, script);
      expect([ok, transcript.includes(message)], transcript).toEqual([false, true]);
    }
  }
  for (const name of ['OUT', 'NARROW', 'SHORT']) expect(await printed(host, name)).toBe('old');
});

test('a job copies its own data to a file, adds to it and prints it', async () => {
  const host = await hostWith(ABC);
  const long = 'x'.repeat(100);
  const { ok, printed } = await run(
    host,
    `!JOB ADA.CLASS
     !FILE MORE=DATA,OLD;ACC=APPEND
     !FILE LP;DEV=LP
     !FCOPY FROM=;TO=DATA;NEW
     ${long}
     !EOD
     !FCOPY
     FROM=ABC;TO=*MORE;SUBSET=0,1
     FROM=DATA;TO=*LP
     EXIT
     !EOJ`,
  );
  expect([ok, printed.includes(`${long}\nalpha`)]).toEqual([true, true]);
});

test('a message file gives up only what has been copied', async () => {
  const host = await hostWith();
  await save(host, 'QUEUE', 'one\ntwo\nthree', { message: true });
  await session(host, 'BUILD TINY;REC=-3,,F,ASCII\nFCOPY FROM=QUEUE;TO=TINY\nFCOPY FROM=QUEUE;TO=TINY;SUBSET=0,2');
  expect([await printed(host, 'TINY'), await printed(host, 'QUEUE')]).toEqual(['one two', 'three']);
});

test('no command crashes it or leaves a file open', async () => {
  const host = await hostWith({ ...ABC, OUT: 'old' });
  await session(host, 'BUILD K;REC=-6,,F,ASCII;KSAMXL;KEY=(B,1,1;P,2,2,DUP)\nBUILD C;REC=-9,,V,ASCII;CCTL\nBUILD RAW');
  const names = ['ABC', 'OUT', 'K', 'C', 'RAW', '$NULL', '$NEWPASS', '$OLDPASS', '*X', '(K2)', '()', '', '*', 'A/B.C'];
  const options = 'NEW KEY=0 KEY=2 KEY= NOKSAM IGNERR HEX OCTAL CHAR COMPARE UPSHIFT SUBSET=1:2 SUBSET="a SUBSET=,';
  const option = fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...options.split(' ')) }, fc.string());
  const command = fc
    .tuple(fc.constantFrom(...names), fc.constantFrom(...names), fc.array(option, { maxLength: 2 }))
    .map(([from, to, rest]) => [`FROM=${from}`, `TO=${to}`, ...rest].join(';'));
  const property = fc.asyncProperty(fc.array(command, { minLength: 4 }), async (commands) => {
    const { transcript } = await session(host, `FCOPY\n${commands.join('\n')}\n:EOD\nEXIT`);
    expect(transcript).not.toMatch(/fault of the host|undefined|NaN/i);
    expect(
      filesOf(host)
        .list('@')
        .filter((label) => fileLocks(host).isOpen(label)),
    ).toEqual([]);
  });
  await fc.assert(property, seeded(60));
});
