// A class at work while the large report runs. Each student has an account, and a copy of the tutorial's largest
// report open on Define Lines, and presses Enter once a second. A bare `ws` echo takes the same frames.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { openHost } from '../../operator/system/system.ts';
import { fillToydb } from './data.ts';
import { Caller, Recorder } from './dialogue.ts';
import { CLI, hp3000, inScratchFolder, median, percentile } from './measure.ts';

const TELL_USAGE = `data:text/javascript,
  process.on("message", () => process.send({ ...process.resourceUsage(), rss: process.memoryUsage.rss() })).channel.unref();`;

const ECHO = `
  const server = new (require('ws').WebSocketServer)({ host: '127.0.0.1', port: 0 });
  server.on('connection', (socket) => socket.on('message', (frame) => socket.send(frame)));
  server.on('listening', () => console.log('http://127.0.0.1:' + server.address().port + '/'));`;

const LARGE_REPORT = ['RUN BRWEXEC.PUB.SYS;INFO="SOLUTN2.BRWEXEC"', '$DEVICE DISC', '$PRINTFILE BENCH', ':EOD'];
const LOGONS_AT_ONCE = 8;
const WARM_UP_SECONDS = 5;

/** What a student types over the start of the page heading. */
const heading = (count: number) => `P${String(count).padStart(4, '0')}`;
const typed = (lines: string[]) => lines.map((line) => `${line}\r`);

export async function startServer(words: string[], started: ChildProcess[]) {
  const child = spawn(process.execPath, ['--import', TELL_USAGE, ...words], {
    stdio: ['ignore', 'pipe', 'ignore', 'ipc'],
  });
  started.push(child);
  const usage = async () => {
    child.send('usage');
    const [{ userCPUTime, systemCPUTime, maxRSS, rss }] = await once(child, 'message');
    return { cpuMs: (userCPUTime + systemCPUTime) / 1000, mb: rss / 2 ** 20, peakMb: maxRSS / 1024 };
  };
  for await (const said of child.stdout.iterator({ destroyOnReturn: false })) {
    const address = /http(:\/\/\S+\/)/.exec(String(said))?.[1];
    if (address) return { url: `ws${address}terminal`, usage };
  }
  throw new Error(`node ${words.join(' ')} did not start.`);
}

/** The turns that lead from the logon to Define Lines, and those of one Enter there. */
async function rehearse(url: string) {
  const terminal = new Recorder(url);
  const step = async (text: string, key, words: string) => {
    terminal.type(text);
    terminal.press(key);
    await terminal.sees(words);
  };
  await terminal.sees('MPE/iX:');
  await step('HELLO MGR.ITF3000', 'Return', 'hp3000-lab');
  terminal.take();
  await step('BRW', 'Return', 'Select Report');
  await step('WORK', 'f1', 'Copy from');
  await step('SOLUTN3.BRWSPEC', 'Enter', 'Report created');
  await step('', 'f3', 'lineset level');
  await step('PH', 'Enter', 'Page Heading');
  const opening = terminal.take();
  terminal.press('Tab');
  await step(heading(0), 'Enter', 'Line modified');
  terminal.hangUp();
  return { opening, enter: terminal.take() };
}

async function seat(url: string, logons: string[], opening: string[]) {
  const callers: Caller[] = [];
  const waiting = logons.entries();
  const usher = async () => {
    for (const [index, logon] of waiting) {
      callers[index] = new Caller(url);
      await callers[index].greeted;
      const screen = await callers[index].say([`HELLO ${logon}\r`, ...opening]);
      if (!screen.includes('Page Heading')) throw new Error(`A student did not reach Define Lines: ${screen}`);
    }
  };
  await Promise.all(Array.from({ length: LOGONS_AT_ONCE }, usher));
  return callers;
}

/** Each time counts from when Enter was due, so a slow answer also tells against the Enters that it holds up. */
async function everySecond(callers: Caller[], seconds: number, submit: (caller: Caller, second: number) => unknown) {
  const times: number[] = [];
  const start = performance.now() + 100;
  const press = async (caller: Caller, index: number) => {
    for (let second = 0; second < seconds; second++) {
      const due = start + 1000 * (second + index / callers.length);
      while (performance.now() < due) await setTimeout(due - performance.now());
      await submit(caller, second);
      times.push(performance.now() - due);
    }
  };
  await Promise.all(callers.map(press));
  return { median: median(times), p99: percentile(times, 0.99), worst: percentile(times, 1) };
}

/** Runs the large report again and again for as long as `work` takes. Adds the time of its slowest run. */
async function duringReports<Result>(url: string, work: () => Promise<Result>) {
  const manager = new Caller(url);
  await manager.greeted;
  await manager.say(typed(['HELLO MGR.ITF3000,BRWSPEC', 'FILE BRWPARM=$STDIN']));
  let working = true;
  let reportMs = 0;
  const report = async () => {
    while (working) {
      const start = performance.now();
      const listing = await manager.say(typed(['PURGE BENCH', ...LARGE_REPORT]));
      if (!listing.includes('time totals for report')) throw new Error(`The large report failed: ${listing}`);
      reportMs = Math.max(reportMs, performance.now() - start);
    }
  };
  const stop = () => {
    working = false;
  };
  const [result] = await Promise.all([work().finally(stop), report()]);
  return { ...result, reportMs };
}

/** Gives the students' logons. */
async function prepare(folder: string, scale: number, users: number) {
  const host = await openHost({ data: join(folder, 'data'), note() {} });
  await fillToydb(host, scale).finally(() => host.close());
  const roster = hp3000(folder, ['class', 'create', 'BENCH', '--size', String(users)]).stdout;
  return [...roster.matchAll(/MGR[^"\r\n]+/g)].map(([logon]) => logon);
}

async function measure(folder: string, logons: string[], seconds: number, started: ChildProcess[]) {
  const server = await startServer([CLI, 'serve', '--port', '0', '--data', join(folder, 'data')], started);
  const { opening, enter } = await rehearse(server.url);
  const saying = (count: number) => enter.map((turn) => turn.replace(heading(0), heading(count)));
  const changing = (first: number) => async (caller: Caller, second: number) => {
    const answer = await caller.say(saying(first + second));
    if (!answer.includes(`${heading(first + second)} 999`)) throw new Error(`A change was refused: ${answer}`);
  };
  const last = 2 * seconds - 1;
  const unchanging = (caller: Caller) => caller.say(saying(last));

  const empty = await server.usage();
  const students = await seat(server.url, logons, opening);
  await everySecond(students, WARM_UP_SECONDS, changing(last + 1));
  const seated = await server.usage();
  const alone = await everySecond(students, seconds, changing(0));
  const busy = await server.usage();
  const echo = await startServer(['-e', ECHO], started);
  const echoed = logons.map(() => new Caller(echo.url, true));
  await Promise.all(echoed.map(({ greeted }) => greeted));
  const loaded = await duringReports(server.url, async () => ({
    storing: await everySecond(students, seconds, changing(seconds)),
    notStoring: await everySecond(students, seconds / 4, unchanging),
    echo: await everySecond(echoed, seconds / 4, unchanging),
  }));
  for (const logon of [logons[0], logons.at(-1)]) {
    const { stdout } = hp3000(folder, ['get', 'WORK', '--logon', logon]);
    if (!stdout.includes(heading(last))) throw new Error('A change was answered, but not stored.');
  }
  const cpuMsEach = (busy.cpuMs - seated.cpuMs) / (seconds * logons.length);
  return { users: logons.length, alone, ...loaded, cpuMsEach, mbEach: (busy.peakMb - empty.mb) / logons.length };
}

/** Times in milliseconds. A minute spans several full garbage collections. Throws if a change is refused or lost. */
export function benchUsers({ users = 100, scale = 1, seconds = 60 } = {}) {
  return inScratchFolder(async (folder) => {
    const started: ChildProcess[] = [];
    try {
      return await measure(folder, await prepare(folder, scale, users), seconds, started);
    } finally {
      await Promise.all(started.map((child) => child.kill() && once(child, 'exit')));
    }
  });
}
