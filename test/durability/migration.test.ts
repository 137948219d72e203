// A format 1 folder on its way to the present format: killed, damaged, or short of its last steps.
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Level } from 'level';
import { expect, test } from 'vitest';
import { packagePath } from '../../mpe/host/product.ts';
import { Disc } from '../../store/disc.ts';
import { bytesOf, contentsOf, copyOf, filesIn, largest, SPOIL } from '../store/support.ts';
import { scratchFolder } from '../support/host.ts';
import { hp3000, startHp3000 } from '../support/system.ts';

const FORMAT_1 = packagePath('test/fixtures/format-1/data');

async function contentsIn(folder) {
  const disc = await Disc.open(folder);
  return contentsOf(disc).finally(() => disc.close());
}

/** Loaded into the command, it kills it before its nth step that makes, renames or removes something. */
const KILLER = `data:text/javascript,${encodeURIComponent(`
  import fs from 'node:fs';
  import { syncBuiltinESMExports } from 'node:module';
  let left = Number(process.env.KILL_AT);
  for (const name of ['renameSync', 'rmSync', 'writeFileSync', 'writeSync']) {
    const real = fs[name];
    fs[name] = (...given) => (left-- === 0 ? process.kill(process.pid, 'SIGKILL') : real(...given));
  }
  syncBuiltinESMExports();`).replaceAll("'", '%27')}`;

async function killAt(step, folder, args) {
  const env = { NODE_OPTIONS: `--import=${KILLER}`, KILL_AT: String(step) };
  const [, signal] = await once(startHp3000(folder, args, { env }), 'exit');
  return signal === 'SIGKILL';
}

const isSwitched = (folder) => existsSync(join(folder, 'disc', 'WITNESS')) && readdirSync(folder).length <= 3;

test.each([
  ['migration', ['check']],
  ['restore over it', ['restore', join(FORMAT_1, '..', 'backup')]],
])('a format 1 folder opens whole after a kill at any step of a %s', async (_, args) => {
  const whole = await contentsIn(copyOf(FORMAT_1));
  const states = new Set();
  for (let step = 0, done = false; !done; step++) {
    const folder = copyOf(FORMAT_1);
    done = !(await killAt(step, folder, args)) || isSwitched(folder);
    states.add(readFileSync(join(folder, 'FORMAT'), 'utf8') + readdirSync(folder));
    expect(await contentsIn(folder), `killed at step ${step}`).toEqual(whole);
    expect(readdirSync(folder).filter((name) => name !== 'before-restore')).toEqual(['FORMAT', 'disc']);
  }
  expect(states.size).toBeGreaterThan(5);
});

test('a migration that was killed while it removed the old disc is finished', async () => {
  const [migrated, folder] = [copyOf(FORMAT_1), copyOf(FORMAT_1)];
  const whole = await contentsIn(migrated);
  cpSync(join(migrated, 'disc'), join(folder, 'disc.new'), { recursive: true });
  writeFileSync(join(folder, 'FORMAT'), 'hp3000-lab 2\n');
  SPOIL.missing(largest(join(folder, 'disc'), '.ldb'));
  expect(await contentsIn(folder)).toEqual(whole);
});

test('a restore that the first release left unfinished is finished and migrated', async () => {
  const folder = copyOf(FORMAT_1);
  renameSync(join(folder, 'disc'), join(folder, 'disc.restored'));
  expect(await contentsIn(folder)).toEqual(await contentsIn(copyOf(FORMAT_1)));
});

test('a damaged format 1 folder is refused untouched, and not migrated', async () => {
  for (const name of filesIn(FORMAT_1).filter((file) => statSync(join(FORMAT_1, file)).size > 0)) {
    for (const spoil of Object.values(SPOIL)) {
      const folder = copyOf(FORMAT_1);
      spoil(join(folder, name), 9);
      const before = bytesOf(folder);
      await expect(Disc.open(folder)).rejects.toThrow(basename(name));
      expect(bytesOf(folder)).toEqual(before);
    }
  }
});

test('any changed byte in the log of a format 1 folder is found, though it has no witness', async () => {
  const original = copyOf(FORMAT_1);
  const database = new Level(join(original, 'disc'));
  for (const name of ['a', 'b']) await database.put(`rnotes/${name}`, '1');
  await database.close();
  for (let at = 0; at < statSync(largest(original, '.log')).size; at++) {
    const folder = copyOf(original);
    SPOIL.changed(largest(folder, '.log'), at, 64);
    await expect(Disc.open(folder), `byte ${at}`).rejects.toThrow('.log is altered');
  }
});

test('a format 1 folder is salvaged too', async () => {
  const [folder, target] = [copyOf(FORMAT_1), scratchFolder()];
  SPOIL.missing(join(folder, 'disc', 'CURRENT'));
  expect(await hp3000(folder, ['check', '--salvage', target])).toMatchObject({ status: 0 });
  expect(await contentsIn(target)).toEqual(await contentsIn(copyOf(FORMAT_1)));
});
