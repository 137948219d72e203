// Each account's share of the thread, and its budget of memory.
import { describe, expect, test } from 'vitest';
import type { Host } from '../../mpe/host/host.ts';
import { authenticate } from '../../mpe/jobs/authenticate.ts';
import { runAs } from '../../mpe/jobs/run-as.ts';
import { bareHost, scratchFolder } from '../support/host.ts';
import { MANAGER, session } from './ci/support.ts';
import { loggedOn, save, until } from './jobs/support.ts';

const MB = 2 ** 20;
const FULL = 'This would take account CLASS past its 4 MB of memory.';
const smallHost = () => bareHost(scratchFolder(), { accountBytes: 4 * MB });
const megabyte = (text = 'x') => Array.from({ length: 1000 }, () => text.padEnd(MB / 1000 - 64, 'x'));

function compute(ms: number) {
  for (const end = performance.now() + ms; performance.now() < end; );
}

describe('the thread', () => {
  /** Starts endless loops, which note each of their steps in `steps`. Resolves when each has used its allowance. */
  async function loops(host: Host, logons: string[]) {
    const steps: string[] = [];
    const stop = new AbortController();
    const identities = await Promise.all(logons.map((logon) => authenticate(host, logon)));
    const counts = logons.map(() => 0);
    const all = identities.map((identity, index) =>
      runAs(host, identity, async (process) => {
        while (!stop.signal.aborted) {
          await process.pace();
          compute(2);
          counts[index]++;
          steps.push(identity.account);
        }
      }),
    );
    await until(() => expect(Math.min(...counts)).toBeGreaterThan(6));
    steps.length = 0;
    const end = () => {
      stop.abort();
      return Promise.all(all);
    };
    return { steps, end };
  }

  test('goes to each account alike, however many loops it has', async () => {
    const { steps, end } = await loops(await bareHost(), [MANAGER, ...Array(12).fill('ADA.CLASS')]);
    await until(() => expect(steps.length).toBeGreaterThan(200));
    await end();
    expect(steps.filter((account) => account === 'SYS').length).toBeGreaterThan(steps.length / 4);
  });

  test('is not held against an account that had it while nobody else wanted it', async () => {
    const host = await bareHost();
    const alone = await loops(host, [MANAGER]);
    await until(() => expect(alone.steps.length).toBeGreaterThan(150));
    const before = alone.steps.length;
    const others = await loops(host, ['ADA.CLASS']);
    await until(() => expect(others.steps.length).toBeGreaterThan(60));
    await Promise.all([alone.end(), others.end()]);
    expect(alone.steps.length - before).toBeGreaterThan(others.steps.length / 4);
  });

  test('goes at once to one who computes little, even in an account that computes much', async () => {
    const host = await bareHost();
    const bob = await authenticate(host, 'BOB.CLASS');
    const { steps, end } = await loops(host, Array(12).fill('ADA.CLASS'));
    const before = steps.length;
    await runAs(host, bob, (process) => process.pace());
    expect(steps.length - before).toBeLessThan(2);
    await end();
  });
});

describe('memory', () => {
  test('EDITOR that calls itself is stopped, and all of it comes back', async () => {
    const host = await smallHost();
    await save(host, 'BIG', megabyte());
    await save(host, 'AGAIN', ['TEXT BIG', ':EDITOR "USE AGAIN"']);
    const { transcript } = await session(host, 'EDITOR "USE AGAIN"');
    expect(transcript).toContain(FULL);
    expect(transcript.match(/FILE UNNUMBERED/g)).toHaveLength(3);
    expect(host.memory.heldBy('CLASS')).toBe(0);
  });

  test('a text that may grow no more stays whole, and can be kept', async () => {
    const host = await smallHost();
    await save(host, 'BIG', megabyte());
    const typed = [
      'EDITOR',
      'TEXT BIG',
      ...Array(4).fill('JOINQ BIG'),
      'KEEP MORE',
      'EXIT',
      "CALC FINFO('MORE','EOF')",
    ];
    const { output } = await session(host, typed.join('\n'));
    expect(output).toContain(FULL);
    expect(output).toMatch(/\n3000, /);
  });

  test('variables count until they are deleted', async () => {
    const host = await smallHost();
    await save(host, 'FILL', ['SETVAR N 0', 'WHILE SETVAR(N,N+1) < 9000', 'SETVAR V!N RPT("x",1000)', 'ENDWHILE']);
    const { output } = await session(host, 'FILL\nDELETEVAR V@\nSETVAR V1 RPT("y",1000)\nECHO ![LEN(V1)]');
    expect(output).toContain(FULL);
    expect(output).toMatch(/\n1000$/);
  });

  test("an account that has none left can still give small commands, and another's large ones work", async () => {
    const host = await smallHost();
    await save(host, 'BIG', megabyte('COMMENT ').concat(megabyte('COMMENT ')));
    await save(host, 'SMALL', 'ECHO still here');
    await save(host, 'JOB', ['!JOB ADA.CLASS', ...megabyte('!COMMENT '), ...megabyte('!COMMENT '), '!EOJ']);
    const holder = await loggedOn(host, 'HELLO BOB.CLASS');
    holder.attached.logon.memory.reserve().force(4 * MB);
    const { output } = await session(host, 'BIG\nSTREAM JOB\nSMALL');
    expect(output.split(FULL)).toHaveLength(3);
    expect(output).toMatch(/\nstill here$/);
    expect((await session(host, 'EDITOR\nTEXT BIG.LAB.CLASS\nEXIT', MANAGER)).ok).toBe(true);
    holder.attached.disconnect();
    await until(() => expect(host.memory.heldBy('CLASS')).toBe(0));
  });
});
