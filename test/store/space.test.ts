// A folder shared with a virtual machine cannot be mounted here, so Node is made to report what it would of one.
import { statfsSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { checkFreeSpace } from '../../store/space.ts';
import { scratchFolder } from '../support/host.ts';

vi.mock('node:fs', async (original) => {
  const fs = await original();
  return { ...fs, statfsSync: (path) => ({ bavail: fs.statfsSync(path).bavail, bsize: 2 ** 20 }) };
});

test.runIf(process.platform === 'linux')('free space is not reckoned from the best size for a transfer', () => {
  const folder = scratchFolder();
  const free = statfsSync(folder).bavail * 4096;
  expect(() => checkFreeSpace(folder, 1)).not.toThrow();
  expect(() => checkFreeSpace(folder, 2 * free)).toThrow('OUT OF DISC SPACE');
});
