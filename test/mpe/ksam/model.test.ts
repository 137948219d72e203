// Random writes, updates, removes and undos, against a plain list of records.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_ATTRIBUTES } from '../../../mpe/files/label.ts';
import { readRecords } from '../../../mpe/io/disc-input.ts';
import { DiscOutput } from '../../../mpe/io/disc-output.ts';
import { CHRONOLOGICAL, fileSource } from '../../../mpe/io/organisation.ts';
import { checkKsamFile } from '../../../mpe/ksam/check.ts';
import { KEY_TYPES } from '../../../mpe/ksam/key-types.ts';
import { DuplicateKey } from '../../../mpe/ksam/messages.ts';
import { KsamReader } from '../../../mpe/ksam/reader.ts';
import { numberWriter } from '../../../records/numbers.ts';
import { itemComparer } from '../../../records/order.ts';
import { openSnapshot } from '../../../store/snapshot.ts';
import { bareHost, filesOf } from '../../support/host.ts';
import { seeded } from '../../support/seeded.ts';

/** The long ones leave room for 15 entries in a node, so that a few hundred records make three levels. */
const SHAPES = [
  ['BYTE', 255],
  ['BYTE', 3],
  ['INTEGER', 2],
  ['INTEGER', 200],
  ['REAL', 4],
  ['IEEEREAL', 8],
  ['NUMERIC', 28],
  ['PACKED', 3],
  ['*PACKED', 14],
];

const itemType = ({ type, size }) => ({ letter: KEY_TYPES[type].letter, bytes: size });
const keyOf = ({ location, size }, record) => record.subarray(location - 1, location - 1 + size);
const hex = (records) => Array.from(records, (record: Buffer) => record.toString('hex'));

function* recordsOf(cursor) {
  while (cursor.next()) yield cursor.record;
}

function layOut(shapes, reuse, firstRecord) {
  let recordBytes = 0;
  const keys = shapes.map(([[type, size], duplicates]) => {
    recordBytes += size;
    return { type, size, duplicates, location: recordBytes - size + 1 };
  });
  return { ...DEFAULT_ATTRIBUTES, recordBytes, ksam: { keys, reuse, firstRecord } };
}

function recordFor({ recordBytes, ksam }, seed) {
  const record = Buffer.alloc(recordBytes, ' ');
  for (const [index, key] of ksam.keys.entries()) {
    const value = (((seed + 1) * (index * 7919 + 31)) % (key.duplicates ? 23 : 997)) - 11;
    if (key.type === 'BYTE') record.write(String(value), key.location - 1);
    else numberWriter(itemType(key), seed % 2 ? '+' : '')(value, record, key.location - 1);
  }
  return record;
}

const comparer = (key) => {
  const compare = itemComparer(itemType(key));
  return (a, b) => compare(a, key.location - 1, b, key.location - 1);
};

/** The model maps record numbers to records, in the order of their arrival. */
function applyStep(writer, model, attributes, [action, seed]) {
  const record = recordFor(attributes, seed);
  const chosen = action === 'put' ? undefined : [...model.keys()][seed % model.size];
  if (action !== 'put' && chosen === undefined) return;
  if (action === 'remove') {
    writer.remove(chosen);
    model.delete(chosen);
    return;
  }
  const write = () => (action === 'put' ? writer.put(record) : writer.update(chosen, record));
  const unique = attributes.ksam.keys.filter(({ duplicates }) => !duplicates).map(comparer);
  const clash = [...model].some(([number, other]) => number !== chosen && unique.some((same) => !same(record, other)));
  if (clash) return expect(write).toThrow(DuplicateKey);
  write();
  const equals = writer.reader.find(keyOf(attributes.ksam.keys[0], record), '=');
  while (equals.next()) if (!model.has(equals.recordNumber)) break;
  model.set(chosen ?? equals.recordNumber, record);
}

function expectToHold(disc, label, model) {
  const file = new KsamReader(label, (number) => disc.block(label.area, number));
  const bySlot = [...model].sort(([a], [b]) => a - b).map(([, record]) => record);
  expect(hex(readRecords(disc, label, 0, CHRONOLOGICAL))).toEqual(hex(label.ksam.reuse ? bySlot : model.values()));
  for (const key of label.ksam.keys) {
    const compare = comparer(key);
    const sorted = bySlot.toSorted(compare);
    expect(hex(readRecords(disc, label, 0, key.location))).toEqual(hex(sorted));
    expect(hex(readRecords(disc, label, 40, key.location))).toEqual(hex(sorted.slice(40)));
    const probe = recordFor(label, model.size);
    const found = (relation, length = key.size) =>
      hex(recordsOf(file.find(keyOf(key, probe).subarray(0, length), relation, key.location)));
    expect(found('=')).toEqual(hex(sorted.filter((record) => compare(record, probe) === 0)));
    expect(found('>')).toEqual(hex(sorted.filter((record) => compare(record, probe) > 0)));
    expect(found('>=')).toEqual(hex(sorted.filter((record) => compare(record, probe) >= 0)));
    if (key.type !== 'BYTE') continue;
    const initial = (record) => record[key.location - 1];
    expect(found('=', 1)).toEqual(hex(sorted.filter((record) => initial(record) === initial(probe))));
    expect(found('>', 1)).toEqual(hex(sorted.filter((record) => initial(record) > initial(probe))));
  }
}

test('every key agrees with the model after any writes, updates, removes and undos', async () => {
  const files = filesOf(await bareHost());
  const { disc } = files.host;
  const name = files.name('KEYED');
  const key = fc.tuple(fc.constantFrom(...SHAPES), fc.constantFrom(undefined, 'DUP', 'RDUP'));
  const step = fc.tuple(fc.constantFrom('put', 'put', 'put', 'update', 'remove'), fc.nat(5000));
  const session = fc.tuple(fc.array(step, { maxLength: 400, size: 'max' }), fc.constantFrom(true, true, true, false));
  const property = fc.asyncProperty(
    fc.array(key, { minLength: 1, maxLength: 4 }),
    fc.boolean(),
    fc.nat(1),
    fc.array(session, { minLength: 4, maxLength: 6 }),
    async (shapes, reuse, firstRecord, sessions) => {
      const attributes = layOut(shapes, reuse, firstRecord);
      await (await DiscOutput.open(files, name, { attributes, existing: 'replace' })).close();
      let model = new Map();
      for (const [steps, kept] of sessions) {
        const output = await DiscOutput.open(files, name, { attributes, existing: 'append' });
        const draft = new Map(model);
        for (const each of steps) applyStep(output.writer, draft, attributes, each);
        if (kept) await output.close();
        else output.abandon();
        model = kept ? draft : model;
        expect(await checkKsamFile(disc, files.existing(name).label)).toEqual([]);
      }
      expectToHold(disc, files.existing(name).label, model);
    },
  );
  await fc.assert(property, seeded(15));
});

async function loaded(attributes, seeds) {
  const files = filesOf(await bareHost());
  const open = (existing) => DiscOutput.open(files, files.name('KEYED'), { attributes, existing });
  const output = await open('refuse');
  for (const seed of seeds) output.put(recordFor(attributes, seed));
  return { files, disc: files.host.disc, label: (await output.keep()).label, open };
}

test('with REUSE a removed record makes room, but a duplicate under DUP still goes to the tail', async () => {
  const attributes = { ...layOut([[['INTEGER', 2], 'DUP']], true, 1), limit: 4 };
  const { open } = await loaded(attributes, [1, 2, 3]);
  const { writer } = await open('append');
  writer.remove(1);
  writer.put(recordFor(attributes, 2));
  expect(writer.reader.record(1).next()).toBe(false);
  expect(() => writer.put(recordFor(attributes, 2))).toThrow('END OF FILE');
  writer.put(recordFor(attributes, 5));
  expect(writer.reader.record(1).next()).toBe(true);
  expect(() => writer.remove(9)).toThrow('KEYED.LAB.CLASS has no record 9.');
});

test('a load larger than memory allows is all or nothing, and a snapshot keeps what it saw', async () => {
  const attributes = { ...layOut([[['NUMERIC', 28], 'DUP']], false, 0), recordBytes: 30_000 };
  const { files, disc, label, open } = await loaded(attributes, [1, 2, 3]);
  const snapshot = await openSnapshot(disc.folder);
  for (const kept of [false, true]) {
    const output = await open('append');
    for (let seed = 0; seed < 1300; seed++) {
      output.put(recordFor(attributes, seed));
      await output.drain();
    }
    if (kept) await output.close();
    else output.abandon();
    expect(files.existing(label).label.eof).toBe(kept ? 1303 : 3);
    expect(await checkKsamFile(disc, files.existing(label).label)).toEqual([]);
  }
  const cursor = fileSource(snapshot, label).keyed(0);
  cursor.seek(recordFor(attributes, 2).subarray(0, 28));
  expect([cursor.next(), cursor.recordNumber, cursor.next()]).toEqual([true, 1, false]);
  await snapshot.close();
});

test('a reader that a writer overtakes still meets each old record once', async () => {
  const attributes = layOut([[['BYTE', 255], undefined]], false, 0);
  const seeds = Array.from({ length: 600 }, (_, seed) => seed);
  const { disc, label, open } = await loaded(attributes, seeds.slice(0, 200));
  const before = hex(readRecords(disc, label));
  const reading = readRecords(disc, label);
  const first = reading.next().value;
  const output = await open('append');
  for (const seed of seeds.slice(200)) output.put(recordFor(attributes, seed));
  await output.close();
  expect(hex([first, ...reading]).filter((record) => before.includes(record))).toEqual(before);
});

test('the check finds a flipped byte in the header, a record or a tree', async () => {
  const attributes = layOut([[['BYTE', 255], undefined]], false, 0);
  const seeds = Array.from({ length: 100 }, (_, seed) => seed);
  const { disc, label } = await loaded(attributes, seeds);
  for (const [block, offset] of [0, 1, 2, 4].flatMap((block) => [1, 3, 7, 9].map((offset) => [block, offset]))) {
    const change = disc.begin();
    change.editBlock(label.area, block, 0)[offset] ^= 0x55;
    expect(await checkKsamFile(change, label), `block ${block}, byte ${offset}`).not.toEqual([]);
    change.abandon();
  }
});
