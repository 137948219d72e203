// The benchmarks, each with the tables that show its figures. A table's first row is its headings.
import { benchEmulator } from './emulator.ts';
import { benchFairness } from './fairness.ts';
import { benchLoad } from './load.ts';
import { benchReports } from './reports.ts';
import { benchStart } from './start.ts';
import { benchUsers } from './users.ts';

export interface Settings {
  scale: number;
  rounds: number;
}

const count = (value: number) => Math.round(value).toLocaleString('en-US');
const time = (ms: number) => (ms >= 1000 ? `${(ms / 1000).toFixed(2)} s` : `${ms.toFixed(ms < 10 ? 1 : 0)} ms`);
const times = (ratio: number) => ratio.toFixed(ratio < 10 ? 2 : 1);
const megabytes = (mb: number) => `${mb.toFixed(mb < 10 ? 2 : 0)} MB`;
const scaled = (full: number, scale: number) => Math.max(1, Math.round(full * scale));

const FIGURE_HEADINGS = ['Measure', 'Figure'];

const RACE_HEADINGS = ['Order lines', 'hp3000', 'sqlite3', 'Ratio', 'Our CPU', 'Its CPU', 'Our peak memory'];
const race = (rows: number, { ours, peer, ratio, oursCpu, peerCpu, peakMb }) => [
  count(rows),
  ...[ours, peer].map(time),
  times(ratio),
  ...[oursCpu, peerCpu].map(time),
  megabytes(peakMb),
];

async function reports({ scale, rounds }: Settings) {
  const results = await benchReports({ scales: [0.1 * scale, scale, 5 * scale], rounds });
  const [tenth, full] = results;
  return [
    [RACE_HEADINGS, ...results.map((result) => race(1_000_000 * result.scale, result))],
    [
      FIGURE_HEADINGS,
      ['Time for ten times the data', `${times(full.ours / tenth.ours)} times`],
      [
        `Speed of a keyed report (${time(full.keyed)}) over its serial twin (${time(full.serial)})`,
        `${times(full.speedUp)} times`,
      ],
    ],
  ];
}

async function load({ scale, rounds }: Settings) {
  const results = [await benchLoad({ scale: 0.1 * scale, rounds }), await benchLoad({ scale, rounds })];
  return [[RACE_HEADINGS, ...results.map((result) => race(result.rows, result))]];
}

const latencies = (what: string, { median, p99, worst }) => [what, ...[median, p99, worst].map(time)];

async function users({ scale }: Settings) {
  const result = await benchUsers({ users: Math.min(100, scaled(100, scale)), scale, seconds: scale < 1 ? 4 : 20 });
  return [
    [
      [`${result.users} users, once a second`, 'Median', '99%', 'Worst'],
      latencies('A change, stored; no report running', result.alone),
      latencies('A change, stored', result.storing),
      latencies('A form that changes nothing', result.notStoring),
      latencies('A bare `ws` echo', result.echo),
    ],
    [
      FIGURE_HEADINGS,
      ['Memory for each user', megabytes(result.mbEach)],
      ["The server's CPU time for each stored change", time(result.cpuMsEach)],
      ['The large report meanwhile, at its slowest', time(result.reportMs)],
    ],
  ];
}

async function fairness({ scale }: Settings) {
  const { idle, loaded, done, peakMb } = await benchFairness({ seconds: Math.max(4, Math.min(30, 30 * scale)) });
  return [
    [
      ['SHOWTIME, 50 times a second', 'Median', '99%', 'Worst'],
      latencies('The system is idle', idle),
      latencies('Five accounts do their worst', loaded),
    ],
    [['Meanwhile', 'Times finished'], ...done.map(({ name, done }) => [name, count(done)])],
    [
      FIGURE_HEADINGS,
      ["The 99th percentile, as a multiple of the idle system's", times(loaded.p99 / idle.p99)],
      ["The server's peak memory", megabytes(peakMb)],
    ],
  ];
}

async function emulator({ scale }: Settings) {
  const rows = (await benchEmulator({ screens: scaled(2000, scale) })).map(
    ({ name, pieceBytes, ours, peer, ratio }) => [
      `${name}, in pieces of ${pieceBytes / 1024} KB`,
      time(ours),
      time(peer),
      times(ratio),
    ],
  );
  return [[['Text', 'Ours, with painting', '@xterm/headless', 'Ratio'], ...rows]];
}

async function start({ scale }: Settings) {
  const { first, existing, students, withClass } = await benchStart({
    students: scaled(100, scale),
    rounds: scale < 1 ? 3 : 15,
  });
  const row = (what: string, { ours, peer, ratio }) => [what, time(ours), time(peer), times(ratio)];
  return [
    [
      ['System', '`hp3000 run`', '`node -e 0`', 'Ratio'],
      row('As installed', existing),
      row(`With ${students} student accounts`, withClass),
    ],
    [FIGURE_HEADINGS, ['What the very first start adds', time(first - existing.ours)]],
  ];
}

export const BENCHMARKS = {
  start: { title: 'Starting', tables: start },
  emulator: { title: 'The emulator', tables: emulator },
  users: { title: 'Users, while the large report runs', tables: users },
  fairness: { title: 'One user, while five accounts do their worst', tables: fairness },
  load: { title: 'Loading', tables: load, needsSqlite: true },
  reports: { title: 'The large report', tables: reports, needsSqlite: true },
};
