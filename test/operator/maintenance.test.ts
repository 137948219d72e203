import { existsSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openDatabase } from '../../mpe/disc/folder.ts';
import { blockKey } from '../../mpe/disc/keys.ts';
import { LABELS } from '../../mpe/files/label.ts';
import { backUp, checkSystem, restoreBackup } from '../../mpe/index.ts';
import { scratchFolder } from '../support/host.ts';
import { seeded } from '../support/seeded.ts';
import { fullHost, hp3000, putText, serveHp3000, succeedAsMgr } from '../support/system.ts';

const SURVEY = { input: 'HELLO MGR.ITF3000\nLISTF @.@,2\nPRINT NOTE\nSHOWJOB SCHED' };
const survey = async (data) => (await hp3000(data, ['run', '-'], SURVEY)).stdout.replace(/^(HP3000|CPU=).*/gm, '');

async function backupOf(host) {
  const pieces = [];
  for await (const piece of backUp(host.disc)) pieces.push(piece);
  return Buffer.concat(pieces);
}

const asFile = (bytes) => ({
  name: 'b',
  size: bytes.length,
  read: async (at, length) => bytes.subarray(at, at + length),
});
const faultsOf = async (host) => (await checkSystem(host, new AbortController().signal)).faults;

test('a backup taken while serving restores as the same system', async () => {
  const [data, file, copy] = [scratchFolder(), join(scratchFolder(), 'backup'), join(scratchFolder(), 'new')];
  await serveHp3000(data);
  await hp3000(data, ['run', '-'], { input: 'HELLO MGR.ITF3000\nECHO mine >NOTE\nSAVE NOTE\nSTREAM REPORTS;IN=3' });
  expect((await hp3000(data, ['backup', file])).status).toBe(0);
  expect(statSync(file).mode & 0o077).toBe(0);
  expect(await hp3000(data, ['restore', file])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Stop the server'),
  });

  expect((await hp3000(copy, ['restore', file])).status).toBe(0);
  const original = await survey(data);
  expect(original).toMatch(/\nmine\n.*#J1 +SCHED/s);
  expect(await survey(copy)).toBe(original);
  expect(await hp3000(copy, ['check'])).toMatchObject({ status: 0, stdout: expect.stringContaining('no faults') });
});

test('a mistyped data folder is neither set up nor backed up over an earlier backup', async () => {
  const [data, file, mistyped] = [scratchFolder(), join(scratchFolder(), 'backup'), join(scratchFolder(), 'dtaa')];
  for (const _ of ['first', 'again']) expect((await hp3000(data, ['backup', file])).status).toBe(0);
  const earlier = readFileSync(file);
  expect(await hp3000(mistyped, ['backup', file])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`There is no system in the data folder ${mistyped}`),
  });
  expect([readFileSync(file).equals(earlier), existsSync(mistyped)]).toEqual([true, false]);
});

test('a backup that is cut short or has any bit changed is refused, and replaces nothing', async () => {
  const bytes = await backupOf(await fullHost());
  const folder = join(scratchFolder(), 'data');
  await fc.assert(
    fc.asyncProperty(fc.nat(bytes.length - 1), fc.nat(8), async (at, bit) => {
      const damaged = Buffer.from(bit === 8 ? bytes.subarray(0, at) : bytes);
      if (bit < 8) damaged[at] ^= 1 << bit;
      await expect(restoreBackup(folder, asFile(damaged))).rejects.toThrow('Nothing was changed');
    }),
    seeded(200),
  );
  expect(existsSync(folder)).toBe(false);
});

test('a restore keeps what it replaces, works over a wrecked disc, and is finished by the next start', async () => {
  const data = scratchFolder();
  const host = await fullHost(data);
  const file = asFile(await backupOf(host));
  await putText(host, 'LATER', 'x');
  await host.close();

  await succeedAsMgr(await fullHost(await restoreBackup(data, file)), 'LISTF LATER');
  rmSync(join(data, 'before-restore'), { recursive: true });
  writeFileSync(join(data, 'disc', 'CURRENT'), 'wrecked');
  await restoreBackup(data, file);
  renameSync(join(data, 'disc'), join(data, 'disc.restored'));
  const restored = await fullHost(data);
  expect(restored.disc.row(LABELS, 'LATER.PUB.ITF3000')).toBeUndefined();
  expect(restored.disc.row(LABELS, 'REPORTS.PUB.ITF3000')).toEqual(host.disc.row(LABELS, 'REPORTS.PUB.ITF3000'));
});

test('a newer data folder is not restored over', async () => {
  const data = scratchFolder();
  writeFileSync(join(data, 'FORMAT'), 'hp3000-lab 99\n');
  await expect(restoreBackup(data, asFile(await backupOf(await fullHost())))).rejects.toThrow('format 99');
  expect(readFileSync(join(data, 'FORMAT'), 'utf8')).toBe('hp3000-lab 99\n');
});

test('check names a file that has lost a block, and blocks that belong to nothing', async () => {
  const host = await fullHost();
  await succeedAsMgr(host, 'STREAM REPORTS\nSTREAM REPORTS;IN=1\nBUILD T;TEMP');
  expect(await faultsOf(host)).toEqual([]);

  const database = await openDatabase(host.disc.folder);
  await database.del(blockKey(host.disc.row(LABELS, 'REPORTS.PUB.ITF3000').area, 0));
  await database.put(blockKey(99_999, 0), Buffer.of(1));
  await database.close();
  expect(await faultsOf(host)).toEqual([
    expect.stringMatching(/^labels REPORTS.PUB.ITF3000: it should hold \d+ bytes, and holds 0$/),
    'extent 99999: its blocks belong to no area',
    expect.stringContaining('REPORTS.PUB.ITF3000 cannot be read to the end'),
  ]);
});
