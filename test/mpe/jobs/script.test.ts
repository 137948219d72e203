import { describe, expect, test } from 'vitest';
import { runScript } from '../../../mpe/jobs/script.ts';
import { variableSetting } from '../../../mpe/jobs/setting.ts';
import { jobTable } from '../../../mpe/jobs/table.ts';
import { bareHost } from '../../support/host.ts';
import { MANAGER, run, succeed, until } from './support.ts';

const ADA = 'HELLO ADA.CLASS';
const failedLines = ({ failures }: { failures: readonly { line: number }[] }) => failures.map(({ line }) => line);

describe('a script', () => {
  test('stops at the first unguarded error, or keeps going and fails all the same', async () => {
    const host = await bareHost();
    const script = `# set-up\n\n:${ADA}\nCONTINUE\nNONSENSE\nPRINT ABSENT\nECHO after\nNONSENSE`;
    const stopped = await run(host, script);
    expect([stopped.ok, failedLines(stopped)]).toEqual([false, [6]]);
    expect(stopped.transcript).not.toContain('after');
    const went = await run(host, script, { keepGoing: true });
    expect([went.ok, failedLines(went)]).toEqual([false, [6, 8]]);
    expect(went.transcript).toContain('\nafter\n');
  });

  test('names the line of an error in a later pass of a loop, and the first line of a continued one', async () => {
    const host = await bareHost();
    const loop = ['SETVAR I 2', 'WHILE TRUE DO', 'CALC 1 / &', 'I', 'SETVAR I I - 1', 'ENDWHILE'];
    expect(failedLines(await run(host, [ADA, ...loop].join('\n')))).toEqual([4]);
    expect((await run(host, `!${['JOB ADA.CLASS', ...loop].join('\n!')}`)).jobs[0].line).toBe(4);
  });

  test("fails at a program's own line, and an open IF is an error", async () => {
    const host = await bareHost();
    expect(failedLines(await run(host, `${ADA}\nRUN DBUTIL.PUB.SYS\nCREATE ABSENT\nEXIT`))).toEqual([3]);
    await succeed(host, `${ADA}\nCONTINUE\nRUN DBUTIL.PUB.SYS\nCREATE ABSENT\nEXIT`);
    expect(failedLines(await run(host, `${ADA}\nIF FALSE THEN\nECHO x`))).toEqual([3]);
  });

  test('after a refused logon shows nothing that was meant for it', async () => {
    const { transcript, failures } = await run(await bareHost(), `HELLO EVE.CLASS\nHUSH\nBYE\n${ADA}\nECHO in`, {
      keepGoing: true,
    });
    expect(failures).toHaveLength(1);
    expect(transcript).toContain('\nin\n');
    expect(transcript).not.toContain('HUSH');
  });

  test('has no password, lockword or escape sequence in its transcript or listings', async () => {
    const { transcript, printed } = await succeed(
      await bareHost(),
      `${MANAGER}
      NEWUSER EVE.CLASS;HOME=LAB;PASS=HUSH1
      BUILD SAFE/HUSH2;REC=-80,,F,ASCII
      PRINT SAFE
      HUSH2
      STREAM
      !JOB EVE/HUSH1.CLASS
      !BUILD SAFE/HUSH3;REC=-80,,F,ASCII
      !STREAM ,%
      %JOB EVE/&
      %HUSH1.CLASS
      %EOJ
      !EOJ
      :
      ECHO ![CHR(27)]&dBbold![CHR(27)]&d@![CHR(7)]`,
    );
    expect([transcript, ...printed].join()).not.toMatch(/HUSH|SECRET|\x1b|\x07/);
    expect(transcript).toContain('\nbold\n');
  });

  test('gives its variables to each session and job', async () => {
    const variables = Object.fromEntries(['n=5', 'KEY=000002', 'ON=TRUE', 'EQ=a=b'].map(variableSetting));
    const echo = 'ECHO ![N + 1] !KEY ![NOT ON] !EQ';
    const { transcript, printed } = await succeed(
      await bareHost(),
      `${ADA}\n${echo}\nSTREAM\n!JOB ADA.CLASS\n!${echo}`,
      { variables },
    );
    for (const text of [transcript, printed[0]]) expect(text).toContain('\n6 000002 FALSE a=b\n');
    for (const bad of ['N', '1X=2', 'HPUSER=ME', 'HPAUTOCONT=1', 'A=€']) expect(() => variableSetting(bad)).toThrow();
  });

  test('does not wait for jobs that are held, by the limit or behind a suspended one', async () => {
    const host = await bareHost();
    const job = '!JOB MANAGER.SYS\n!PAUSE 500\n!EOJ';
    const { jobs } = await succeed(host, `${MANAGER}\nLIMIT 1\nSTREAM\n${job}\n${job}\n:\nBREAKJOB #J1`);
    expect(jobs.map(({ state }) => state)).toEqual(['SUSP', 'WAIT']);
  });

  test('HELLO can bring one command and leave', async () => {
    const { transcript } = await succeed(await bareHost(), `${ADA};INFO="ECHO first";PARM=1\n${ADA}`);
    expect(transcript).toMatch(/\nfirst\nCPU=.*\nMPE\/iX:HELLO/);
  });

  test('can be interrupted in an endless loop', async () => {
    const host = await bareHost();
    const interrupt = new AbortController();
    const running = runScript(host, [ADA, 'WHILE TRUE DO', 'ENDWHILE'], { signal: interrupt.signal });
    await until(() => expect(jobTable(host).find('#S1')?.logon?.cpuMs).toBeGreaterThan(10));
    interrupt.abort(new Error('Enough'));
    await expect(running).rejects.toThrow('Enough');
    expect(jobTable(host).list()).toEqual([]);
  });
});
