// Job streams and command files as HP 3000 people write them.

import { describe, expect, test } from 'vitest';
import { jobTable } from '../../../mpe/jobs/table.ts';
import { bareHost, filesOf } from '../../support/host.ts';
import { loggedOn, run, save, succeed, until } from '../jobs/support.ts';
import { hostWith, MANAGER, output, session } from './support.ts';

const job = (body: string) => `!JOB ADA.CLASS\n${body}\n!EOJ`;

describe("a job's data", () => {
  test('is an error where no program could have read it, and is not listed', async () => {
    const { ok, jobs, printed } = await run(await bareHost(), job('!ECHO one\n\n# remark\nPURGE A/KEY\n!ECHO never'));
    expect([ok, jobs[0].line]).toEqual([false, 5]);
    expect(printed[0]).toMatch(/\nLine 5 of the job is data, .*\nREMAINDER OF JOB FLUSHED/);
    expect(printed[0]).not.toMatch(/KEY|never/);
  });

  test('is skipped after a guarded failure, and in silence in a branch that is not taken', async () => {
    const body = '!IF FALSE THEN\n!QUERY\nEXIT\n!ENDIF\n!CONTINUE\n!RUN NOSUCH\nEXIT\n!ECHO on';
    const { printed } = await succeed(await bareHost(), job(body));
    expect(printed[0].match(/No program read the data from line \d+/g)).toEqual([
      'No program read the data from line 8',
    ]);
  });

  test('is read again on each pass of a loop', async () => {
    const loop = '!WHILE SETVAR(N,N+1) <= 3\n!IF N > 1\n!INPUT &\n!A\nlater\n!ECHO !N !A\n!ENDIF\n!ENDWHILE';
    const { printed } = await succeed(await bareHost(), job(`!SETVAR N 0\n${loop}\n!INPUT A\nlast\n!ECHO !N !A`));
    expect(printed[0].match(/^\d \w+$/gm)).toEqual(['2 later', '3 later', '4 last']);
  });
});

test('a job is in INTRO while it is typed, and keeps that number', async () => {
  const host = await bareHost();
  const typist = await loggedOn(host, 'HELLO ADA.CLASS');
  await typist.answer(':', 'STREAM ;IN=1');
  await typist.answer('>', '!JOB SLOW,ADA.CLASS');
  await until(() => expect(jobTable(host).find('#J1')).toBeDefined());
  const { output } = await session(
    host,
    `STREAM ;IN=1\n${job('')}\n:\nSHOWJOB JOB=@J\nCALC JOBCNT("SLOW,@.@",L)\nECHO !L`,
  );
  expect(output).toMatch(/ #J2\n[\s\S]*#J1 +INTRO +8 +10S .*SLOW,ADA.CLASS\n[\s\S]* 1 INTRO[\s\S]*\n1, \$1, %1\nJ1$/);
  await typist.answer('>', '!EOJ');
  await typist.sees(' #J1');
  await typist.answer('>', '!JOB ADA.CLASS');
  await until(() => expect(jobTable(host).find('#J3')).toBeDefined());
  await session(host, 'ABORTJOB #J3');
  await typist.answer('>', '!EOJ');
  await typist.sees('JOB ABORTED');
  expect(
    jobTable(host)
      .list()
      .map(({ id, state }) => `${id} ${state}`),
  ).toEqual(['#S1 EXEC', '#J2 SCHED', '#J1 SCHED']);
});

test('MAXPRI holds a job to its queue', async () => {
  const { transcript } = await succeed(await bareHost(), '!JOB ADA.CLASS;PRI=BS\n!EOJ');
  expect(transcript).toMatch(/MAXPRI does not allow the queue BS, so CS is used[\s\S]*Priority = CS/);
});

describe('FILE', () => {
  test.each([
    ['EXC', 2],
    ['SEMI', 1],
    ['SHR;LOCK;GMULTI;NOBUF;MR', 0],
  ])(';%s refuses %i of a read and a write by others, while the command runs', async (option, refused) => {
    const host = await hostWith({ NOTES: 'text', WAITS: 'ECHO holding\nPAUSE 60' });
    const holder = await loggedOn(host, 'HELLO ADA.CLASS');
    await holder.answer(':', `FILE IN=NOTES,OLD;${option}`);
    await holder.answer(':', 'WAITS <*IN');
    await holder.sees('holding');
    const attempt = () => session(host, 'PRINT NOTES\nFILE OUT=NOTES,OLD\nECHO more >>*OUT');
    expect((await attempt()).output.split('(FSERR 90)').length - 1).toBe(refused);
    await jobTable(host).abortAll(() => true);
    expect((await attempt()).ok).toBe(true);
  });

  test(';EXC is not for one who may only read', async () => {
    expect(await output('FILE Q=QUERY.PUB.SYS;EXC\nPRINT *Q')).toContain('You may not lock QUERY.PUB.SYS.');
  });

  test(';SHR lets jobs append to one log at once', async () => {
    const host = await bareHost();
    const loop = '!SETVAR N 0\n!WHILE SETVAR(N,N+1) <= 10\n!ECHO line >>*LOG\n!ENDWHILE';
    await session(host, 'BUILD LOG;REC=-20,,F,ASCII');
    await succeed(host, `${job(`!FILE LOG,OLD;SHR;ACC=APPEND\n${loop}`)}\n`.repeat(3));
    expect((await session(host, 'ECHO ![FINFO("LOG","EOF")]')).output).toBe('30');
  });

  test(';DEL and ;SAVE act on an old file after its use, and ;SPSAVE on a spool file', async () => {
    const text = `FILE A,OLD;DEL\nPRINT *A\nECHO two >B\nFILE B,OLDTEMP;SAVE\nECHO three >>*B\nLISTF @,6
      FILE P;DEV=LP;SPSAVE\nPRINT B;OUT=*P\nPRINT O1.OUT.HPSPOOL`;
    expect(await output(text, { A: 'one' })).toBe('one\nB.LAB.CLASS\ntwo\nthree');
  });
});

test('a command file can count the lines of its own input', async () => {
  const count = 'ECHO !HPSTDIN ![FINFO(HPSTDIN,"EOF")]';
  expect(await output('COUNT <TWO\nECHO !HPSTDIN', { COUNT: count, TWO: 'a\nb' })).toBe('TWO 2\n$STDIN');
});

test('SHOWVAR takes its keywords, or refuses them by name', async () => {
  expect(await output('SETVAR HPUP 1\nSHOWVAR HPU@;USER\nSHOWVAR HPUP,HPUSER;HP\nSHOWVAR @;JOB=#S1')).toMatch(
    /^HPUP = 1\nHPUSER = ADA\n +\^\nJOB is not supported/,
  );
});

test("REPORT agrees with LISTF, and gives the accounts alone for a name that no group's fits", async () => {
  const host = await hostWith({ A: 'one', B: 'line\n'.repeat(60) });
  const { output } = await session(host, 'LISTF @.LAB.CLASS,2\nREPORT LAB.CLASS\nREPORT X.C@', MANAGER);
  expect(output).toMatch(/\nA .* 16 .*\nB .* 32 [\s\S]*\/LAB +48 [\s\S]*LIMIT\nCLASS +48 .*$/);
});

test('transcripts hide answers under SET ECHO=OFF, and the words given to DBUTIL', async () => {
  const dbutil =
    'DBUTIL\nSET DB PASSWORD 5=PLUM\nC DB/PLUM\nEN DB.PUB/PLUM FOR ACCESS\nEXIT\nDBUTIL "SET DB MAINT=PLUM"';
  const { transcript } = await session(await bareHost(), `SET ECHO=OFF\nINPUT W\nPLUM\nECHO ![LEN(W)]\n${dbutil}`);
  expect(transcript).toContain('\n4\n');
  expect(transcript).not.toContain('PLUM');
});

test('a mistyped command shows its password or lockword neither in the transcript nor in the error', async () => {
  const { transcript } = await session(await bareHost(), 'ALTUSER BOB;PAS=PLUM\nPURGE L@/PLUM\nPRINT A/PLUM.B.C.D');
  expect(transcript.match(/FSERR 54/g)).toHaveLength(2);
  expect(transcript).not.toContain('PLUM');
});

test('rising dates at the end of wide records are not taken for sequence numbers', async () => {
  const lines = ['19920420', '19920421'].map((date) => 'SALE'.padEnd(72) + date).join('\n');
  expect(await output('PRINT SALES', { SALES: lines })).toBe(lines);
});

describe('limits', () => {
  test('wrong lockwords slow the account that guesses, and no other', async () => {
    const host = await bareHost();
    await session(host, `BUILD A/KEY\n${'PRINT A/WRONG\n'.repeat(4)}`);
    expect(['CLASS', 'SYS'].map((account) => host.throttles.ofGuessesBy(account).delayMs)).toEqual([250, 0]);
  });

  test('command files that run at once share one budget, in which recursion counts once', async () => {
    const host = await bareHost();
    const padded = (...lines: string[]) => [...lines, 'RETURN', ...Array(70_000).fill('')];
    await save(host, 'A', padded('IF HPUSERCMDEPTH < 3', 'A', 'ENDIF', 'ECHO !HPUSERCMDEPTH', 'B'));
    await save(host, 'B', padded());
    expect((await session(host, 'A')).output).toMatch(/^3\n.*\n.*may have 8 MB of text/);
  });

  test('an account may have 20,000 files, even empty ones', async () => {
    const host = await bareHost();
    await host.disc.change((change) => Array.from({ length: 20_000 }, () => change.newArea('SHOP.CLASS')));
    const files = filesOf(host);
    await expect(files.create(files.name('A'), { recordBytes: 2 } as never)).rejects.toThrow('may have 20000 files');
  });
});
