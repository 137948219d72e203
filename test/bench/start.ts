// `hp3000 run` of HELLO and BYE against `node -e 0`: on a new system, on one that exists, and on one with a class.
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, hp3000, inScratchFolder, median } from './measure.ts';

/** No shell comes between, since its own start would flatter the ratio. */
function elapsed(words: string[], input = '') {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { input, encoding: 'utf8' });
  if (status !== 0) throw new Error(`node ${words.join(' ')} failed:\n${stdout}${stderr}`);
  return performance.now() - start;
}

/** Medians in milliseconds. */
export function benchStart({ students = 100, rounds = 15 } = {}) {
  return inScratchFolder((folder) => {
    const data = join(folder, 'data');
    const hello = () => elapsed([CLI, 'run', '-', '--data', data], 'HELLO MGR.ITF3000\nBYE\n');
    const inTurn = () => {
      const runs = Array.from({ length: rounds }, () => [hello(), elapsed(['-e', '0'])]);
      const [ours, peer] = [0, 1].map((side) => median(runs.map((run) => run[side])));
      return { ours, peer, ratio: ours / peer };
    };
    const firsts = Array.from({ length: Math.ceil(rounds / 3) }, () => {
      rmSync(data, { recursive: true, force: true });
      return hello();
    });
    const existing = inTurn();
    hp3000(folder, ['class', 'create', 'BENCH', '--size', String(students)]);
    return { first: median(firsts), existing, students, withClass: inTurn() };
  });
}
