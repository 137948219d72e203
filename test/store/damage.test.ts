// Whichever one file of a data folder is spoilt, the result is the same data or a refusal that names the file.
import { createHash } from 'node:crypto';
import { appendFileSync, closeSync, openSync, readFileSync, rmSync, statSync, writeFileSync, writeSync } from 'node:fs';
import { basename, join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { openDatabase } from '../../store/database.ts';
import { Disc } from '../../store/disc.ts';
import { blockKey } from '../../store/keys.ts';
import { readLog } from '../../store/leveldb/log.ts';
import { salvageDisc } from '../../store/salvage.ts';
import { openSnapshot } from '../../store/snapshot.ts';
import { table } from '../../store/view.ts';
import { scratchFolder } from '../support/host.ts';
import { seeded } from '../support/seeded.ts';
import { bytesOf, contentsOf, copyOf, filesIn, largest, SPOIL } from './support.ts';

const LABELS = table('labels');

const noise = (seed, bytes) => createHash('shake256', { outputLength: bytes }).update(String(seed)).digest();

async function open(folder) {
  const disc = await Disc.open(folder);
  onTestFinished(() => disc.close());
  return disc;
}

/** Makes, rewrites and purges sparse files, so that older versions of most keys lie in older tables. */
async function work(disc, round) {
  for (let step = 0; step < 12; step++) {
    await disc.change((change) => {
      const name = `F${(round * 5 + step) % 20}`;
      const area = change.row(LABELS, name)?.area ?? change.newArea('PUB.SYS');
      if (step === 7) {
        change.dropArea(area);
        return change.remove(LABELS, name);
      }
      change.put(LABELS, name, { area, round });
      change.putBlock(area, step % 3, noise([round, step], step === 5 ? 40_000 : 900));
      change.putBlock(area, 1000, Buffer.alloc(2000, `round ${round}`));
    });
  }
}

/** Enough starts for LevelDB to have merged some tables and kept others. */
async function usedFolder(ending = 'closed') {
  const folder = scratchFolder();
  let disc = await open(folder);
  for (let round = 0; round < 6; round++) {
    disc = await disc.close().then(() => open(folder));
    await work(disc, round);
  }
  const contents = await contentsOf(disc);
  // A sweep may still be under way, but it is not synced, and so no more than a kill would interrupt.
  const killed = ending === 'killed' && copyOf(folder);
  await disc.close();
  return { folder: killed || folder, contents };
}

async function contentsIn(folder) {
  const disc = await Disc.open(folder);
  return contentsOf(disc).finally(() => disc.close());
}

async function expectSameOrRefused(folder, name, contents) {
  const before = bytesOf(folder);
  const outcome = await contentsIn(folder).catch((error) => error);
  if (!(outcome instanceof Error)) return expect(outcome).toEqual(contents);
  expect(outcome.message).toContain(basename(name));
  expect(outcome.message).toMatch(/left untouched/);
  expect(bytesOf(folder)).toEqual(before);
}

/** Calls `check` with a spoilt copy, for each file and each way, at seeded places. */
async function withEachDamage(folder, places, check) {
  const names = filesIn(folder);
  expect(names.join()).toMatch(/FORMAT.*\.ldb.*\.ldb.*\.log.*CURRENT.*LOCK.*LOG.*MANIFEST.*VERIFIED.*WITNESS/);
  for (const [index, name] of names.entries()) {
    const { seed, numRuns } = seeded(places);
    const { size } = statSync(join(folder, name));
    // A table's filter, index and footer lie at its end.
    const place = fc.oneof(
      fc.nat(size),
      fc.nat(Math.min(size, 400)).map((back) => size - back),
    );
    const samples = fc.sample(fc.noBias(fc.tuple(place, fc.integer({ min: 1, max: 255 }))), {
      seed: seed + index,
      numRuns,
    });
    for (const way of Object.keys(SPOIL)) {
      for (const [at, bits] of way === 'missing' ? [[]] : samples) {
        const copy = copyOf(folder);
        SPOIL[way](join(copy, name), at, bits);
        await check(copy, name).catch((cause) => Promise.reject(new Error(`${name} ${way} at ${at}`, { cause })));
        rmSync(copy, { recursive: true });
      }
    }
  }
}

test.each(['closed', 'killed'])(
  'a %s folder with one file spoilt is the same, or is refused untouched',
  async (ending) => {
    const { folder, contents } = await usedFolder(ending);
    expect(await contentsIn(copyOf(folder))).toEqual(contents);
    await withEachDamage(folder, 5, (copy, name) => expectSameOrRefused(copy, name, contents));
  },
);

test('a salvage reads any such folder without changing it, and lists whatever it does not copy as it was', async () => {
  const { folder, contents } = await usedFolder();
  await withEachDamage(folder, 2, async (copy, name) => {
    const [before, target] = [bytesOf(copy), scratchFolder()];
    if (/^hp3000-lab [3-9]/.test(name === 'FORMAT' && before[0][1] ? atob(before[0][1]) : '')) return;
    const { lost, doubtful, unread } = await salvageDisc(copy, target);
    expect(bytesOf(copy)).toEqual(before);
    const salvaged = await contentsIn(target);
    const listed = [...lost, ...doubtful].map((row) => row.name);
    for (const file of Object.keys({ ...contents, ...salvaged }).filter((file) => !listed.includes(file))) {
      if (salvaged[file] || unread.length === 0) expect(salvaged[file], file).toBe(contents[file]);
    }
    if (!/\d/.test(name)) expect([listed, unread]).toEqual([[], []]);
  });
});

test.each(['.log', 'MANIFEST'])('%s cut exactly at the end of a record is not taken for a torn write', async (kind) => {
  const { folder, contents } = await usedFolder('killed');
  const name = filesIn(folder).find((file) => file.includes(kind));
  const { records } = readLog(readFileSync(join(folder, name)));
  expect(records.length).toBeGreaterThan(1);
  for (const { end } of records.slice(0, -1)) {
    const copy = copyOf(folder);
    SPOIL.cut(join(copy, name), end);
    await expectSameOrRefused(copy, name, contents);
  }
});

test('a write that was torn before it was acknowledged is no damage, wherever it ends', async () => {
  const { folder, contents } = await usedFolder();
  const disc = await open(folder);
  await disc.change((change) => change.put(table('notes'), 'last', 'acknowledged'));
  const earlier = copyOf(folder);
  const log = largest(earlier, '.log');
  await disc.change((change) => {
    const area = change.newArea('PUB.SYS');
    change.put(LABELS, 'TORN', { area });
    change.putBlock(area, 0, noise(1, 70_000));
  });
  const write = readFileSync(largest(folder, '.log')).subarray(statSync(log).size);
  const property = fc.asyncProperty(fc.nat(write.length - 2), fc.boolean(), async (length, powerFailed) => {
    const copy = copyOf(earlier);
    const tail = Buffer.concat([write.subarray(0, length)], powerFailed ? write.length : length);
    appendFileSync(join(copy, 'disc', basename(log)), tail);
    expect(await contentsIn(copy)).toEqual(contents);
  });
  await fc.assert(property, seeded(25));
});

test('the witness follows LevelDB from one log to the next', async () => {
  const disc = await open(scratchFolder());
  for (let count = 0; count < 10; count++)
    await disc.change((change) => change.putBlock(change.newArea('PUB.SYS'), 0, Buffer.alloc(2 ** 20)));
  await disc.close();
  const log = filesIn(disc.folder).findLast((name) => name.endsWith('.log'));
  SPOIL.missing(join(disc.folder, log));
  await expect(Disc.open(disc.folder)).rejects.toThrow(`${log} is missing`);
});

test('a folder without its disc is refused, and not set up anew', async () => {
  const { folder } = await usedFolder();
  SPOIL.missing(join(folder, 'disc'));
  await expect(Disc.open(folder)).rejects.toThrow(/disc\/ is missing.*--salvage.*restore/s);
  expect(filesIn(folder)).toEqual(['FORMAT']);
});

test('a FORMAT that claims the first version is not believed', async () => {
  const { folder } = await usedFolder();
  writeFileSync(join(folder, 'FORMAT'), 'hp3000-lab 1\n');
  await expect(Disc.open(folder)).rejects.toThrow('FORMAT is altered');
});

test('a table that has passed is read again once it has changed', async () => {
  const { folder } = await usedFolder();
  for (const _ of ['merges', 'remembers']) await contentsIn(folder);
  const name = largest(folder, '.ldb');
  expect(readFileSync(join(folder, 'disc', 'VERIFIED'), 'utf8')).toContain(`${Number.parseInt(basename(name), 10)} `);
  SPOIL.changed(name, 5000);
  await expect(Disc.open(folder)).rejects.toThrow(`${basename(name)} is altered`);
});

test('a block that decays while the disc is open is never given to a reader', async () => {
  const folder = scratchFolder();
  const first = await open(folder);
  const area = await first.change((change) => {
    const area = change.newArea('PUB.SYS');
    change.putBlock(area, 0, noise(0, 9000));
    return area;
  });
  const disc = await first.close().then(() => open(folder));
  const earlier = await openSnapshot(folder);
  const file = openSync(largest(folder, '.ldb'), 'r+');
  writeSync(file, 'decay', 4000);
  closeSync(file);
  const later = await openSnapshot(folder);
  for (const view of [disc, earlier]) expect(() => view.block(area, 0)).toThrow(`block 0 of extent ${area} fails its`);
  await expect(disc.allBlocks(area)).rejects.toThrow('THE DISC IS DAMAGED');
  expect(() => later.block(area, 1)).toThrow(/DAMAGED: disc\/\d+\.ldb is altered/);
  await Promise.all([earlier.close(), later.close()]);
});

test('an older version of a block that comes back is found by its area', async () => {
  const disc = await open(scratchFolder());
  const area = await disc.change((change) => {
    const area = change.newArea('PUB.SYS');
    change.put(LABELS, 'FILE', { area });
    change.putBlock(area, 0, Buffer.from('old'));
    return area;
  });
  const database = await openDatabase(disc.folder);
  const old = await database.get(blockKey(area, 0));
  await disc.change((change) => change.putBlock(area, 0, Buffer.from('new')));
  await database.put(blockKey(area, 0), old);
  await database.close();
  const snapshot = await openSnapshot(disc.folder);
  expect(await snapshot.audit()).toEqual(['labels FILE: its blocks are not those that were written']);
  await snapshot.close();
});
