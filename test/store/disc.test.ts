import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { Level } from 'level';
import { expect, onTestFinished, test } from 'vitest';
import { Disc } from '../../store/disc.ts';
import { blockKey, extentIn } from '../../store/keys.ts';
import { openSnapshot } from '../../store/snapshot.ts';
import { AREAS, table } from '../../store/view.ts';
import { scratchFolder } from '../support/host.ts';
import { seeded } from '../support/seeded.ts';

const NOTES = table<string>('notes');
const OWNER = 'PUB.SYS';

async function open(folder = scratchFolder()) {
  const disc = await Disc.open(folder);
  onTestFinished(() => disc.close());
  return disc;
}

const areaHolding = (disc: Disc, text: string, temporary = false) =>
  disc.change((change) => {
    const area = change.newArea(OWNER, temporary);
    change.putBlock(area, 0, Buffer.from(text));
    return area;
  });

async function storedBlocks(folder: string) {
  const database = new Level(join(folder, 'disc'));
  const keys = await database.keys({ gte: 'b', lt: 'h' }).all();
  await database.close();
  return keys.length;
}

test('random changes, spilled, swapped out, abandoned or committed, agree with a plain model across restarts', async () => {
  const text = fc.string({ minLength: 1, maxLength: 3, unit: fc.constantFrom(...'abcdefgh') });
  const edit = fc.record({
    block: fc.nat(5),
    text,
    inPlace: fc.boolean(),
    after: fc.constantFrom('', 'spill', 'swapOut'),
  });
  const step = fc.record({ edits: fc.array(edit, { maxLength: 10 }), keep: fc.boolean(), restart: fc.boolean() });
  const property = fc.asyncProperty(fc.array(step, { maxLength: 6 }), async (steps) => {
    const folder = scratchFolder();
    let disc = await open(folder);
    const area = await areaHolding(disc, 'first');
    let model = new Map([[0, 'first']]);
    const contents = (view) => [0, 1, 2, 3, 4, 5].map((number) => view.block(area, number)?.toString());
    const expected = (blocks) => [0, 1, 2, 3, 4, 5].map((number) => blocks.get(number));
    for (const { edits, keep, restart } of steps) {
      const change = disc.begin();
      const edited = new Map(model);
      for (const { block, text, inPlace, after } of edits) {
        if (inPlace) change.editBlock(area, block, 2).write(text[0]);
        else change.putBlock(area, block, Buffer.from(text));
        edited.set(block, inPlace ? text[0] + (edited.get(block)?.slice(1) ?? '\0') : text);
        if (after === 'spill') await change.spill();
        if (after === 'swapOut') change.swapOut([area]);
      }
      expect([contents(change), contents(disc)]).toEqual([expected(edited), expected(model)]);
      if (keep) await change.commit();
      else change.abandon();
      if (keep) model = edited;
      if (restart) disc = await disc.close().then(() => open(folder));
      expect(contents(disc)).toEqual(expected(model));
      expect(disc.bytesIn(area)).toBe([...model.values()].join('').length);
      const sum = [...model].reduce((total, [number, block]) => total + crc32(block, number), 0);
      expect(disc.row(AREAS, String(area)).sum).toBe(sum % 2 ** 32);
    }
    await disc.close();
    expect(await storedBlocks(folder)).toBe(model.size);
  });
  await fc.assert(property, seeded(40));
});

test('short runs leave LevelDB no more tables to merge than it allows itself', async () => {
  const folder = scratchFolder();
  for (let run = 0; run < 10; run++) {
    const disc = await open(folder);
    await disc.change((change) => change.putBlock(change.newArea(OWNER), 0, randomBytes(2 ** 21)));
    await disc.close();
  }
  const database = new Level(join(folder, 'disc'));
  await database.open();
  expect(Number(database.getProperty('leveldb.num-files-at-level0'))).toBeLessThanOrEqual(4);
  await database.close();
});

test('a start sweeps away temporary areas and shadow blocks that were never switched to', async () => {
  const folder = scratchFolder();
  const disc = await open(folder);
  await areaHolding(disc, 'temporary', true);
  const change = disc.begin();
  change.putBlock(change.newArea(OWNER), 0, Buffer.from('half done'));
  await change.spill();
  await disc.close();

  const again = await open(folder);
  expect(again.usage.size).toBe(0);
  await again.close();
  expect(await storedBlocks(folder)).toBe(0);
});

test('no number is given to two areas, however many are made between starts', async () => {
  const folder = scratchFolder();
  const areas = [];
  for (const count of [1, 49, 50, 51, 130, 1]) {
    const disc = await open(folder);
    areas.push(...(await Promise.all(Array.from({ length: count }, () => areaHolding(disc, 'x')))));
    await disc.close();
  }
  expect(new Set(areas).size).toBe(areas.length);
});

test('an edit that throws changes nothing', async () => {
  const disc = await open();
  const failing = disc.change((change) => {
    change.put(NOTES, 'a', 'lost');
    throw new Error('no');
  });
  await expect(failing).rejects.toThrow('no');
  expect(disc.row(NOTES, 'a')).toBeUndefined();
});

test('changes made without waiting each build on the one before', async () => {
  const disc = await open();
  const area = await areaHolding(disc, '\0');
  await Promise.all(Array.from({ length: 200 }, () => disc.change((change) => change.editBlock(area, 0, 1)[0]++)));
  await disc.close();
  expect((await open(disc.folder)).block(area, 0)[0]).toBe(200);
});

test('an area that one open change has touched is refused to another', async () => {
  const disc = await open();
  const area = await areaHolding(disc, 'mine');
  disc.begin().editBlock(area, 0, 4);
  await expect(disc.change((change) => change.dropArea(area))).rejects.toThrow('being changed by another');
});

test('a snapshot and a held area both outlive a purge', async () => {
  const disc = await open();
  const area = await areaHolding(disc, 'kept');
  const snapshot = await openSnapshot(disc.folder);
  const held = disc.hold(area);
  await disc.change((change) => change.dropArea(area));
  expect(() => disc.block(area, 0)).toThrow('purged or replaced');
  expect([snapshot.block(area, 0).toString(), held.block(0).toString()]).toEqual(['kept', 'kept']);
  await snapshot.close();
});

test('data of a newer format is refused untouched', async () => {
  const folder = scratchFolder();
  await (await open(folder)).close();
  writeFileSync(join(folder, 'FORMAT'), 'hp3000-lab 3\n');
  const contents = () =>
    readdirSync(folder, { recursive: true })
      .map((name) => join(folder, name))
      .map((path) => [path, statSync(path).isFile() && readFileSync(path, 'hex')]);
  const before = contents();
  await expect(Disc.open(folder)).rejects.toThrow(/has format 3.*left untouched/);
  expect(contents()).toEqual(before);
});

test('a folder that is in use, or cannot be made, is refused by name', async () => {
  const { folder } = await open();
  await expect(Disc.open(folder)).rejects.toThrow(`${folder} is in use`);
  await expect(Disc.open(join(folder, 'FORMAT', 'below'))).rejects.toThrow('part of the path is a file');
});

test("a block's key holds its extent in six bytes and its number in four", () => {
  const key = blockKey(0xfedc_ba98_7654, 0x8123_4567);
  expect(key.toString('hex')).toBe('62fedcba98765481234567');
  expect(extentIn(key)).toBe(0xfedc_ba98_7654);
});
