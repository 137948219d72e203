import { cpSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ACCOUNTS } from '../../../mpe/accounts/directory.ts';
import type { Host } from '../../../mpe/host/host.ts';
import { readLines } from '../../../mpe/io/disc-input.ts';
import { identify } from '../../../mpe/jobs/authenticate.ts';
import { runAs } from '../../../mpe/jobs/run-as.ts';
import { dueTime, parseSchedule } from '../../../mpe/jobs/schedule.ts';
import { streamJob } from '../../../mpe/jobs/stream.ts';
import { jobTable } from '../../../mpe/jobs/table.ts';
import { spooler } from '../../../mpe/spool/spooler.ts';
import { startHost } from '../../../mpe/start.ts';
import { bareHost, scratchFolder, TUTORIAL_TIME } from '../../support/host.ts';
import { loggedOn, MANAGER, pagesOf, run, save, succeed, until } from './support.ts';

const ADA = 'HELLO ADA.CLASS';
const SPIN = '!WHILE TRUE DO\n!ENDWHILE\n!EOJ';
const ada = (host: Host) => identify(host, { user: 'ADA', account: 'CLASS' });
const states = (host: Host) =>
  jobTable(host)
    .queue.list()
    .map(({ id, state }) => `${id} ${state}`);
const stream = (host: Host, text: string) => runAs(host, ada(host), (process) => streamJob(process, text.split('\n')));
const trayText = async (host: Host) =>
  Promise.all(
    spooler(host)
      .tray(ada(host))
      .map(async (file) => (await pagesOf(host, file)).flat().join('\n')),
  );

async function reopen(data: string, now = TUTORIAL_TIME) {
  const host = await startHost({ data, now, managerPassword: () => '' });
  onTestFinished(() => host.close());
  return host;
}

describe('a job', () => {
  test('is a fresh logon, and its listing has the card, the commands, their output and a trailer', async () => {
    const host = await bareHost();
    await save(host, 'NIGHTLY', '!job nightly,ada.class;inpri=9;&\n!time=30\n!ECHO ![BOUND(MINE)] !HPJOBNAME\n!EOJ');
    const { transcript, printed } = await succeed(host, `${ADA}\nSETVAR MINE 1\nSTREAM NIGHTLY\nECHO !HPLASTJOB`);
    expect(transcript).toContain(':STREAM NIGHTLY\n #J1\n:ECHO !HPLASTJOB\n#J1\n');
    expect(printed[0].split('\n').toSpliced(4, 2)).toEqual([
      ':JOB NIGHTLY,ADA.CLASS,LAB.',
      'Priority = DS; Inpri = 9; Time = 30 seconds.',
      'Job number = #j1.',
      'MON, APR 20, 1992,  4:22 PM.',
      'STREAMED BY ADA.CLASS (#S1) ON LDEV# 20',
      '   STREAM DATE:   MON, APR 20, 1992,  4:22 PM',
      ':ECHO ![BOUND(MINE)] !HPJOBNAME',
      'FALSE NIGHTLY',
      ':EOJ',
      'CPU sec. = 1.  elapsed min. = 1.  MON, APR 20, 1992,  4:22 PM.',
    ]);
  });

  test('is flushed by the first unguarded error, whose line is reported', async () => {
    const job = '!JOB ADA.CLASS\n!CONTINUE\n!NONSENSE\n!PURGE ABSENT\n!ECHO on\n!PRINT ABSENT\n!ECHO never\n!EOJ';
    const { ok, jobs, printed } = await run(await bareHost(), job);
    expect(ok).toBe(false);
    expect(jobs).toMatchObject([{ id: '#J1', state: 'failed', line: 6, message: expect.stringContaining('FSERR 52') }]);
    expect(printed[0]).toMatch(/\non\n[\s\S]*REMAINDER OF JOB FLUSHED\nCPU sec/);
    expect(printed[0]).not.toContain('never');
  });

  test('reads in-line data up to the next command, and notes what it left unread', async () => {
    const job = `!JOB ADA.CLASS
      !PRINT $STDIN
      one !HPUSER
      !PRINT $STDINX
      :two
      !EOD
      !INPUT NAME
      three
      left over
      !ECHO got !NAME
      !IF TRUE THEN
      !EOJ
      !ENDIF
      !ECHO never
      !EOJ`;
    const { printed } = await succeed(await bareHost(), job);
    expect(printed[0]).toMatch(
      /\none !HPUSER\n.*\n:two\n.*\n\*\*\* No program read the data from line 9 .*\n.*\ngot three\n/,
    );
    expect(printed[0]).not.toContain('never');
  });

  test('can stream another, which the script waits for too', async () => {
    const job = '!JOB ADA.CLASS\n!STREAM ,%\n%JOB INNER,ADA.CLASS\n%NONSENSE\n%EOJ\n!EOJ';
    const { jobs } = await run(await bareHost(), job);
    expect(jobs.map(({ title, state }) => `${title} ${state}`)).toEqual(['ADA.CLASS done', 'INNER,ADA.CLASS failed']);
  });

  test('SET STDLIST=DELETE discards only a good listing', async () => {
    const card = '!JOB ADA.CLASS\n!SET STDLIST=DELETE';
    const { printouts } = await run(await bareHost(), `${card}\n!EOJ\n${card}\n!NONSENSE\n!EOJ`);
    expect(printouts.map(({ jobId }) => jobId)).toEqual(['#J2']);
  });

  test("of one's own needs no password; another's does, and it is not kept", async () => {
    const host = await bareHost();
    await succeed(host, `${MANAGER}\nALTUSER ADA.CLASS;PASS=MINE\nALTUSER BOB.CLASS;PASS=YOURS`);
    await save(host, 'TWO', '!JOB ADA.CLASS\n!EOJ\n!JOB BOB/NOTHIS.CLASS\n!EOJ');
    await save(host, 'HIS', '!JOB BOB.CLASS\n!EOJ\n!JOB BOB/YOURS.CLASS;INPRI=1\n!EOJ');
    const refused = await run(host, 'HELLO ADA/MINE.CLASS\nSTREAM TWO');
    expect(refused.failures[0].message).toBe('In the JOB card on line 3:\nINCORRECT PASSWORD. (CIERR 1441)');
    expect(refused.jobs).toEqual([]);
    const { transcript, printed, jobs } = await succeed(host, 'HELLO ADA/MINE.CLASS\nSTREAM HIS\nYOURS');
    expect(jobs.map(({ state }) => state)).toEqual(['done', 'WAIT']);
    const { details } = jobTable(host).queue.list()[0];
    expect(
      [transcript, ...printed, JSON.stringify(details), ...readLines(host.disc, details.input)].join(),
    ).not.toContain('YOURS');
  });

  test('in an endless loop obeys ;TIME=', async () => {
    const { jobs, printed } = await run(await bareHost(), `!JOB ADA.CLASS;TIME=1\n${SPIN}`);
    expect(jobs[0].state).toBe('aborted');
    expect(printed[0]).toContain('The CPU time limit of 1 seconds');
  });

  test('whose listing fills its account is aborted, and the listing says why', async () => {
    const host = await bareHost();
    await succeed(host, `${MANAGER}\nALTACCT CLASS;FILES=100`);
    const { printed } = await run(host, '!JOB ADA.CLASS;OUTCLASS=,1\n!WHILE TRUE DO\n!ECHO ![RPT("X",400)]\n!ENDWHILE');
    expect(printed[0]).toContain('OUT OF ACCOUNT DISC SPACE');
    expect(host.disc.usage.get('$.CLASS')).toBeUndefined();
  });
});

describe('the queue', () => {
  test('SHOWJOB shows every state', async () => {
    const host = await bareHost();
    for (const [name, options] of [['FIRST'], ['SECOND'], ['THIRD'], ['SLOW', ';INPRI=3'], ['URGENT', ';INPRI=12']]) {
      await save(host, name, `!JOB ${name},ADA.CLASS${options ?? ''}\n!PAUSE 500\n!EOJ`);
    }
    await succeed(host, `${MANAGER}\nLIMIT 3,60\nLIMIT -1`);
    const terminal = await loggedOn(host, ADA);
    for (const rest of ['FIRST', 'SECOND', 'THIRD', 'SLOW', 'URGENT', 'FIRST;AT=22:00'])
      await terminal.answer(':', `STREAM ${rest}`);
    await until(() => expect(states(host).toSpliced(2, 3)).toEqual(['#J1 EXEC', '#J2 EXEC', '#J6 SCHED']));
    const { transcript } = await succeed(host, `${ADA}\nBREAKJOB #J2\nSHOWJOB\nSHOWJOB JOB=@J;WAIT,D\nSHOWJOB #J9`);
    expect(transcript).toContain(`
JOBNUM  STATE IPRI JIN  JLIST    INTRODUCED  JOB NAME

#S2     EXEC        20  20       MON  4:22P  ADA.CLASS
#S3     EXEC        21  21       MON  4:22P  ADA.CLASS
#J1     EXEC        10S LP       MON  4:22P  FIRST,ADA.CLASS
#J2     SUSP        10S LP       MON  4:22P  SECOND,ADA.CLASS
#J3     WAIT:2   8  10S LP       MON  4:22P  THIRD,ADA.CLASS
#J4     WAIT   D 3  10S LP       MON  4:22P  SLOW,ADA.CLASS
#J5     WAIT:1  12  10S LP       MON  4:22P  URGENT,ADA.CLASS

7 JOBS:
    0 INTRO
    3 WAIT; INCL 1 DEFERRED
    3 EXEC; INCL 2 SESSIONS
    1 SUSP
JOBFENCE= 7; JLIMIT= 2; SLIMIT= 60

CURRENT:  4/20/92 16:22

JOBNUM  STATE IPRI JIN  JLIST    SCHEDULED-INTRO   JOB NAME

#J6     SCHED    8  10S LP        4/20/92 22:00    FIRST,ADA.CLASS

1 SCHEDULED JOB(S)
`);
    expect(transcript).toMatch(/SLOW,ADA.CLASS\n\n1 JOBS \(DISPLAYED\):[\s\S]*NO SUCH JOB\(S\)/);

    expect((await run(host, 'HELLO BOB.CLASS\nABORTJOB #J1')).ok).toBe(false);
    await succeed(host, 'HELLO MGR.CLASS\nABORTJOB #J2\nABORTJOB #J6\nALTJOB #J4;INPRI=13\nABORTJOB FIRST,ADA.CLASS');
    await until(() => expect(states(host)).toEqual(['#J3 WAIT', '#J4 EXEC', '#J5 EXEC']));
    expect((await trayText(host))[0]).toContain('JOB ABORTED BY SYSTEM MANAGEMENT');
  });

  test("one account's endless jobs keep to its limit, while another's run; BREAKJOB stops them computing", async () => {
    const host = await bareHost();
    await host.disc.change((change) =>
      change.put(ACCOUNTS, 'CLASS', { ...change.row(ACCOUNTS, 'CLASS'), jobLimit: 1 }),
    );
    await stream(host, `!JOB ADA.CLASS\n${SPIN}\n!JOB ADA.CLASS\n${SPIN}`);
    await succeed(host, `${MANAGER}\nBREAKJOB #J1\nSTREAM\n!JOB MANAGER.SYS\n!EOJ`);
    expect(states(host)).toEqual(['#J1 SUSP', '#J2 WAIT']);
    const used = () => jobTable(host).find('#J1')?.logon?.cpuMs ?? 0;
    const before = used();
    await succeed(host, `${ADA}\nSHOWJOB`);
    expect(used()).toBe(before);
    await succeed(host, `${ADA}\nRESUMEJOB #J1`);
    await until(() => expect(used()).toBeGreaterThan(before));
  });

  test('PAUSE waits for a job, and JINFO tells of it', async () => {
    const { transcript } = await succeed(
      await bareHost(),
      `${ADA}
      STREAM
      !JOB MAKER,ADA.CLASS;INPRI=2
      !BUILD MADE
      !EOJ
      :
      ECHO ![JINFO(HPLASTJOB,"JOBSTATE")] ![JINFO("J1","JOBUSERACCTGROUP")] ![JINFO("J1","STREAMEDBY")]
      PAUSE 0;JOB=#J1;WAIT
      ALTJOB #J1;INPRI=8
      PAUSE ;JOB=#J1
      ECHO ![FINFO("MADE","EXISTS")] ![JINFO("J1","EXISTS")]`,
    );
    expect(transcript).toMatch(
      /\nWAIT MAKER,ADA.CLASS,LAB ADA.CLASS \(#S1\)\n.*\nThe time ran out[\s\S]*\nTRUE FALSE\n/,
    );
  });

  test.each([
    ['AT=16:23', '1992-04-20T16:23'],
    ['AT=16:22', '1992-04-20T16:22'],
    ['AT=16:21', '1992-04-21T16:21'],
    ['AT=8:00;DAY=MON', '1992-04-27T08:00'],
    ['DAY=friday', '1992-04-24T16:22'],
    ['DAY=31;AT=1:30', '1992-05-31T01:30'],
    ['DAY=-1;AT=23:00', '1992-04-30T23:00'],
    ['DATE=2/29/04;AT=6:00', '2004-02-29T06:00'],
    ['DATE=12/31/92', '1992-12-31T16:22'],
    ['IN=1,,10', '1992-04-21T16:32'],
  ])('%s is due at %s', (options, due) => {
    expect(dueTime(parseSchedule(options), TUTORIAL_TIME)).toEqual(new Date(due));
  });

  test.each([
    ['AT=16:22', '1992-04-21T16:22'],
    ['AT=16:23', '1992-04-20T16:23'],
    ['DAY=MON', '1992-04-27T16:22'],
    ['DAY=20', '1992-05-20T16:22'],
    ['DAY=TUE', '1992-04-21T16:22'],
  ])('in a job that streams itself, %s is due at %s', (options, due) => {
    expect(dueTime(parseSchedule(options), TUTORIAL_TIME, true)).toEqual(new Date(due));
  });

  test.each(['AT=24:00', 'DAY=32', 'DATE=2/30/93', 'DATE=1/1/92', 'IN=1;AT=8:00', 'DAY=1;DATE=1/1/99'])(
    '%s is refused',
    (options) => expect(() => dueTime(parseSchedule(options), TUTORIAL_TIME)).toThrow(/Expected|past|only one/),
  );

  test('a purged account leaves no job, spool file or printout behind', async () => {
    const host = await bareHost();
    await succeed(host, '!JOB ADA.CLASS\n!EOJ\n!JOB ADA.CLASS;OUTCLASS=,1\n!EOJ\n!JOB ADA.CLASS;INPRI=1\n!EOJ');
    const who = ada(host);
    await succeed(host, `${MANAGER}\nPURGEACCT CLASS\nYES`);
    expect([jobTable(host).list(), spooler(host).queue(), spooler(host).tray(who)]).toEqual([[], [], []]);
  });
});

describe('a restart', () => {
  test('keeps waiting and scheduled jobs, which only a server, or a script that releases them, starts', async () => {
    const data = scratchFolder();
    const first = await bareHost(data);
    await save(first, 'LATER', '!JOB ADA.CLASS\n!ECHO late\n!EOJ');
    await save(first, 'HELD', '!JOB ADA.CLASS;INPRI=1\n!EOJ');
    const { jobs } = await succeed(first, `${ADA}\nSTREAM LATER;IN=,1\nSTREAM HELD\nSTREAM LATER;IN=1`);
    expect(jobs.map(({ state }) => state)).toEqual(['SCHED', 'WAIT', 'SCHED']);
    await first.close();

    const host = await reopen(data, new Date(1992, 3, 20, 18));
    expect((await succeed(host, `${ADA}\nALTJOB #J2;INPRI=8`)).jobs).toMatchObject([{ id: '#J2', state: 'done' }]);
    expect(states(host)).toEqual(['#J1 WAIT', '#J3 SCHED']);
    jobTable(host).queue.serve();
    await until(() => expect(states(host)).toEqual(['#J3 SCHED']));
    expect((await trayText(host))[1]).toContain('\nlate\n');
  });

  test('keeps a job that had not reached its first command', async () => {
    const data = scratchFolder();
    const first = await bareHost(data);
    await stream(first, '!JOB ADA.CLASS\n!EOJ');
    expect(states(first)).toEqual(['#J1 EXEC*']);
    await first.close();
    expect(states(await reopen(data))).toEqual(['#J1 WAIT']);
  });

  test.each(['stop', 'crash'])('after a %s marks the jobs cut off, and reruns only that with ;RESTART', async (how) => {
    const data = scratchFolder();
    const first = await bareHost(data);
    const body = '!ECHO begun\n!PAUSE 500\n!EOJ';
    await stream(first, `!JOB ADA.CLASS\n${body}\n!JOB ADA.CLASS;RESTART\n${body}`);
    const saved = () =>
      spooler(first)
        .queue()
        .filter(({ label }) => [...readLines(first.disc, label)].includes('begun'));
    await until(() => expect(saved()).toHaveLength(2));
    await (how === 'stop' ? first.close() : first.disc.settled());
    const copy = scratchFolder();
    cpSync(data, copy, { recursive: true });

    const host = await reopen(copy);
    const listings = await trayText(host);
    expect(listings[0]).toMatch(/\nbegun\n[\s\S]*cut off.*not run again/);
    expect(listings[1]).toMatch(/\nbegun\n[\s\S]*cut off.*will run again/);
    jobTable(host).queue.serve();
    await until(() => expect(states(host)).toEqual(['#J2 EXEC']));
  });
});
