// Runs and times the built hp3000 command and its peer, each on its own store in one folder.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

const PRINT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

export const CACHE = 'PRAGMA cache_size = -1000000; PRAGMA temp_store = MEMORY;';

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

const CLI = resolve('dist/cli.js');
export const hp3000 = (folder, words, input?) =>
  timed(folder, [process.execPath, '--import', PRINT_PEAK, CLI, ...words, '--data', 'data'], input);
export const sqlite = (folder, input) => timed(folder, ['sqlite3', '-bail', 'peer.db'], input);

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
