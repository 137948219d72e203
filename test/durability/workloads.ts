// Work for a server that is about to be killed. Each workload does numbered steps, and can tell afterwards how many
// were done; it fails the test if it finds part of one.

import { expect } from 'vitest';
import { FileSystem } from '../../mpe/files/file-system.ts';
import { LABELS } from '../../mpe/files/label.ts';
import { openSetForReading } from '../../mpe/image/reading.ts';
import { readLines } from '../../mpe/io/disc-input.ts';
import { identify } from '../../mpe/jobs/authenticate.ts';
import { jobTable } from '../../mpe/jobs/table.ts';
import { renderText } from '../../mpe/spool/pages.ts';
import { spooler } from '../../mpe/spool/spooler.ts';
import { serveCaller } from '../../operator/operations/operations.ts';
import { connectToServer } from '../../operator/system/control.ts';
import { expectedPrintout, putText, succeedAsMgr } from '../support/system.ts';

const LOGON = 'MGR.ITF3000,PUB';
/** Enough for a save to spill. */
const BIG_LINES = 5000;
const COUNTERS = 300;
const LOAD_ROWS = 20_000;
/** Enough for a load of wide entries to be swapped out. */
const WIDE_ROWS = 5000;

const SCHEMA = `BEGIN DATA BASE TALLY;
ITEMS: BIN, X4; N, I2;
SETS:
NAME: BINS, AUTOMATIC; ENTRY: BIN(1); CAPACITY: 101;
NAME: COUNTS, DETAIL; ENTRY: BIN(BINS), N; CAPACITY: 10000000;
END.`;

const WIDE_SCHEMA = SCHEMA.replace('TALLY', 'WIDE')
  .replace('N, I2;', 'N, I2; PAD, 8X250;')
  .replace(', N;', ', N, PAD;');

const manager = (host) => identify(host, { user: 'MGR', account: 'ITF3000' });
const inQuery = (...lines) => ['RUN QUERY.PUB.SYS', 'BASE=TALLY', ';', '1', ...lines, 'EXIT'];

export async function setUp(host) {
  await putText(host, 'SCHEMA', SCHEMA);
  await putText(host, 'SCHEMA2', SCHEMA.replace('TALLY', 'BULK'));
  await putText(host, 'SCHEMA3', WIDE_SCHEMA);
  await putText(host, 'PRINTJOB', '!JOB MGR.ITF3000;RESTART\n!RUN BRWEXEC.PUB.SYS;INFO="SOLUTN2.BRWEXEC"\n!EOJ');
  const counters = Array.from({ length: COUNTERS }, (_, index) => [`B${index % 50}`, '0']).flat();
  const script = [
    'BUILD LOG;REC=-8,,F,ASCII;DISC=10000000',
    'FILE DBSTEXT=SCHEMA',
    'RUN DBSCHEMA.PUB.SYS;PARM=1',
    'RUN DBUTIL.PUB.SYS;INFO="CREATE TALLY"',
    'FILE DBSTEXT=SCHEMA2',
    'RUN DBSCHEMA.PUB.SYS;PARM=1',
    'RUN DBUTIL.PUB.SYS;INFO="CREATE BULK"',
    'FILE DBSTEXT=SCHEMA3',
    'RUN DBSCHEMA.PUB.SYS;PARM=1',
    'RUN DBUTIL.PUB.SYS;INFO="CREATE WIDE"',
    ...inQuery('ADD COUNTS', ...counters, '//'),
  ];
  await succeedAsMgr(host, script.join('\n'));
}

/** Does what the hp3000 command does, without the time that starting one takes. */
async function command(data, name, request, input, print = (_text) => {}) {
  const bytes = Buffer.from(input);
  const server = await connectToServer(data);
  const quiet = async () => {};
  const read = async (_path, at, length) => bytes.subarray(at, at + length);
  serveCaller(server, { size: async () => bytes.length, read, print, note: quiet, progress: quiet });
  expect(await server.call(name, request).finally(() => server.close())).toBe(true);
}

const run = (data, lines, print?) =>
  command(data, 'run', { script: '-' }, [`HELLO ${LOGON}`, ...lines].join('\n'), print);

function linesOf(host, name) {
  const label = host.disc.row(LABELS, `${name}.PUB.ITF3000`);
  return label ? [...readLines(host.disc, label)] : [];
}

/** The one value that all of them have. */
function theSame(values, count) {
  expect(values).toHaveLength(count);
  expect(new Set(values).size).toBe(1);
  return Number(values[0]);
}

/** A job counts as acknowledged once STREAM has given its number, and must then print, whole, however late. */
const streamed = new Set();
let printSteps = 0;

/** The database is emptied after each kill, to keep the checks quick. */
function loading(location, rows) {
  let loadsErased = 0;
  return {
    step(data, step) {
      const csv = `BIN,N\n${Array.from({ length: rows }, (_, row) => `B${row % 50},${step}\n`).join('')}`;
      return command(data, 'load', { location, name: 'COUNTS', local: '-', logon: LOGON }, csv);
    },
    async stepsDone(host) {
      const files = new FileSystem(host, { identity: manager(host) });
      const { entries } = await openSetForReading(files, location, 'COUNTS', ';');
      expect(entries % rows).toBe(0);
      await succeedAsMgr(host, `RUN DBUTIL.PUB.SYS;INFO="ERASE ${location}"`);
      loadsErased += entries / rows;
      return loadsErased;
    },
  };
}

export const WORKLOADS = {
  save: {
    step(data, step) {
      const text = `${String(step).padStart(1000, '0')}\n`.repeat(BIG_LINES);
      return command(data, 'put', { local: '-', name: 'BIG', logon: LOGON, replace: true }, text);
    },
    stepsDone: (host) => (linesOf(host, 'BIG').length === 0 ? 0 : theSame(linesOf(host, 'BIG'), BIG_LINES)),
  },
  append: {
    step: (data, step) => run(data, ['FILE LOG,OLD', `ECHO ${step} >>*LOG`]),
    stepsDone(host) {
      const lines = linesOf(host, 'LOG');
      expect(lines.map(Number)).toEqual(lines.map((_, index) => index + 1));
      return lines.length;
    },
  },
  database: {
    step: (data, step) => run(data, inQuery('FIND ALL COUNTS.N', `REPLACE N="${step}"; END`)),
    async stepsDone(host) {
      const { transcript } = await succeedAsMgr(
        host,
        inQuery('FIND ALL COUNTS.N', 'REPORT D,"=",1; D,N,12; END').join('\n'),
      );
      return theSame(
        [...transcript.matchAll(/^= +(\d+)$/gm)].map(([, value]) => value),
        COUNTERS,
      );
    },
  },
  load: loading('BULK', LOAD_ROWS),
  print: {
    async step(data, step) {
      await run(data, ['STREAM PRINTJOB'], (text) => void streamed.add(/#J\d+/.exec(text)?.[0]));
      printSteps = step;
    },
    async stepsDone(host) {
      jobTable(host).queue.serve();
      await expect.poll(() => jobTable(host).list()).toEqual([]);
      const tray = spooler(host).tray(manager(host));
      for (const id of [...streamed].filter(Boolean)) {
        let text = '';
        const printout = tray.findLast(({ jobId, designator }) => jobId === id && designator === 'SOLUTN2');
        for await (const page of renderText(host.disc, printout)) text += page;
        expect(text.replace(/\d\d\/\d\d\/\d\d/g, '04/20/92')).toBe(expectedPrintout('SOLUTN2'));
      }
      streamed.clear();
      return printSteps;
    },
  },
};

/** Among the others, these would hardly ever get as far as their commits before the kill. */
export const LARGE_WORKLOADS = { save: WORKLOADS.save, load: loading('WIDE', WIDE_ROWS) };
