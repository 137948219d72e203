// What one user may do to the others with messages, wrong passwords and jobs.

import { describe, expect, test } from 'vitest';
import type { Host } from '../../../mpe/host/host.ts';
import { authenticate } from '../../../mpe/jobs/authenticate.ts';
import { jobTable } from '../../../mpe/jobs/table.ts';
import { LineOutput } from '../../../mpe/tty/output.ts';
import { bareHost, MANAGER_PASSWORD } from '../../support/host.ts';
import { loggedOn, MANAGER, save, until } from './support.ts';

const jobsOf = (host: Host, account: string) =>
  jobTable(host)
    .queue.list()
    .filter(({ details }) => details.account === account);
const running = (host: Host, account: string) => jobsOf(host, account).filter((job) => job.isRunning).length;
const sleepers = (user: string, count: number) =>
  Array(count)
    .fill([`!JOB ${user}`, '!PAUSE 600', '!EOJ'])
    .flat();

describe('messages', () => {
  test('a loop of TELL is made to wait, while the reader is answered and hears from others', async () => {
    const host = await bareHost();
    await save(host, 'FLOOD', ['SETVAR N 0', 'WHILE SETVAR(N,N+1) > 0', `TELL @ ${'x'.repeat(60)}`, 'ENDWHILE']);
    const [ada, bob, manager] = await Promise.all(
      ['HELLO ADA.CLASS', 'HELLO BOB.CLASS', MANAGER].map((hello) => loggedOn(host, hello)),
    );
    await ada.answer(':', 'FLOOD');
    const sent = () => Number(ada.attached.logon.variables.get('N'));
    await until(() => expect(sent()).toBeGreaterThan(20));
    await manager.answer(':', 'TELL BOB.CLASS;Lunch');
    await bob.sees('MANAGER.SYS/Lunch');
    await bob.answer(':', 'CALC 6*7');
    await bob.sees('42, $2A');
    expect(sent()).toBeLessThan(80);
  });

  test('a terminal that takes no output refuses them in the end, and its own writer does not wait for them', async () => {
    let sent = 0;
    const output = new LineOutput({
      send(bytes) {
        sent += bytes.length;
      },
      hangUp() {},
    });
    output.stop();
    output.put('x'.repeat(5000));
    const room = output.room().then(() => sent);
    const taken = Array.from({ length: 100 }, () => output.putMessage('m'.repeat(1024)));
    expect(taken.indexOf(false)).toBe(16);
    output.start();
    expect(await room).toBe(4096);
  });
});

describe('wrong passwords', () => {
  test("on JOB cards slow the guesser's account, in all its sessions, and not the owner's logon", async () => {
    const host = await bareHost();
    await save(host, 'GUESS', ['!JOB MANAGER/WRONG.SYS', '!EOJ']);
    for (const tries of [1, 2]) {
      const ada = await loggedOn(host, 'HELLO ADA.CLASS');
      await ada.answer(':', 'STREAM GUESS');
      await ada.answer(':', 'STREAM GUESS');
      await ada.answer(':', `ECHO ${tries}`);
    }
    expect(host.throttles.ofGuessesBy('CLASS').delayMs).toBe(250);
    expect(host.throttles.of('USER MANAGER.SYS').delayMs).toBe(0);
  });

  test('from a line that keeps guessing do not stand before the right one from another', async () => {
    const host = await bareHost();
    const guesser = await loggedOn(host, 'HELLO ADA.CLASS');
    await guesser.answer(':', 'BYE');
    for (let guess = 0; guess < 5; guess++) await guesser.answer('MPE/iX:', 'HELLO MANAGER/WRONG.SYS');
    await until(() => expect(guesser.text()).toMatch(/MPE\/iX:$/));
    expect(host.throttles.of('USER MANAGER.SYS').delayMs).toBe(0);
    expect((await authenticate(host, `MANAGER/${MANAGER_PASSWORD}.SYS`)).user).toBe('MANAGER');
  });
});

describe('job slots', () => {
  async function withLimit(limit: number) {
    const host = await bareHost();
    await jobTable(host).configure({ jobLimit: limit });
    await save(host, 'MANY', sleepers('ADA.CLASS', 8));
    await save(host, 'THEIRS', sleepers('MANAGER.SYS', 2));
    return host;
  }

  test('the last fifth is kept for others, who then get the slots that fall free', async () => {
    const host = await withLimit(5);
    const [ada, manager] = [await loggedOn(host, 'HELLO ADA.CLASS'), await loggedOn(host, MANAGER)];
    await ada.answer(':', 'STREAM MANY');
    await ada.sees('#J8');
    expect(running(host, 'CLASS')).toBe(4);
    await manager.answer(':', 'STREAM THEIRS.LAB.CLASS');
    await manager.sees('#J10');
    expect(running(host, 'SYS')).toBe(1);
    await jobTable(host).abortAll(({ id }) => id === '#J1' || id === '#J2');
    expect([running(host, 'CLASS'), running(host, 'SYS')]).toEqual([2, 2]);
  });

  test("an account that is alone takes them all, and a newcomer's job still starts", async () => {
    const host = await withLimit(5);
    const ada = await loggedOn(host, 'HELLO ADA.CLASS');
    await ada.answer(':', 'STREAM MANY');
    await ada.sees('#J8');
    expect(running(host, 'CLASS')).toBe(5);
    const manager = await loggedOn(host, MANAGER);
    await manager.answer(':', 'STREAM THEIRS.LAB.CLASS');
    await manager.sees('#J10');
    expect([running(host, 'CLASS'), running(host, 'SYS')]).toEqual([5, 1]);
  });
});

describe('a job that streams itself', () => {
  const job = (...lines: string[]) => ['!JOB ADA.CLASS', ...lines.map((line) => `!${line}`), '!EOJ'];
  const lastNumber = (host: Host) => Math.max(...jobsOf(host, 'CLASS').map(({ details }) => details.number));

  test.each([
    ['once', { A: job('STREAM A') }],
    ['twice', { A: job('STREAM A', 'STREAM A') }],
    ['through another', { A: job('STREAM B'), B: job('STREAM A') }],
  ])('%s is ended by ABORTJOB of its first run, which is long over', async (_, files) => {
    const host = await bareHost();
    for (const [name, lines] of Object.entries(files)) await save(host, name, lines);
    const ada = await loggedOn(host, 'HELLO ADA.CLASS');
    await ada.answer(':', 'STREAM A');
    await until(() => expect(lastNumber(host)).toBeGreaterThan(8));
    await ada.answer(':', 'ABORTJOB #J1');
    await ada.sees('The job streams itself, so this has ended #J');
    expect(jobsOf(host, 'CLASS')).toEqual([]);
  });

  test('is not ended with another job that it streams, nor by another user', async () => {
    const host = await bareHost();
    await save(host, 'A', job('STREAM WORK', 'STREAM A', 'PAUSE 600'));
    await save(host, 'WORK', job('PAUSE 600'));
    await jobTable(host).configure({ jobLimit: 4 });
    const [ada, bob] = [await loggedOn(host, 'HELLO ADA.CLASS'), await loggedOn(host, 'HELLO BOB.CLASS')];
    await ada.answer(':', 'STREAM A');
    await until(() => expect(lastNumber(host)).toBe(5));
    await jobTable(host).configure({ jobFence: 8 });
    await bob.answer(':', 'ABORTJOB #J1');
    await bob.sees("is another user's");
    await ada.answer(':', 'ABORTJOB #J2');
    await ada.answer(':', 'ABORTJOB #J3');
    await ada.sees('this has ended #J1, #J3, #J5.');
    expect(jobsOf(host, 'CLASS').map(({ id }) => id)).toEqual(['#J4']);
  });

  test('is ended with all the jobs of its account, as by a reset', async () => {
    const host = await bareHost();
    await save(host, 'A', job('STREAM A', 'STREAM A'));
    await (await loggedOn(host, 'HELLO ADA.CLASS')).answer(':', 'STREAM A');
    await until(() => expect(lastNumber(host)).toBeGreaterThan(4));
    await jobTable(host).abortAll(({ details }) => details.account === 'CLASS');
    expect(jobTable(host).list()).toEqual([]);
  });
});
