// The worst that we know a user can do to the others. Each nuisance is done again and again, by one of five accounts.
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { SUBPROTOCOL } from '../../web/protocol/frames.ts';
import { Caller } from './dialogue.ts';

export const TYPIST = 'MGR.TYPIST';
const SUSPENDED_REPORTS = 32;

export interface Nuisance {
  readonly name: string;
  readonly account: string;
  /** Text files for its group PUB. */
  readonly files?: Record<string, () => string[]>;
  /** How often it is done, if not for as long as the benchmark lasts. */
  readonly most?: number;
  /** Gets ready, and gives a function that does it once, and throws unless the host answers as it should. */
  begin(url: string, logon: string): Promise<() => Promise<unknown>>;
}

export async function logOn(url: string, logon: string) {
  const caller = new Caller(url);
  await caller.greeted;
  await command(caller, [`HELLO ${logon}`], /hp3000-lab/);
  return caller;
}

async function command(caller: Caller, lines: string[], expected: RegExp) {
  const answer = await caller.say(lines.map((line) => `${line}\r`));
  if (!expected.test(answer)) throw new Error(`${lines.join('; ')} was answered: ${answer.slice(-500)}`);
}

const typing =
  (lines: string[], expected: RegExp, first: string[] = []) =>
  async (url: string, logon: string) => {
    const caller = await logOn(url, logon);
    await caller.say(first.map((line) => `${line}\r`));
    return () => command(caller, lines, expected);
  };

const repeated = (count: number, ...lines: string[]) => Array<string[]>(count).fill(lines).flat();
const loop = (count: number, ...body: string[]) => [
  'SETVAR N 0',
  `WHILE SETVAR(N,N+1) <= ${count}`,
  ...body,
  'ENDWHILE',
  'ECHO done',
];
const job = (user: string, ...lines: string[]) => [`!JOB ${user}`, ...lines.map((line) => `!${line}`), '!EOJ'];

/** The tutorial's first report, with items to make it 360 KB. */
function largeSpecification() {
  const formula = Array(94).fill('TURNOVER-MTD').join(' + ');
  const items = Array.from({ length: 250 }, (_, at) => `  - { name: EXTRA-${at}, type: N, formula: "${formula}" }`);
  const lines = readFileSync('toydb/sources/SOLUTN1.yaml', 'utf8').trimEnd().split('\n');
  return lines.toSpliced(lines.indexOf('sorts:'), 0, 'layoutItems:', ...items);
}

/** Logs on as the page does, and gives the token for the panels' routes. */
async function tokenFor(url: string, logon: string) {
  const page = new Caller(url, false, SUBPROTOCOL);
  page.socket.once('open', () => page.socket.send(JSON.stringify({ type: 'open' })));
  await page.greeted;
  const answer = await page.say([`HELLO ${logon}\r`]);
  const token = /"token":"([^"]+)"/.exec(answer)?.[1];
  if (!token) throw new Error(`No token came with this logon: ${answer}`);
  return token;
}

async function downloadingPdf(url: string, logon: string) {
  await command(await logOn(url, logon), ['SPOOLF WIDE;PRINT', 'ECHO done'], /done/);
  const headers = { Authorization: `Bearer ${await tokenFor(url, logon)}` };
  const get = (path: string) => fetch(url.replace(/^ws(.*)terminal$/, `http$1api/${path}`), { headers });
  const printouts = (await (await get('printouts')).json()) as { name: string; number: number }[];
  const { number } = printouts.find(({ name }) => name === 'WIDE');
  return async () => {
    const pdf = await (await get(`printouts/${number}/pdf`)).text();
    if (!pdf.trimEnd().endsWith('%%EOF')) throw new Error(`No PDF came: ${pdf.slice(0, 200)}`);
  };
}

const REPORT = 'RUN BRWEXEC.PUB.SYS;INFO="SOLUTN2.BRWEXEC"';

async function suspendingReports(url: string, logon: string) {
  const callers = await Promise.all(Array.from({ length: SUSPENDED_REPORTS }, () => logOn(url, logon)));
  return async () => {
    const caller = callers.pop();
    // Break can come before the program has started, or after it has ended.
    for (let tries = 0; tries < 5; tries++) {
      const answered = caller.say([`${REPORT}\r`]);
      await setTimeout(250);
      caller.socket.send(JSON.stringify({ type: 'break' }));
      await answered;
      if ((await caller.say(['SHOWME\r'])).includes('(IN BREAK)')) return;
    }
    throw new Error('Break did not suspend the report.');
  };
}

export const NUISANCES: Nuisance[] = [
  {
    name: '`TELL @` of 200 characters, ten times',
    account: 'ONE',
    files: { FLOOD: () => loop(10, `TELL @ ${'x'.repeat(200)}`) },
    begin: typing(['FLOOD'], /done/),
  },
  {
    name: "STREAM with a guess at the manager's password",
    account: 'ONE',
    files: { GUESS: () => job('MANAGER/WRONG.SYS') },
    begin: typing(['STREAM GUESS'], /INCORRECT PASSWORD/),
  },
  {
    name: 'STREAM of 40 endless jobs',
    account: 'ONE',
    files: { ENDLESS: () => repeated(40, ...job('MGR.ONE', 'SPIN')), SPIN: () => ['WHILE TRUE', 'ENDWHILE'] },
    most: 1,
    begin: typing(['STREAM ENDLESS'], /#J/),
  },
  {
    name: 'STREAM of a job that streams itself twice',
    account: 'TWO',
    files: { TWICE: () => job('MGR.TWO', 'STREAM TWICE', 'STREAM TWICE') },
    most: 1,
    begin: typing(['STREAM TWICE'], /#J/),
  },
  {
    name: '100 records through a message file and a circular file of 20,000',
    account: 'TWO',
    files: {
      LINES: () => repeated(20_000, 'A line of text'),
      PASS: () => loop(100, 'INPUT X <QUEUE', 'ECHO !X >>QUEUE', 'ECHO !X >>RING'),
    },
    begin: typing(['PASS'], /done/, [
      'BUILD QUEUE;MSG;REC=-80,,V,ASCII;DISC=30000;TEMP',
      'BUILD RING;CIR;REC=-80,,V,ASCII;DISC=20000;TEMP',
      'PRINT LINES;PAGE=0 >>QUEUE',
      'PRINT LINES;PAGE=0 >>RING',
    ]),
  },
  {
    name: 'EDITOR calling itself with a 32 MB file',
    account: 'THREE',
    files: { BIG: () => repeated(130_000, 'x'.repeat(250)), AGAIN: () => ['TEXT BIG', ':EDITOR "USE AGAIN" <$NULL'] },
    begin: typing(['EDITOR "USE AGAIN" <$NULL'], /past its 256 MB of memory/),
  },
  {
    name: 'A PDF of 600 lines of 8,000 characters',
    account: 'FOUR',
    files: { WIDE: () => repeated(600, 'word '.repeat(1600)) },
    begin: downloadingPdf,
  },
  {
    name: 'A report suspended by Break',
    account: 'ITF3000',
    most: SUSPENDED_REPORTS,
    begin: suspendingReports,
  },
  {
    name: 'Compiling a specification of 360 KB',
    account: 'ITF3000',
    files: { LARGE: largeSpecification },
    begin: typing(['RUN BRWCOMP.PUB.SYS;INFO="LARGE,LARGEX"'], /^(?![\s\S]*CIERR)[\s\S]*Execution File/),
  },
];
