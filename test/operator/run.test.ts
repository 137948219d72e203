// hp3000 run as its user meets it: the built command, and the scripts in examples/.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { MANAGER_PASSWORD, scratchFolder } from '../support/host.ts';
import { hp3000 as command, serveHp3000 } from '../support/system.ts';

const example = (name: string) => readFileSync(`examples/${name}.txt`, 'utf8');

/** The command, on a system of its own. */
function system() {
  const folder = scratchFolder();
  const data = join(folder, 'data');
  const hp3000 = (line: string, input?: string) => command(data, line.split(' '), { input });
  const out = join(folder, 'out');
  return { folder, data, out, hp3000, printed: (name: string) => readFileSync(join(out, name), 'utf8') };
}

describe('hp3000 run', { timeout: 120_000 }, () => {
  test('gives a verdict that names the line or the job, and an exit status to match', async () => {
    const { hp3000, folder, out, printed } = system();
    const script = join(folder, 'notepad.txt');
    writeFileSync(
      script,
      Buffer.from('\ufeffhello mgr.itf3000\r\n\techo Mu\u0308ller\r\nnonsense\r\necho on', 'utf16le'),
    );
    const stopped = await hp3000(`run ${script}`);
    expect(stopped).toMatchObject({ status: 1, stderr: `${script}, line 3:\n  UNKNOWN COMMAND NAME. (CIERR 975)\n` });
    expect(stopped.stdout).toContain('\nMüller\n');
    expect(await hp3000(`run ${script} --keep-going`)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('\non\n'),
    });

    const job = await hp3000(`run - --printer ${out}`, '!JOB BAD,MGR.ITF3000;OUTCLASS=,,2\n!ECHO hi\n!NONSENSE\n!EOJ');
    expect(job).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Job #J1 (BAD,MGR.ITF3000) failed at line 3:'),
    });
    const listing = job.stdout.replace(' #J1\n', '');
    expect(printed('O1-J1-STDLIST.txt')).toBe(`${listing}\f${listing}`);

    expect((await hp3000('run - --set HPUSER=ME', '')).status).toBe(2);
    expect(await hp3000('run absent.txt')).toMatchObject({ status: 1, stderr: expect.stringContaining('absent.txt') });
  });

  test('the nightly job prints its report, and once on the host queues itself; the UDCs stream it', async () => {
    const { hp3000, out, printed } = system();
    expect(await hp3000(`run examples/nightly.txt --printer ${out}`)).toMatchObject({ status: 0, stderr: '' });
    expect(readdirSync(out)).toEqual(['O2-J1-WESTERN.txt']);
    expect(printed('O2-J1-WESTERN.txt')).toContain('FIRST REALTY INC.');

    await hp3000('put examples/nightly.txt NIGHTLY --logon MGR.ITF3000,PUB');
    await hp3000('put examples/udcs.txt UDCS --logon MGR.ITF3000,PUB');
    const script = 'HELLO MGR.ITF3000,PUB\nSETCATALOG UDCS\nHELLO MGR.ITF3000,PUB\nGO NIGHTLY\nMYJOBS\nLP UDCS';
    const { status, stdout, stderr } = await hp3000(`run - --now 1992-04-20T22:00 --printer ${out}`, script);
    expect([status, stderr]).toEqual([0, expect.stringContaining('Job #J3 (NIGHTLY,MGR.ITF3000) is scheduled')]);
    expect(stdout).toMatch(/Welcome, MGR[\s\S]*PUB:MYJOBS[\s\S]*#J3 +SCHED .* 4\/21\/92 22:00/);
    expect(printed('O5-S2-PAPER.txt')).toBe(example('udcs'));
  });

  test('the account script sets up an account, and can be run again', async () => {
    const { hp3000 } = system();
    const script = `HELLO MANAGER/${MANAGER_PASSWORD}.SYS\n${example('account')}`;
    const first = await hp3000('run - --set ACCOUNT=SALES --set WORD=PLUM', script);
    expect([first.status, first.stdout.includes('PLUM')]).toEqual([0, false]);
    expect((await hp3000('run - --set ACCOUNT=SALES --set WORD=PEAR', script)).stdout).toContain(
      '\nSALES is already there.',
    );
    expect((await hp3000('run -', 'HELLO CLERK.SALES/PEAR\nBUILD LEDGER')).status).toBe(0);
  });

  test('through a server it gets its printouts too, and a job cut off by a kill is marked', async () => {
    const { hp3000, data, out, printed } = system();
    const server = await serveHp3000(data);
    expect((await hp3000(`run - --printer ${out}`, '!JOB MGR.ITF3000\n!ECHO served')).status).toBe(0);
    expect(printed('O1-J1-STDLIST.txt')).toContain('\nserved\n');
    const waiting = hp3000('run -', '!JOB MGR.ITF3000\n!ECHO begun\n!PAUSE 500');
    const listing = async () => (await hp3000('get O2 --logon MGR.ITF3000')).stdout;
    await expect.poll(listing).toContain('\nbegun\n');
    await server.stop('SIGKILL');
    expect((await waiting).status).toBe(1);
    expect(await listing()).toMatch(/\nbegun\n[\s\S]*cut off/);
  });

  test.each(['nightly', 'udcs', 'account'])('the manual shows %s as it is shipped', (name) => {
    expect(readFileSync('docs/guides/script-author.md', 'utf8')).toContain(example(name));
  });
});
