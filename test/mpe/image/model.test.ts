// Random puts, updates, deletes and undos, against plain arrays.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dbopen } from '../../../mpe/image/database.ts';
import { ImageError } from '../../../mpe/image/messages.ts';
import { Get } from '../../../mpe/image/position.ts';
import { dataSetSource, openSetForReading } from '../../../mpe/image/reading.ts';
import { bareHost } from '../../support/host.ts';
import { seeded } from '../../support/seeded.ts';
import { entryOf, userOf, valuesOf } from './support.ts';

/** Long entries make for few to a block, so that chains and synonyms cross blocks. */
const SCHEMA = `BEGIN DATA BASE MODEL;
ITEMS: OWNER, I2; FROM, X4; TO, X4; RANK, K1; FILLER, 5X200;
SETS:
  NAME: OWNERS, MANUAL;    ENTRY: OWNER(1), FILLER; CAPACITY: 40(1), 18, 4;
  NAME: PLACES, AUTOMATIC; ENTRY: FROM(2);          CAPACITY: 11;
  NAME: TRIPS, DETAIL;     ENTRY: OWNER(OWNERS(RANK)), FROM(PLACES), TO(PLACES), RANK, FILLER; CAPACITY: 40(1), 5, 5;
END.`;
const PATHS = ['OWNER', 'FROM', 'TO'];

class Model {
  owners = new Set();
  /** By record number. */
  trips = new Map();
  freed = [];
  /** For each path, record numbers in order of arrival. */
  arrivals = [[], [], []];

  places(...more) {
    return new Set([...[...this.trips.values()].flatMap(([, from, to]) => [from, to]), ...more]);
  }

  refusal([owner, from, to]) {
    if (!this.owners.has(owner)) return 101;
    if (this.places(from).size > 11) return 302;
    return this.places(from, to).size > 11 ? 303 : 0;
  }

  addOwner(owner) {
    if (this.owners.has(owner)) return 43;
    if (this.owners.size === 40) return 16;
    this.owners.add(owner);
    return 0;
  }

  dropOwner(owner) {
    if (!this.owners.has(owner)) return 17;
    if ([...this.trips.values()].some((trip) => trip[0] === owner)) return 44;
    this.owners.delete(owner);
    return 0;
  }

  addTrip(trip) {
    const refusal = this.trips.size === 40 ? 16 : this.refusal(trip);
    if (refusal) return refusal;
    const record = this.freed.pop() ?? this.trips.size + 1;
    this.trips.set(record, trip);
    for (const arrivals of this.arrivals) arrivals.push(record);
    return 0;
  }

  changeTrip(record, trip) {
    const old = this.trips.get(record);
    const refusal = old ? this.refusal(trip) : 17;
    if (refusal) return refusal;
    for (const path of [0, 1, 2].filter((at) => old[at] !== trip[at] || (at === 0 && old[3] !== trip[3]))) {
      this.arrivals[path] = [...this.arrivals[path].filter((other) => other !== record), record];
    }
    this.trips.set(record, trip);
    return 0;
  }

  dropTrip(record) {
    if (!this.trips.delete(record)) return 17;
    this.freed.push(record);
    this.arrivals = this.arrivals.map((arrivals) => arrivals.filter((other) => other !== record));
    return 0;
  }

  chain(path, key) {
    const records = this.arrivals[path].filter((record) => this.trips.get(record)[path] === key);
    return path === 0 ? records.sort((a, b) => this.trips.get(a)[3] - this.trips.get(b)[3]) : records;
  }
}

function actionsOn(db) {
  const on = (set, mode, argument, change) => (db.dbget(set, mode, argument).condition === 0 ? change() : 17);
  const key = (owner) => entryOf(db, 'OWNERS', owner).subarray(0, 4);
  const done = (change) => change.then(() => 0);
  return {
    addOwner: (owner) => done(db.dbput('OWNERS', entryOf(db, 'OWNERS', owner))),
    dropOwner: (owner) => on('OWNERS', Get.CALCULATED, key(owner), () => done(db.dbdelete('OWNERS'))),
    addTrip: (trip) => done(db.dbput('TRIPS', entryOf(db, 'TRIPS', ...trip))),
    changeTrip: (record, trip) =>
      on('TRIPS', Get.DIRECTED, record, () => done(db.dbupdate('TRIPS', entryOf(db, 'TRIPS', ...trip)))),
    dropTrip: (record) => on('TRIPS', Get.DIRECTED, record, () => done(db.dbdelete('TRIPS'))),
  };
}

function drain(cursor, describe) {
  const found = [];
  while (cursor.next()) found.push(describe(cursor));
  return found;
}

async function expectSame(host, user, db, model) {
  expect(await user.check('MODEL')).toEqual([]);
  const chained = (mode) => {
    const records = [];
    for (let got = db.dbget('TRIPS', mode); got.condition === 0; got = db.dbget('TRIPS', mode))
      records.push(got.record);
    return records;
  };
  const contents = async (name) => {
    const set = await openSetForReading(user.files, 'MODEL', name, '', 6);
    const source = dataSetSource(host.disc, set);
    return { source, rows: drain(source.scan(), ({ bytes, offset }) => valuesOf(set, bytes, offset).trim()) };
  };
  expect((await contents('OWNERS')).rows.sort()).toEqual([...model.owners].map(String).sort());
  expect((await contents('PLACES')).rows.sort()).toEqual([...model.places()].sort());
  const { source, rows } = await contents('TRIPS');
  expect(rows).toEqual([...model.trips].sort(([a], [b]) => a - b).map(([, trip]) => trip.join(' ')));
  for (const [path, item] of PATHS.entries()) {
    for (const value of path === 0 ? model.owners : model.places()) {
      const key = entryOf(db, path === 0 ? 'OWNERS' : 'PLACES', value).subarray(0, 4);
      const expected = model.chain(path, value);
      expect(db.dbfind('TRIPS', item, key).count).toBe(expected.length);
      expect(chained(Get.CHAINED)).toEqual(expected);
      db.dbfind('TRIPS', item, key);
      expect(chained(Get.CHAINED_BACK).reverse()).toEqual(expected);
      const cursor = source.keyed(4 * path);
      cursor.seek(key);
      expect(drain(cursor, ({ recordNumber }) => recordNumber)).toEqual(expected);
    }
  }
}

const owner = fc.oneof(fc.integer({ min: 1, max: 6 }), fc.integer({ min: -20, max: 80 }));
const place = fc.constantFrom(...'A B C D E F1 F2 F3 G12 7 18 29 ZZZZ'.split(' '));
const trip = fc.tuple(fc.integer({ min: 1, max: 6 }), place, place, fc.nat(4));
const record = fc.integer({ min: 1, max: 5 }).chain((most) => fc.integer({ min: 1, max: 5 * most }));
const step = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(fc.constant('addOwner'), owner) },
  { weight: 2, arbitrary: fc.tuple(fc.constant('dropOwner'), owner) },
  { weight: 4, arbitrary: fc.tuple(fc.constant('addTrip'), trip) },
  { weight: 2, arbitrary: fc.tuple(fc.constant('changeTrip'), record, trip) },
  { weight: 1, arbitrary: fc.tuple(fc.constant('dropTrip'), record) },
);
const batch = fc.record({
  ending: fc.constantFrom('dbxend', 'dbxend', 'dbxundo', undefined),
  steps: fc.array(step, { maxLength: 120, size: 'max' }),
});

test('a database agrees with the model, in every condition, chain and key', { timeout: 120_000 }, async () => {
  const host = await bareHost();
  const user = userOf(host);
  await user.create(SCHEMA);
  const agrees = async (batches) => {
    await user.run('DBUTIL', ['ERASE MODEL']);
    const db = await dbopen(user, 'MODEL', ';', 4);
    const actions = actionsOn(db);
    let model = new Model();
    try {
      db.dbcontrol(5);
      for (const { ending, steps } of batches) {
        const before = Object.assign(new Model(), structuredClone(model));
        if (ending) await db.dbxbegin();
        for (const [name, ...values] of ending ? steps : steps.slice(0, 5)) {
          const condition = await Promise.resolve(actions[name](...values)).catch((error) =>
            error instanceof ImageError ? error.condition : Promise.reject(error),
          );
          expect([name, condition]).toEqual([name, model[name](...values)]);
        }
        if (ending) await db[ending]();
        if (ending === 'dbxundo') model = before;
        await expectSame(host, user, db, model);
      }
    } finally {
      db.dbclose();
    }
  };
  await fc.assert(fc.asyncProperty(fc.array(batch, { minLength: 4, maxLength: 8 }), agrees), seeded(15));
});
