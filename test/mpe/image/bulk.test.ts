import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dbopen } from '../../../mpe/image/database.ts';
import { Get } from '../../../mpe/image/position.ts';
import { bareHost } from '../../support/host.ts';
import { seeded } from '../../support/seeded.ts';
import { userOf } from './support.ts';

const KEYS = 4000;
/** Wide masters, so that few keys outgrow the first budget. */
const SCHEMA = `BEGIN DATA BASE SHOP;
ITEMS: PART, I2; BATCH, I2; BIN, I2; SERIAL, I2; FILLER, 16X250;
SETS:
NAME: PARTS, MANUAL; ENTRY: PART(1), FILLER; CAPACITY: 5003;
NAME: BATCHES, AUTOMATIC; ENTRY: BATCH(1); CAPACITY: 100003;
NAME: BINS, AUTOMATIC; ENTRY: BIN(1); CAPACITY: 100003;
NAME: MOVES, DETAIL; ENTRY: PART(PARTS), BATCH(BATCHES), BIN(BINS(SERIAL)), SERIAL; CAPACITY: 20000;
END.`;

function entryOf(words: number[], bytes = 4 * words.length) {
  const entry = Buffer.alloc(bytes);
  for (const [at, word] of words.entries()) entry.writeInt32BE(word, 4 * at);
  return entry;
}

/** Puts them, and gives the indexes of those refused at the end. */
async function putAll(database, set: string, entries: Buffer[]) {
  const late = [];
  await database.dbxbegin();
  const bulk = database.bulk(set);
  for (const [index, entry] of entries.entries()) {
    bulk.put(entry, index);
    bulk.drain();
  }
  await bulk.finish(
    async () => {},
    (index, { condition }) => late.push([index, condition]),
  );
  if (late.length === 0) await database.dbxend();
  else {
    await expect(database.dbxend()).rejects.toThrow('Only DBXUNDO');
    database.dbxundo();
  }
  return late;
}

test('work that is put off leaves the chains that single puts would, or is refused by its entry', async () => {
  const host = await bareHost();
  const user = userOf(host);
  await user.create(SCHEMA);
  const database = await dbopen(user, 'SHOP', ';', 3);
  const keys = Array.from({ length: KEYS }, (_, index) => 1 + ((index * 7919) % 9973));
  const parts = keys.map((key) => entryOf([key], 4004));
  expect(await putAll(database, 'PARTS', [...parts, parts[0]])).toEqual([[KEYS, 43]]);
  expect(await putAll(database, 'PARTS', parts)).toEqual([]);

  const picks = fc.sample(fc.noBias(fc.tuple(fc.nat(KEYS - 1), fc.nat(500), fc.nat(50))), {
    ...seeded(),
    numRuns: 6000,
  });
  const moves = picks.map(([part, batch, bin], serial) => [keys[part], batch * 199, bin, serial]);
  const entries = moves.map((move) => entryOf(move));
  expect(await putAll(database, 'MOVES', [...entries, entryOf([-5, 0, 0, 0])])).toEqual([[moves.length, 101]]);
  expect(await putAll(database, 'MOVES', entries)).toEqual([]);

  for (const [word, item] of ['PART', 'BATCH', 'BIN'].entries()) {
    for (const move of moves.slice(0, 50)) {
      const { count } = database.dbfind('MOVES', item, entryOf([move[word]]));
      const chain = Array.from({ length: count }, () => database.dbget('MOVES', Get.CHAINED).entry.readInt32BE(12));
      expect(chain).toEqual(moves.filter((other) => other[word] === move[word]).map((other) => other[3]));
    }
  }
  database.dbclose();
  expect(await user.check('SHOP')).toEqual([]);
});
