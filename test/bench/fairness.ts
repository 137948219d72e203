// Five accounts do their worst on a real server while a sixth types. The peer is the same server, just before they start.
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { addAccount } from '../../mpe/accounts/directory.ts';
import { textAttributes } from '../../mpe/files/label.ts';
import type { Host } from '../../mpe/host/host.ts';
import { DiscOutput, writeLines } from '../../mpe/io/disc-output.ts';
import { identify } from '../../mpe/jobs/authenticate.ts';
import { runAs } from '../../mpe/jobs/run-as.ts';
import { openHost } from '../../operator/system/system.ts';
import { fillToydb } from './data.ts';
import type { Caller } from './dialogue.ts';
import { CLI, inScratchFolder, median, percentile } from './measure.ts';
import { logOn, NUISANCES, type Nuisance, TYPIST } from './nuisances.ts';
import { startServer } from './users.ts';

const INTERVAL_MS = 20;
const WARM_UP_SECONDS = 2;
const SETUP_SECONDS = 30;
/** Enough for the report to be still running when Break comes. */
const TOYDB_SCALE = 0.1;

const logonOf = ({ account }: Nuisance) => `MGR.${account},PUB`;

const naming =
  ({ name }: Nuisance) =>
  (error: Error) => {
    throw new Error(`${name}: ${error.message}`);
  };

function save(host: Host, account: string, name: string, lines: string[]) {
  return runAs(host, identify(host, { user: 'MGR', account, group: 'PUB' }), async ({ files }) => {
    const options = { attributes: textAttributes(lines), existing: 'refuse' } as const;
    await writeLines(await DiscOutput.open(files, files.name(name), options), lines);
  });
}

/** No account has a limit on its jobs, sessions or disc. */
async function prepare(data: string) {
  const host = await openHost({ data, note() {} });
  try {
    await fillToydb(host, TOYDB_SCALE);
    await host.disc.change((change) => {
      for (const name of ['ONE', 'TWO', 'THREE', 'FOUR', 'TYPIST']) addAccount(change, { name }, { name: 'MGR' });
    });
    for (const { account, files = {} } of NUISANCES) {
      for (const [name, lines] of Object.entries(files)) await save(host, account, name, lines());
    }
  } finally {
    await host.close();
  }
}

/** A slow answer also counts for each command that would have been typed while it was awaited. */
async function type(typist: Caller, seconds: number) {
  const times: number[] = [];
  for (const end = performance.now() + 1000 * seconds; performance.now() < end; ) {
    const start = performance.now();
    const answer = await typist.say(['SHOWTIME\r']);
    const ms = performance.now() - start;
    if (!/\d:\d\d [AP]M/.test(answer)) throw new Error(`SHOWTIME was answered: ${answer}`);
    for (let left = ms; left > 0; left -= INTERVAL_MS) times.push(left);
    await setTimeout(INTERVAL_MS - (ms % INTERVAL_MS));
  }
  return { median: median(times), p99: percentile(times, 0.99), worst: percentile(times, 1) };
}

async function measure(data: string, seconds: number, started: ChildProcess[]) {
  const { url, usage } = await startServer([CLI, 'serve', '--port', '0', '--data', data], started);
  const typist = await logOn(url, TYPIST);
  const tasks = await Promise.all(
    NUISANCES.map(async (nuisance) => {
      const once = await nuisance.begin(url, logonOf(nuisance)).catch(naming(nuisance));
      return { ...nuisance, once: () => once().catch(naming(nuisance)), done: 0 };
    }),
  );
  await type(typist, WARM_UP_SECONDS);
  const idle = await type(typist, seconds / 2);
  let over = false;
  const repeat = async (task: (typeof tasks)[number]) => {
    for (; !over && task.done !== task.most; task.done++) await task.once();
  };
  const typing = type(typist, seconds);
  // What is under way at the end is cut off with the server.
  await Promise.race([typing, Promise.all([typing, ...tasks.map(repeat)])]).finally(() => {
    over = true;
  });
  const done = tasks.map(({ name, done }) => ({ name, done }));
  return { idle, loaded: await typing, done, peakMb: (await usage()).peakMb };
}

/** Times in milliseconds. Throws if the host answers anyone wrongly, or leaves anyone without an answer. */
export function benchFairness({ seconds = 30 } = {}) {
  return inScratchFolder(async (folder) => {
    const started: ChildProcess[] = [];
    try {
      await prepare(join(folder, 'data'));
      const overdue = setTimeout(1000 * (2 * seconds + SETUP_SECONDS), undefined, { ref: false }).then(() => {
        throw new Error('The benchmark did not finish in time.');
      });
      return await Promise.race([measure(join(folder, 'data'), seconds, started), overdue]);
    } finally {
      await Promise.all(started.map((child) => child.kill() && once(child, 'exit')));
    }
  });
}
