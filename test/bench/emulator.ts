// The emulator taking in text and painting it, against @xterm/headless taking in the same text as ANSI.

import { InteractiveTerminal } from '../../emulator/interactive.ts';
import { AnsiScreen } from '../support/ansi-screen.ts';
import { median } from './measure.ts';

/** The emulator paints after each piece: a full read from a socket, or a small one. A display asks far less often. */
const PIECE_BYTES = [65_536, 4096];

const HP = {
  clear: '\x1bH\x1bJ',
  inverse: '\x1b&dB',
  plain: '\x1b&d@',
  at: (row, column) => `\x1b&a${row}y${column}C`,
};
const ANSI = {
  clear: '\x1b[H\x1b[J',
  inverse: '\x1b[7m',
  plain: '\x1b[m',
  at: (row, column) => `\x1b[${row + 1};${column + 1}H`,
};

const order = (at) =>
  `${String(at).padStart(8, '0')}  Customer ${(at * 7919) % 50_000}`.padEnd(40) + `${(at % 997) * 13.25}`.padStart(30);

/** Each gives screenful number `at`, in the sequences of one terminal. */
const WORKLOADS = {
  listing: (at) => Array.from({ length: 24 }, (_, row) => `${order(24 * at + row)}\r\n`).join(''),
  forms: (at, { clear, inverse, plain, at: moveTo }) => {
    const field = (row, column) => `${moveTo(row, column)}Item ${row} ${inverse}${String(at * row).padEnd(20)}${plain}`;
    return clear + Array.from({ length: 24 }, (_, row) => field(row, 2) + field(row, 42)).join('');
  },
};

function pieces(workload, dialect, screens, size) {
  const bytes = Buffer.from(Array.from({ length: screens }, (_, at) => workload(at, dialect)).join(''), 'latin1');
  const count = Math.ceil(bytes.length / size);
  return Array.from({ length: count }, (_, at) => bytes.subarray(at * size, (at + 1) * size));
}

function runOurs(input) {
  const terminal = new InteractiveTerminal({ send() {} });
  const start = performance.now();
  for (const piece of input) {
    terminal.write(piece);
    // Measuring it flattens the string, as sending it would.
    Buffer.byteLength(terminal.paint());
  }
  return { ms: performance.now() - start, lines: terminal.lines() };
}

/** xterm.js gets its input whole, so that it never waits on a timer of its own, and as many lines of memory as ours. */
async function runPeer(input) {
  const screen = new AnsiScreen();
  screen.xterm.options.scrollback = 168;
  const whole = Buffer.concat(input);
  const start = performance.now();
  await screen.write(whole);
  return { ms: performance.now() - start, lines: screen.lines() };
}

/** For each workload, the median times in milliseconds and their ratio. Throws if the two end on different screens. */
export async function benchEmulator({ screens = 2000, rounds = 7 } = {}) {
  const results = [];
  for (const [name, pieceBytes] of Object.keys(WORKLOADS).flatMap((name) => PIECE_BYTES.map((size) => [name, size]))) {
    const [hp, ansi] = [HP, ANSI].map((dialect) => pieces(WORKLOADS[name], dialect, screens, pieceBytes));
    const runs = [];
    for (let round = 0; round < rounds; round++) runs.push([runOurs(hp), await runPeer(ansi)]);
    if (runs.some(([a, b]) => a.lines.join('\n') !== b.lines.join('\n')))
      throw new Error(`The ${name} screens differ.`);
    const [ours, peer] = [0, 1].map((side) => median(runs.map((run) => run[side].ms)));
    results.push({ name, pieceBytes, bytes: Buffer.concat(hp).length, ours, peer, ratio: ours / peer });
  }
  return results;
}
