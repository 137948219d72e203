import { setImmediate } from 'node:timers/promises';
import { beforeEach, describe, expect, test } from 'vitest';
import type { Host } from '../../../mpe/host/host.ts';
import { dbopen } from '../../../mpe/image/database.ts';
import { Get } from '../../../mpe/image/position.ts';
import { dataSetSource, openSetForReading } from '../../../mpe/image/reading.ts';
import { layoutsOf, readRoot } from '../../../mpe/image/root.ts';
import { Sets } from '../../../mpe/image/sets.ts';
import { startHost } from '../../../mpe/start.ts';
import { openSnapshot } from '../../../store/snapshot.ts';
import { bareHost } from '../../support/host.ts';
import { entryOf, SHOP, type User, userOf, valuesOf } from './support.ts';

let host: Host;
let ada: User;
let bob: User;

beforeEach(async () => {
  host = await bareHost();
  ada = userOf(host);
  bob = userOf(host, 'BOB.CLASS,LAB');
  await ada.create(SHOP);
});

const key = (text) => Buffer.from(text.padEnd(4));
const put = (db, set, ...values) => db.dbput(set, entryOf(db, set, ...values));

async function conditionOf(attempt) {
  try {
    await attempt();
    return 0;
  } catch (error) {
    return error.condition ?? error;
  }
}

async function stocked(mode = 3) {
  const db = await dbopen(ada, 'SHOP', ';', mode);
  await db.dblock();
  await put(db, 'CUSTOMERS', 'C1', 'Ada', 5);
  for (const day of [3, 1, 2]) await put(db, 'SALES', 'C1', 'NUT', day, 0, day);
  db.dbunlock();
  return db;
}

async function scan(name, set, view = host.disc) {
  const readable = await openSetForReading(ada.files, name, set, ';', 6);
  const rows = [];
  for (const cursor = dataSetSource(view, readable).scan(); cursor.next(); ) {
    rows.push(valuesOf(readable, cursor.bytes, cursor.offset));
  }
  return rows;
}

describe('reading', () => {
  test("DBGET's modes end in HP's conditions", async () => {
    const db = await stocked();
    const get = (mode, argument) => {
      const { condition, record } = db.dbget('SALES', mode, argument);
      return condition ? `c${condition}` : record;
    };
    db.dbclose('SALES');
    expect([1, 3, 2, 3, 3, 3, 1].map((mode) => get(mode))).toEqual(['c17', 3, 'c11', 2, 1, 'c10', 1]);
    expect([0, 9, 4, 2].map((record) => get(Get.DIRECTED, record))).toEqual(['c12', 'c13', 'c17', 2]);
    expect(db.dbfind('SALES', 'CUST', key('C1'))).toMatchObject({ count: 3, previous: 1, next: 2, record: 0 });
    expect([5, 6, 5, 5, 5].map((mode) => get(mode))).toEqual([2, 'c14', 3, 1, 'c15']);
    expect(db.dbfind('SALES', 'CUST', key('C2')).condition).toBe(17);
    expect(await conditionOf(() => get(Get.CALCULATED, key('C1')))).toBe(-31);
  });

  test("a chain is read on after one's own delete, and is broken by another's", async () => {
    const db = await stocked(1);
    const other = await dbopen(userOf(host), 'SHOP', ';', 5);
    other.dbfind('SALES', 'CUST', key('C1'));
    other.dbget('SALES', Get.CHAINED);
    await db.dblock();
    for (db.dbfind('SALES', 'CUST', key('C1')); db.dbget('SALES', Get.CHAINED).condition === 0; )
      await db.dbdelete('SALES');
    expect([db.dbinfo('SALES').entries, db.dbinfo('PARTS').entries]).toEqual([0, 0]);
    expect(other.dbget('SALES', Get.CHAINED).condition).toBe(18);
  });

  test('integer keys lie where HP puts them, and secondaries migrate', async () => {
    await ada.create('BEGIN DATA BASE N; ITEMS: K, I2; SETS: N: M, M; E: K(0); C: 5; END.');
    const db = await dbopen(ada, 'N', ';', 4);
    const records = [];
    for (const value of [10, 1, 6, 2]) records.push(await put(db, 'M', value));
    expect([records, await scan('N', 'M')]).toEqual([
      [5, 1, 2, 2],
      ['1', '2', '6', '10'],
    ]);
    expect(db.dbget('M', Get.PRIMARY, entryOf(db, 'M', 11))).toMatchObject({ record: 1, count: 2 });
    await db.dbdelete('M');
    expect(await scan('N', 'M')).toEqual(['6', '2', '10']);
  });

  test('the greatest capacity costs next to nothing, and numbered keys come in order', async () => {
    await ada.create('BEGIN DATA BASE BIG; ITEMS: K, X6; SETS: N: M, M; E: K(0); C: 2147483647; END.');
    const db = await dbopen(ada, 'BIG', ';', 4);
    for (const value of ['000003', 'FAR', '000001', 'AWAY', '000002']) await put(db, 'M', value);
    const rows = await scan('BIG', 'M');
    expect([rows.length, rows.slice(0, 3)]).toEqual([5, ['000001', '000002', '000003']]);
    db.dbclose('M');
    expect(db.dbget('M', Get.SERIAL_BACK).entry.toString().trim()).toBe(rows[4]);
    expect(host.disc.usage.get('LAB.CLASS')).toBeLessThan(100_000);
  });

  test('a report finds a packed key however it is signed, in a snapshot that stays as it was', async () => {
    await ada.create('BEGIN DATA BASE P; ITEMS: K, P4; SETS: N: A, A; E: K(1); C: 9; N: D, D; E: K(A); C: 9; END.');
    const db = await dbopen(ada, 'P', ';', 4);
    for (const value of ['2', '+2', '-2']) await put(db, 'D', value);
    const set = structuredClone(await openSetForReading(ada.files, 'P', 'd', '', 6));
    const snapshot = await openSnapshot(host.disc.folder);
    await put(db, 'D', '2');
    const source = dataSetSource(snapshot, set);
    const cursor = source.keyed(0);
    const records = [];
    for (cursor.seek(entryOf(db, 'D', '2')); cursor.next(); ) records.push(cursor.recordNumber);
    expect([records, source.count, source.record(3).next(), source.record(4).next()]).toEqual([[1, 2], 3, true, false]);
    await snapshot.close();
  });
});

describe('rights', () => {
  test('a password gives a class, and only the creator has class 64', async () => {
    await ada.setPassword(20, 'Boss');
    const classOf = async (user, password) => (await dbopen(user, 'SHOP', password, 5)).userClass;
    const tries = [classOf(ada, ';'), classOf(bob, ';'), classOf(bob, 'Boss'), classOf(bob, 'BOSS'), classOf(bob, '')];
    expect(await Promise.all(tries)).toEqual([64, 0, 20, 0, 0]);
    expect(host.disc.block(ada.files.find(ada.files.name('SHOP')).label.area, 0).toString()).not.toContain('Boss');
  });

  test('what a class may not read is absent', async () => {
    (await stocked()).dbclose();
    await ada.setPassword(20, 'Boss');
    const db = await dbopen(bob, 'SHOP', '', 5);
    expect(db.dbget('CUSTOMERS', Get.CALCULATED, key('C1')).entry.subarray(16, 20)).toEqual(Buffer.alloc(4));
    expect(await conditionOf(() => db.dbget('SALES', Get.SERIAL))).toBe(-21);
    expect(await conditionOf(() => openSetForReading(bob.files, 'SHOP', 'SALES'))).toBe(-21);
    const { fields } = await openSetForReading(bob.files, 'SHOP', 'SALES', 'Boss');
    expect(fields.filter(({ readable }) => !readable).map(({ name }) => name)).toEqual(['QTY']);
  });

  test('changes are refused with their conditions', async () => {
    const db = await stocked();
    const sale = entryOf(db, 'SALES', 'C1', 'BOLT', 5, 1, 1);
    const attempts = [
      () => put(db, 'PARTS', 'BOLT'),
      () => db.dbput('SALES', sale, ['CUST', 'PART']),
      () => db.dbput('SALES', sale, ['CUST', 'PART', 'DAY', 'NOPE']),
      () => db.dbput('SALES', sale.subarray(1)),
      () => db.dbupdate('SALES', sale),
      () => db.dbxend(),
      () => dbopen(bob, 'SHOP', '', 5),
      () => dbopen(bob, 'NOPE', '', 5),
      () => db.dbput('SALES', sale, ['CUST', 'PART', 'DAY']),
    ];
    const conditions = [];
    for (const attempt of attempts) conditions.push(await conditionOf(attempt));
    expect(conditions).toEqual([-24, -53, -52, -51, 41, -223, -32, -1, 0]);
    expect(valuesOf(db.dbinfo('SALES'), db.dbget('SALES', Get.AGAIN).entry)).toBe('C1 BOLT 0 0 1');
    db.dbclose();
    expect(await conditionOf(() => db.dbinfo('SALES'))).toBe(-11);
    expect(await conditionOf(async () => put(await dbopen(ada, 'SHOP', ';', 5), 'CUSTOMERS', 'C2'))).toBe(-14);
  });
});

describe('sharing', () => {
  const day = (operator, value) => ({ set: 'SALES', where: ['DAY', operator, Buffer.of(0, value)] });

  test('mode 1 needs a covering lock', async () => {
    const db = await stocked(1);
    expect(await conditionOf(() => put(db, 'SALES', 'C1', 'NUT', 1, 0, 5))).toBe(-12);
    await db.dblock([day('>=', 5)]);
    expect(await conditionOf(() => put(db, 'SALES', 'C1', 'NUT', 1, 0, 5))).toBe(0);
    expect(await conditionOf(() => put(db, 'SALES', 'C1', 'NUT', 1, 0, 4))).toBe(-12);
    expect(await conditionOf(() => db.dblock())).toBe(-135);
  });

  test.each([
    [{}, day('=', 1), 20],
    [day('=', 1), {}, 20],
    [{ set: 'SALES' }, day('=', 1), 22],
    [day('=', 1), { set: 'SALES' }, 23],
    [day('=', 1), { set: 'SALES', where: ['CUST', '=', key('C1')] }, 24],
    [day('<=', 4), day('>=', 4), 25],
    [day('<=', 4), day('>=', 5), 0],
    [{ set: 'PARTS' }, { set: 'SALES' }, 0],
  ])('with %j held, %j gives %i', async (held, wanted, condition) => {
    await (await dbopen(ada, 'SHOP', ';', 1)).dblock([held]);
    const other = await dbopen(userOf(host), 'SHOP', ';', 1);
    expect(await conditionOf(() => other.dblock([wanted], false))).toBe(condition);
  });

  test("a writer waits for a lock and for another's transaction, which nobody else sees", async () => {
    const db = await stocked(1);
    const other = await dbopen(userOf(host), 'SHOP', ';', 1);
    await db.dblock([{ set: 'SALES' }]);
    await db.dbxbegin();
    await put(db, 'SALES', 'C1', 'BOLT');
    await other.dblock([{ set: 'CUSTOMERS' }]);
    const waiting = put(other, 'CUSTOMERS', 'C2');
    await setImmediate();
    expect(['CUSTOMERS', 'SALES'].map((set) => other.dbinfo(set).entries)).toEqual([1, 3]);
    expect([await conditionOf(() => db.dbunlock()), await conditionOf(() => db.dbxbegin())]).toEqual([-230, -221]);
    await db.dbxend();
    await waiting;
    other.dbunlock();
    const locking = other.dblock();
    db.dbclose();
    await locking;
    expect(['CUSTOMERS', 'SALES'].map((set) => other.dbinfo(set).entries)).toEqual([2, 4]);
  });

  test('a wait ends when its process does, and nobody waits for themselves', async () => {
    await (await dbopen(ada, 'SHOP', ';', 1)).dblock();
    expect(await conditionOf(async () => (await dbopen(ada, 'SHOP', ';', 1)).dblock())).toBe(26);
    const ending = new AbortController();
    const waiting = (await dbopen({ files: bob.files, signal: ending.signal }, 'SHOP', '', 5)).dblock();
    ending.abort(new Error('aborted'));
    await expect(waiting).rejects.toThrow('aborted');
  });
});

test('a transaction larger than its memory is all or nothing', { timeout: 120_000 }, async () => {
  await ada.create(`BEGIN DATA BASE LARGE; ITEMS: K, X8; G, I1; S, K2; F, 4X250;
    SETS: N: KS, A; E: K(1); C: 9000; N: GS, A; E: G(1); C: 3; N: D, D; E: K(KS), G(GS(S)), S, F; C: 50000; END.`);
  async function load(db) {
    await db.dbxbegin();
    for (let row = 0; row < 20_000; row++) await put(db, 'D', `${row % 9000}K`, row % 3, (row * 7919) % 20_011);
  }
  const db = await dbopen(ada, 'LARGE', ';', 4);
  await put(db, 'D', '1K', 1, 1);
  await load(db);
  await host.close();

  host = await startHost({ data: host.disc.folder });
  try {
    ada = userOf(host);
    const again = await dbopen(ada, 'LARGE', ';', 4);
    expect([again.dbinfo('D').entries, await ada.check('LARGE')]).toEqual([1, []]);
    await load(again);
    await again.dbxend();
    expect([again.dbinfo('D').entries, again.dbinfo('KS').entries, await ada.check('LARGE')]).toEqual([
      20_001,
      9000,
      [],
    ]);
  } finally {
    await host.close();
  }
});

test.each([
  ['a chain pointer', 2, (file) => file.setWord(2, 5, 2), 'CUST chain from record'],
  ['a search item', 2, (file) => file.setWord(2, file.entryOffset, 0), 'on no CUST chain'],
  ['a sort item', 2, (file) => file.setWord(2, file.entryOffset + 16, 9), 'record 3 is out of order'],
  ['a lost record', 2, (file) => file.setWord(3, 0, 0), 'free records is broken'],
  ['a count', 2, (file) => file.countIn(), 'said to hold 4 entries, but holds 3'],
  ['a synonym in a circle', 0, (file, first) => file.setWord(first, 1, first), 'chain of synonyms'],
  ['a chain head', 0, (file, first) => file.setWord(first, 5, 7), 'CUST chain from record'],
  ['an idle automatic entry', 1, (file) => file.add(Buffer.from('IDLE  '), 0), 'heads no chain'],
])('the check finds %s', async (_, set, damage, fault) => {
  await stocked();
  const { label } = ada.files.find(ada.files.name('SHOP'));
  await host.disc.change((change) => {
    const file = new Sets(change, layoutsOf(change, label, readRoot(change, label))).file(set);
    damage(file, file.neighbour(0, 1));
  });
  expect((await ada.check('SHOP')).join('\n')).toContain(fault);
});
