import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { HostError } from '../../../base/error.ts';
import { selectionEquation } from '../../../mpe/commands/spool-selection.ts';
import type { Host } from '../../../mpe/host/host.ts';
import { identify } from '../../../mpe/jobs/authenticate.ts';
import { printoutName } from '../../../mpe/spool/spool-file.ts';
import { spooler } from '../../../mpe/spool/spooler.ts';
import { TRAY_LIMIT } from '../../../mpe/spool/tray.ts';
import { bareHost } from '../../support/host.ts';
import { seeded } from '../../support/seeded.ts';
import { MANAGER, run, save, succeed } from '../jobs/support.ts';

const ADA = 'HELLO ADA.CLASS';
const tray = (host: Host, user = 'ADA') =>
  spooler(host)
    .tray(identify(host, { user, account: 'CLASS' }))
    .map(printoutName);
const listed = (transcript: string) => transcript.match(/^#[IO]\d+(?= {2})/gm) ?? [];

/** ADA has #O1, two pages at priority 1, and #O2, a job's listing at priority 3. */
async function withHeldFiles() {
  const host = await bareHost();
  await save(
    host,
    'NOTES',
    Array.from({ length: 61 }, (_, at) => `note ${at}`),
  );
  await succeed(host, `${ADA}\nFILE P;DEV=LP,1,2\nPRINT NOTES;OUT=*P\nSTREAM\n!JOB TIDY,ADA.CLASS;OUTCLASS=LP,3\n!EOJ`);
  return host;
}

describe('the output queue', () => {
  test('holds what is not above the fence, where LISTSPF and SHOWOUT show it and PRINT reads it', async () => {
    const host = await withHeldFiles();
    const { transcript } = await succeed(host, `${ADA}\nLISTSPF\nSHOWOUT SP\nPRINT O1.OUT.HPSPOOL;START=-1`);
    expect(transcript).toContain(`
SPOOLID    JOBNUM   FILEDES  PRI COPIES DEV      STATE  RSPFN OWNER

#O1        S1       P          1      2 LP       READY        ADA.CLASS
#O2        J1       $STDLIST   3      1 LP       READY        ADA.CLASS

INPUT SPOOL FILES            OUTPUT SPOOL FILES
ACTIVE   = 0;                CREATE   = 0;           READY    = 2;
OPEN     = 0;                DEFER    = 0;           SELECTED = 0;
READY    = 0;                DELPND   = 0;           SPSAVE   = 0;
                             PRINT    = 0;           XFER     = 0;
                             PROBLM   = 0;

TOTAL IN FILES   = 0;        TOTAL OUT FILES   = 2;
      IN SECTORS = 0;              OUT SECTORS = 32;

OUTFENCE = 7
`);
    expect(transcript).toContain('\nLP       #O2     #J1     $STDLIST READY        16    D   3  1\n');
    expect(transcript).toContain('\nnote 60\n');
    expect(tray(host)).toEqual([]);
  });

  test("is closed to other users, but not to the account's manager", async () => {
    const host = await withHeldFiles();
    const script =
      'HELLO BOB.CLASS\nLISTSPF @\nPRINT O1.OUT.HPSPOOL\nSPOOLF 1;DELETE\nSPOOLF #O1;PRINT\nPURGE O1.OUT.HPSPOOL\nOUTFENCE 1';
    const bob = await run(host, script, { keepGoing: true });
    expect([listed(bob.transcript), bob.failures.length]).toEqual([[], 5]);
    await succeed(host, 'HELLO MGR.CLASS\nSPOOLF O@;PRI=8');
    expect([tray(host), tray(host, 'MGR').length, tray(host, 'BOB')]).toEqual([['O1-S1-P', 'O2-J1-STDLIST'], 2, []]);
    expect(spooler(host).printout(identify(host, { user: 'BOB', account: 'CLASS' }), 1)).toBeUndefined();
  });

  test('SPOOLF defers, saves, reprints and deletes', async () => {
    const host = await withHeldFiles();
    const { transcript, printed } = await succeed(
      host,
      `${ADA}
      SPOOLF #O1;PRI=9;DEFER;SPSAVE;SHOW
      SPOOLF #O1;UNDEFER;SHOW
      SPOOLF #O1;PRINT
      SPOOLF NOTES;PRINT;DEV=6
      SPOOLF (1);DELETE
      PURGE O2.OUT.HPSPOOL`,
    );
    expect(transcript).toMatch(/DEFER {3}S {4}ADA[\s\S]*SPSAVE {2}S {4}ADA/);
    expect(printed).toEqual(Array(3).fill(printed[0]));
    expect([spooler(host).queue(), tray(host)]).toEqual([[], ['O1-S1-P', 'O3-S2-P', 'O4-S2-NOTES']]);
    expect(host.disc.usage.get('$.CLASS')).toBeUndefined();
  });

  test("lowering the fence prints what it frees, and the printer's own fence wins", async () => {
    const host = await withHeldFiles();
    await succeed(host, `${MANAGER}\nOUTFENCE 2;LDEV=6`);
    expect(tray(host)).toEqual(['O2-J1-STDLIST']);
    expect((await succeed(host, `${MANAGER}\nSHOWOUT STATUS`)).transcript).toContain(
      'OUTFENCE = 7\nOUTFENCE = 2 FOR LDEV 6',
    );
  });

  test('a PRIVATE listing cannot be read as a file, nor found in the tray by a manager', async () => {
    const host = await bareHost();
    await succeed(host, '!JOB ADA.CLASS;PRIVATE;OUTCLASS=,1');
    const script = `${ADA}\nPRINT O1.OUT.HPSPOOL\nSPOOLF 1;PRINT\nSPOOLF 1;SPSAVE\nSPOOLF 1;PRI=8`;
    expect((await run(host, script, { keepGoing: true })).failures).toHaveLength(3);
    expect([tray(host), tray(host, 'MGR')]).toEqual([['O1-J1-STDLIST'], []]);
  });

  test('a job can delete its own listing while it is open', async () => {
    const { transcript, printouts } = await succeed(
      await bareHost(),
      '!JOB ADA.CLASS\n!SPOOLF !HPSPOOLID;DELETE\n!LISTSPF @',
    );
    expect(transcript).toMatch(/#I1 .* OPEN .*\n#O1 .* DELPND /);
    expect(printouts).toEqual([]);
  });

  test.each([
    ['[PAGES>1]', ['#O1']],
    ['[(OWNER=ADA.CLASS)AND(PAGES<9)]', ['#O1', '#O2']],
    ['[filedes=$stdlist]', ['#O2']],
    ['[JOBNUM=J@ OR PRI=1 AND COPIES=1]', ['#O2']],
    ['[NOT (JOBNAME=TI@) AND STATE=READY]', ['#O1']],
    ['[OWNER<>@.CLASS]', []],
    ['[DATE=4/20/92 AND SPOOLID=2 AND JOBNUM=#J1]', ['#O2']],
  ])('SELEQ=%s picks %j', async (equation, ids) => {
    expect(listed((await succeed(await withHeldFiles(), `${ADA}\nLISTSPF;SELEQ=${equation}`)).transcript)).toEqual(ids);
  });

  test('any selection equation is read, or refused with a message', () => {
    const tokens = fc.constantFrom(...'( ) AND OR NOT PRI OWNER DEV DATE = <> < 8 @ A.B "'.split(' '));
    const isSound = (parts: string[]) => {
      try {
        return typeof selectionEquation({ text: `[${parts.join(' ')}]`, column: 0 }) === 'function';
      } catch (error) {
        return error instanceof HostError;
      }
    };
    fc.assert(fc.property(fc.array(tokens), isSound), seeded(500));
  });
});

test('the tray keeps the newest printouts of an account, and a script gets them all', async () => {
  const host = await bareHost();
  await save(host, 'NOTE', 'one line');
  const count = TRAY_LIMIT.printouts + 2;
  const loop = `SETVAR I 0\nWHILE SETVAR(I, I + 1) <= ${count} DO\nSPOOLF NOTE;PRINT\nENDWHILE`;
  expect((await succeed(host, `${ADA}\n${loop}`)).printed).toEqual(Array(count).fill('one line'));
  expect([tray(host).length, tray(host)[0]]).toEqual([TRAY_LIMIT.printouts, 'O3-S1-NOTE']);
}, 60_000);

test('the tray stays in the order of printing when the clock is turned back', async () => {
  const host = await bareHost();
  await save(host, 'NOTE', 'one line');
  await succeed(host, `${ADA}\nSPOOLF NOTE;PRINT`);
  vi.spyOn(host.clock, 'now').mockReturnValue(new Date(1980, 0, 1));
  await succeed(host, `${ADA}\nSPOOLF NOTE;PRINT`);
  expect(tray(host)).toEqual(['O1-S1-NOTE', 'O2-S2-NOTE']);
});

test("the manual's example holds a listing and then releases it", async () => {
  const example = readFileSync('docs/reference/jobs.md', 'utf8').split('```')[1].replaceAll('ITF3000', 'CLASS');
  const { transcript, printed } = await succeed(await bareHost(), example);
  expect(transcript).toMatch(/#O1 +J1 +\$STDLIST +1 .* READY/);
  expect(printed).toEqual([expect.stringContaining('\nThis line is data.\n')]);
});
