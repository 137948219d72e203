// What the benchmarks share: running and timing commands, and summing up the times.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const CLI = resolve('dist/cli.js');

/** Gives sqlite3 a large cache. */
export const CACHE = 'PRAGMA cache_size = -1000000; PRAGMA temp_store = MEMORY;';

const PRINT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** The value that this share of the values do not exceed. */
export const percentile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];

export const median = (values: number[]) => percentile(values, 0.5);

/** Runs a command, and gives what it printed and its elapsed and CPU milliseconds. */
function timed(folder: string, command: string[], input = '') {
  const start = performance.now();
  const options = { cwd: folder, input, encoding: 'utf8', maxBuffer: 2 ** 30 } as const;
  const { status, stdout, stderr } = spawnSync('bash', ['-c', '"$@" && times >&2', 'bash', ...command], options);
  const ms = performance.now() - start;
  if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${stdout.slice(-2000)}${stderr}`);
  const spent = [...stderr.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  const cpuMs = spent.reduce((sum, [, minutes, seconds]) => sum + 60_000 * Number(minutes) + 1000 * Number(seconds), 0);
  return { ms, cpuMs, stdout, peakMb: Number([...stderr.matchAll(/peak (\d+)/g)].at(-1)?.[1]) / 1024 };
}

/** The built command, on the system in `folder`/data. */
export const hp3000 = (folder: string, words: string[], input?: string) =>
  timed(folder, [process.execPath, '--import', PRINT_PEAK, CLI, ...words, '--data', 'data'], input);

export const sqlite = (folder: string, input: string) => timed(folder, ['sqlite3', '-bail', 'peer.db'], input);

export async function inScratchFolder<Result>(work: (folder: string) => Result | Promise<Result>) {
  const folder = mkdtempSync(join(tmpdir(), 'hp3000-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
