// Kills a busy server at seeded moments. `KILLS=200 npx vitest run test/durability` is the full trial.
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkSystem } from '../../mpe/check.ts';
import { scratchFolder } from '../support/host.ts';
import { seeded } from '../support/seeded.ts';
import { fullHost, serveHp3000 } from '../support/system.ts';
import { LARGE_WORKLOADS, setUp, WORKLOADS } from './workloads.ts';

const KILLS = Number(process.env.KILLS ?? 3);

/** Does step after step until the server dies, and gives the last that was acknowledged. */
async function keepBusy(data, workload, done, isKilled) {
  for (let step = done + 1; ; step++) {
    try {
      await workload.step(data, step);
    } catch (error) {
      if (isKilled()) return step - 1;
      throw error;
    }
  }
}

test.each([
  ['work of every kind', WORKLOADS, KILLS, 800],
  ['large changes', LARGE_WORKLOADS, Math.ceil(KILLS / 2), 2500],
])(
  'a host killed during %s restarts sound, with all that it acknowledged and nothing half done',
  {
    timeout: KILLS * 60_000,
  },
  async (_, workloads, kills, latestKillMs) => {
    const data = scratchFolder();
    const first = await fullHost(data);
    await setUp(first);
    await first.close();

    const done = Object.fromEntries(Object.keys(workloads).map((name) => [name, 0]));
    const moments = fc.sample(fc.noBias(fc.nat(latestKillMs)), { seed: seeded().seed, numRuns: kills });
    for (const moment of moments) {
      const server = await serveHp3000(data);
      const isKilled = () => server.child.killed;
      // One whole step of each comes first, however slow the machine is.
      await Promise.all(Object.entries(workloads).map(([name, { step }]) => step(data, ++done[name])));
      const [, ...acknowledged] = await Promise.all([
        setTimeout(moment).then(() => server.stop('SIGKILL')),
        ...Object.entries(workloads).map(([name, workload]) => keepBusy(data, workload, done[name], isKilled)),
      ]);

      const host = await fullHost(data);
      expect((await checkSystem(host, new AbortController().signal)).faults).toEqual([]);
      for (const [index, [name, workload]] of Object.entries(workloads).entries()) {
        done[name] = await workload.stepsDone(host);
        // The step that was under way may have been stored without the news getting out.
        expect([0, 1], `${name}, killed after ${moment} ms`).toContain(done[name] - acknowledged[index]);
      }
      await host.close();
    }
    if (process.env.KILLS) console.log(`Steps done over ${kills} kills:`, done);
  },
);
