import { readdirSync } from 'node:fs';
import { getPriority } from 'node:os';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/host.ts';
import { hp3000, serveHp3000 } from '../support/system.ts';

test.runIf(process.platform === 'linux')(
  "a server's helper threads give way to the one that answers users",
  async () => {
    // Installing would leave a report's thread behind.
    const data = scratchFolder();
    await hp3000(data, ['run', '-'], { input: 'HELLO MGR.ITF3000' });
    const { child, output } = await serveHp3000(data);
    const helpers = readdirSync(`/proc/${child.pid}/task`)
      .map(Number)
      .filter((thread) => thread !== child.pid);
    expect(getPriority(child.pid)).toBe(getPriority());
    expect(new Set(helpers.map(getPriority))).toEqual(new Set([Math.min(getPriority() + 7, 19)]));
    expect(output()).not.toMatch(/flag/);
  },
);
