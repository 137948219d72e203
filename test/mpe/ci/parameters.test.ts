// A parameter that is accepted has its effect.

import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { ACCOUNTS } from '../../../mpe/accounts/directory.ts';
import { jobTable } from '../../../mpe/jobs/table.ts';
import { bareHost } from '../../support/host.ts';
import { SHOP, userOf } from '../image/support.ts';
import { loggedOn, succeed, until } from '../jobs/support.ts';
import { hostWith, output, session } from './support.ts';

function putClockBack(hours: number) {
  const real = Date.now;
  const spy = vi.spyOn(Date, 'now').mockImplementation(() => real() - hours * 3_600_000);
  onTestFinished(() => spy.mockRestore());
}

describe('time', () => {
  test('AT= the present minute starts at once, and a job that streams itself for it waits a day', async () => {
    const host = await hostWith({
      DAILY: '!JOB DAILY,ADA.CLASS\n!STREAM NEXT\n!EOJ',
      NEXT: '!JOB NEXT,ADA.CLASS\n!STREAM DAILY;AT=16:22\n!EOJ',
    });
    const { jobs } = await succeed(host, 'HELLO ADA.CLASS\nSTREAM DAILY;AT=16:22');
    expect(jobs.map(({ state }) => state)).toEqual(['done', 'done', 'SCHED']);
    expect(jobTable(host).queue.find('#J3').details.due).toBe(new Date('1992-04-21T16:22').getTime());
  });

  test('a job that streams another for the present minute starts it at once', async () => {
    const host = await hostWith({
      FIRST: '!JOB FIRST,ADA.CLASS\n!STREAM NEXT;AT=16:22\n!EOJ',
      NEXT: '!JOB NEXT,ADA.CLASS\n!ECHO now\n!EOJ',
    });
    const { jobs } = await succeed(host, 'HELLO ADA.CLASS\nSTREAM FIRST');
    expect(jobs.map(({ state }) => state)).toEqual(['done', 'done']);
  });

  test('connect time does not follow the clock back', async () => {
    const host = await bareHost();
    const terminal = await loggedOn(host, 'HELLO ADA.CLASS');
    putClockBack(2);
    await terminal.answer(':', 'ECHO ![HPCONNSECS >= 0 AND HPCONNMINS >= 0]');
    await terminal.sees('\nTRUE');
    await terminal.answer(':', 'BYE');
    await terminal.sees('CONNECT=1.');
    expect(host.disc.row(ACCOUNTS, 'CLASS').connectMinutes).toBe(1);
  });

  test('IN= waits no longer when the clock is put back', async () => {
    const host = await hostWith({ J: '!JOB ADA.CLASS\n!EOJ' });
    jobTable(host).queue.serve();
    await succeed(host, 'HELLO ADA.CLASS\nSTREAM J;IN=,,1');
    putClockBack(2);
    const real = performance.now.bind(performance);
    const spy = vi.spyOn(performance, 'now').mockImplementation(() => real() + 60_000);
    onTestFinished(() => spy.mockRestore());
    jobTable(host).queue.dispatch();
    await until(() => expect(jobTable(host).queue.list()).toEqual([]));
  });
});

describe('paths', () => {
  test.each([
    ['!HPCWD/NOTES', true],
    ['./NOTES', true],
    ['../LAB/NOTES', true],
    ['!HPCWD', true],
    ['/CLASS', true],
    ['!HPCWD/notes', false],
    ['!HPCWD/NOSUCH', false],
    ['/CLASS/NOSUCH', false],
    ['/usr/bin/a/b', false],
  ])('FINFO says of %s that EXISTS is %s', async (path, exists) => {
    expect(await output(`CALC FINFO("${path}","EXISTS")`, { NOTES: 'a' })).toBe(String(exists).toUpperCase());
  });

  test('commands take the paths that FINFO finds', async () => {
    const typed = 'COPY ./NOTES,!HPCWD/B\nECHO b >!HPCWD/C\nPRINT !HPCWD/B\nPRINT C\nECHO ![FINFO("./B",1)] </b>';
    expect(await output(typed, { NOTES: 'a' })).toBe('a\nb\nB.LAB.CLASS </b>');
  });

  test('a listing shows paths and prose as they were written', async () => {
    const lines = [
      '!PRINT /CLASS/LAB/J;END=1',
      '!EDITOR',
      'ADD',
      'Try input/output',
      '/CLASS/LAB',
      '//',
      'KEEP B',
      'E',
    ];
    const host = await hostWith({ J: ['!JOB ADA.CLASS', ...lines, '!EOJ'] });
    const { printed } = await succeed(host, 'HELLO ADA.CLASS\nSTREAM J');
    expect(printed[0]).toMatch(/:PRINT \/CLASS\/LAB\/J;[\s\S]*Try input\/output\n.* \/CLASS\/LAB\n/);
  });
});

describe('QUERY and DBUTIL', () => {
  const OPEN = 'B=SHOP\n;\n3\nADD CUSTOMERS\nC1\nAnn\n5\n1\n2\n3\n//\nFIND ALL CUSTOMERS';
  async function shop(commands: string) {
    const host = await hostWith({ CMDS: commands });
    await userOf(host).create(SHOP);
    return host;
  }

  test('QSIN gives the commands, and QSOUT takes the output', async () => {
    const host = await shop(`${OPEN}\nREPORT ALL\nEXIT`);
    expect((await session(host, 'FILE QSIN=CMDS\nFILE QSOUT=RESULT\nQUERY')).output).toBe('');
    expect((await session(host, 'PRINT RESULT')).output).toMatch(/NAME +=Ann/);
    const { printed } = await session(host, 'FILE QSIN=$STDIN\nFILE QSOUT;DEV=LP\nQUERY\nB=SHOP\n;\n5\nL CUSTOMERS\nE');
    expect(printed[0]).toMatch(/C1 +Ann/);
  });

  test('with QSOUT alone, DELETE still asks', async () => {
    const host = await shop('');
    await session(host, `FILE QSOUT=RESULT\nQUERY\n${OPEN}\nDELETE\nNO\nLIST CUSTOMERS\nEXIT`);
    expect((await session(host, 'PRINT RESULT')).output).toMatch(/C1 +Ann/);
  });

  test('no form of PASSWORD shows in a transcript, typed or from XEQ', async () => {
    const host = await shop('B=SHOP\n;\n5\nPASSWORD=HUSH');
    const { transcript } = await session(host, 'QUERY\nXEQ CMDS\nPA=HUSH\nPASSWORD HUSH\nEXIT');
    expect(transcript).toMatch(/>PASSWORD=\*{3}\n[\s\S]*>PA=\*{3}\n>PASSWORD \*{3}\n/);
  });

  test('an error in QSIN, or a QSIN that is missing, fails the command', async () => {
    const host = await shop('NONSENSE');
    for (const file of ['CMDS', 'NOSUCH']) expect((await session(host, `FILE QSIN=${file}\nQUERY`)).ok).toBe(false);
  });

  test('INFO is a first command, and statements after ALL count', async () => {
    const host = await shop(`${OPEN}\nREPORT ALL;OUT=LP\nREPORT D,NAME,20;END;D,CUST,30`);
    const { printed, output } = await session(host, 'QUERY "XEQ CMDS"\nEXIT');
    expect(printed[0]).toMatch(/NAME +=Ann/);
    expect(output).toContain('nothing after END');
  });

  test('DBUTIN gives the commands, and a wrong word after ALL is refused', async () => {
    const host = await shop('SHOW SHOP ALL OFFLNE');
    expect((await session(host, 'FILE DBUTIN=CMDS\nDBUTIL')).output).toContain('OFFLNE');
  });
});

test.each([
  ['BUILD A;CIR\nFILE B;STD\nCOPY A,*B\nCALC FINFO("B",13)', /STD$/],
  ['BUILD A;MSG\nFILE B;CIR\nCOPY A,*B\nCALC FINFO("B",13)', /CIR$/],
  ['ECHO kept >T\nFILE T;TEMP\nCOPY NOTES,*T;NO\nPRINT T', /already exists.*\nkept$/],
  ['PRINT ;START=-1 <NOTES', /negative START/],
  ['SHOWJOB EXEC;WAIT', /only one of EXEC or WAIT/],
  ['SHOWOUT JOB=@J;JOB=@S', /only one of JOB=@J or JOB=@S/],
])('%j', async (typed, expected) => expect(await output(typed, { NOTES: 'a\nb' })).toMatch(expected));
