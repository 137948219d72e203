import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkSystem } from '../../mpe/check.ts';
import { LABELS } from '../../mpe/files/label.ts';
import { salvageSystem } from '../../mpe/salvage.ts';
import { backUp } from '../../store/backup.ts';
import { checksumOf } from '../../store/checksum.ts';
import { openDatabase } from '../../store/database.ts';
import { blockKey } from '../../store/keys.ts';
import { restoreBackup } from '../../store/restore.ts';
import { keepTutorial } from '../../toydb/extension.ts';
import { bytesOf, copyOf, largest, SPOIL } from '../store/support.ts';
import { scratchFolder } from '../support/host.ts';
import { seeded } from '../support/seeded.ts';
import { fullHost, hp3000, putText, serveHp3000, succeedAsMgr } from '../support/system.ts';

const SURVEY = { input: 'HELLO MGR.ITF3000\nLISTF @.@,2\nPRINT NOTE\nSHOWJOB SCHED' };
const survey = async (data) =>
  (await hp3000(data, ['run', '-'], SURVEY)).stdout.replace(/^(HP3000|CPU=|CURRENT:).*/gm, '');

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

test("a backup never takes the place of one of the data folder's own files", async () => {
  const data = scratchFolder();
  await (await fullHost(data)).close();
  for (const file of ['FORMAT', 'disc/CURRENT']) {
    const refusal = { status: 1, stderr: expect.stringContaining('is part of the data folder') };
    expect(await hp3000(data, ['backup', join(data, file)])).toMatchObject(refusal);
  }
  expect((await hp3000(data, ['backup', join(data, 'copy')])).status).toBe(0);
});

test('a mistyped data folder is neither set up nor backed up over an earlier backup', async () => {
  const [data, file, mistyped] = [scratchFolder(), join(scratchFolder(), 'backup'), join(scratchFolder(), 'dtaa')];
  await (await fullHost(data)).close();
  for (const _ of ['first', 'again']) expect((await hp3000(data, ['backup', file])).status).toBe(0);
  const earlier = readFileSync(file);
  for (const args of [['backup', file], ['backup', `${file}2`], ['check'], ['check', '--salvage', `${file}3`]]) {
    expect(await hp3000(mistyped, args)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`There is no system in the data folder ${mistyped}`),
    });
  }
  expect(readdirSync(join(file, '..'))).toEqual(['backup']);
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
  await database.put(blockKey(99_999, 0), Buffer.from(`x${checksumOf(blockKey(99_999, 0), 'x')}`));
  await database.close();
  expect(await faultsOf(host)).toEqual([
    expect.stringMatching(/^labels REPORTS.PUB.ITF3000: it should hold \d+ bytes, and holds 0$/),
    'extent 99999: its blocks belong to no area',
    expect.stringContaining('REPORTS.PUB.ITF3000 cannot be read to the end'),
  ]);
});

async function closedSystem() {
  const data = scratchFolder();
  const host = await fullHost(data);
  await putText(host, 'NOTE', `mine ${createHash('sha512').digest('base64')}`);
  await host.close();
  // A start moves the log into a table.
  await (await fullHost(data)).close();
  return data;
}

test('a damaged folder fails every command untouched, is not backed up, and can be restored', async () => {
  const [data, file] = [await closedSystem(), join(scratchFolder(), 'backup')];
  expect((await hp3000(data, ['backup', file])).status).toBe(0);
  SPOIL.missing(join(data, 'disc', 'CURRENT'));
  const [earlier, damaged] = [readFileSync(file), bytesOf(data)];
  for (const args of [['check'], ['backup', file], ['run', '-'], ['serve', '--port', '0']]) {
    const stderr = expect.stringMatching(/disc\/CURRENT is missing.*check --salvage.*restore/s);
    expect(await hp3000(data, args, SURVEY)).toMatchObject({ status: 1, stderr });
  }
  expect([readFileSync(file), bytesOf(data)]).toEqual([earlier, damaged]);

  expect((await hp3000(data, ['restore', file])).status).toBe(0);
  expect(await survey(data)).toContain('\nmine ');
  expect(bytesOf(join(data, 'before-restore'))).toEqual(damaged);
});

test.each(['FORMAT', 'disc'])('a folder that has lost %s can be restored', async (name) => {
  const data = await closedSystem();
  const host = await fullHost(data);
  const file = asFile(await backupOf(host));
  await host.close();
  SPOIL.missing(join(data, name));
  await restoreBackup(data, file);
  await succeedAsMgr(await fullHost(data), 'PRINT NOTE');
});

test('damage done while serving fails a check and a backup', async () => {
  const [data, file] = [await closedSystem(), join(scratchFolder(), 'backup')];
  await serveHp3000(data);
  writeFileSync(file, 'earlier');
  SPOIL.changed(join(data, 'disc', 'CURRENT'), 0);
  const named = expect.stringContaining('disc/CURRENT is altered');
  expect(await hp3000(data, ['check'])).toMatchObject({ status: 1, stdout: named });
  expect(await hp3000(data, ['backup', file])).toMatchObject({ status: 1, stderr: named });
  expect(readFileSync(file, 'utf8')).toBe('earlier');
  expect((await hp3000(data, ['check', '--salvage', scratchFolder()])).stderr).toContain('Stop the server');
});

test('a system that nothing was stored in is not backed up over one that holds something', async () => {
  const [data, mistyped, file] = [await closedSystem(), scratchFolder(), join(scratchFolder(), 'backup')];
  await hp3000(data, ['backup', file]);
  const earlier = readFileSync(file);
  await hp3000(mistyped, ['run', '-'], { input: 'HELLO MGR.ITF3000\nLISTF' });
  expect(await hp3000(mistyped, ['backup', file])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Nothing has been stored'),
  });
  expect(readFileSync(file)).toEqual(earlier);
  expect((await hp3000(data, ['backup', file])).status).toBe(0);
});

test('a salvage names the file that it leaves out, and takes only a new folder', async () => {
  const [data, target] = [await closedSystem(), join(scratchFolder(), 'new')];
  const host = await fullHost(data);
  await putText(
    host,
    'BIG',
    Array.from({ length: 3000 }, (_, n) => createHash('sha512').update(`${n}`).digest('hex')).join('\n'),
  );
  await host.close();
  await (await fullHost(data)).close();
  const table = largest(data, '.ldb');
  SPOIL.changed(table, readFileSync(table).length - 100_000);
  for (const taken of [join(data, 'inside'), join(data, '..')])
    expect((await hp3000(data, ['check', '--salvage', taken])).stderr).toContain('name a new or empty folder');

  const { status, stdout } = await hp3000(data, ['check', '--salvage', target]);
  expect([status, ...stdout.split('\n')]).toEqual([
    1,
    expect.stringContaining('.ldb is altered'),
    'Not copied: BIG.PUB.ITF3000 is damaged.',
    expect.stringMatching(/^Copied \d+ files/),
    '',
  ]);
  expect(await survey(target)).toContain('\nmine ');
});

test('whatever part of a table is spoilt, the salvaged system passes its check and keeps what it was given', async () => {
  const data = await closedSystem();
  const { size } = statSync(largest(data, '.ldb'));
  const property = fc.asyncProperty(
    fc.noBias(
      fc.oneof(
        fc.nat(size),
        fc.nat(4000).map((back) => size - back),
      ),
    ),
    async (at) => {
      const [copy, target] = [copyOf(data), scratchFolder()];
      SPOIL.changed(largest(copy, '.ldb'), at);
      const { losses } = await salvageSystem(copy, target, keepTutorial);
      const host = await fullHost(target);
      expect(await faultsOf(host)).toEqual([]);
      if (!host.disc.row(LABELS, 'NOTE.PUB.ITF3000'))
        expect(losses.join('\n')).toMatch(/NOTE.PUB|name is lost|without trace/);
      await host.close();
    },
  );
  await fc.assert(property, seeded(20));
});
