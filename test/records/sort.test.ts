import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sortKeyCoder } from '../../records/key-coder.ts';
import { itemComparer } from '../../records/order.ts';
import { Pool } from '../../records/pool.ts';
import { END, sortRows, sortRowsPaced } from '../../records/sort.ts';
import { WorkFile } from '../../records/work-file.ts';
import { scratchFolder } from '../support/host.ts';
import { seeded } from '../support/seeded.ts';
import { parseItemType } from './support.ts';

const DATA_BYTES = 11;
const ROW_BYTES = DATA_BYTES + 4;
const HALVED = Uint8Array.from({ length: 256 }, (_, byte) => byte >> 1);

/** So few values that many keys tie. */
const byte = fc.constantFrom(0, 1, 0x7f, 0x80, 0xff);
const data = fc.array(fc.array(byte, { minLength: DATA_BYTES, maxLength: DATA_BYTES }), {
  maxLength: 300,
  size: 'max',
});
const keyPart = fc.record({
  offset: fc.nat(5),
  bytes: fc.integer({ min: 1, max: 6 }),
  descending: fc.boolean(),
  weights: fc.constantFrom(undefined, HALVED),
});

function compareBy(key) {
  return (one, other) => {
    for (const { offset, bytes, descending, weights } of key) {
      for (let at = offset; at < offset + bytes; at++) {
        const difference = weights ? weights[one[at]] - weights[other[at]] : one[at] - other[at];
        if (difference !== 0) return descending ? -difference : difference;
      }
    }
    return 0;
  };
}

test('the sorter agrees with Array.sort, paced or not, however little memory it has', async () => {
  const scratch = scratchFolder();
  const seen = { spilled: 0, inMemory: 0, pauses: 0 };
  const settings = fc.record({
    memoryBytes: fc.constantFrom(1, 200, 2000, 100_000),
    filesAtOnce: fc.integer({ min: 2, max: 5 }),
    paced: fc.boolean(),
  });
  const property = fc.asyncProperty(data, fc.array(keyPart, { maxLength: 3 }), settings, async (values, parts, set) => {
    const rows = values.map((bytes, number) => [...bytes, 0, 0, number >> 8, number & 0xff]);
    const key = [...parts, { offset: DATA_BYTES, bytes: 4 }];
    const pool = new Pool({ ...set, scratch, workBytes: 2 ** 20, widestRow: ROW_BYTES });
    const file = new WorkFile(pool, ROW_BYTES);
    for (const row of rows) pool.bytes.set(row, file.append());
    file.close();
    const sorted = set.paced ? await sortRowsPaced(file, key, async () => void seen.pauses++) : sortRows(file, key);
    const found = [];
    for (let at = sorted.next(); at !== END; at = sorted.next())
      found.push(pool.bytes.toString('hex', at, at + ROW_BYTES));
    pool.close();
    expect(found).toEqual(rows.sort(compareBy(parts)).map((row) => Buffer.from(row).toString('hex')));
    seen[pool.spilledBytes > 0 ? 'spilled' : 'inMemory']++;
  });
  await fc.assert(property, seeded(80));
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
  expect(readdirSync(scratch)).toEqual([]);
});

test.each(['X4', 'I1', 'I4', 'J2', 'K2', 'P4', 'P20', 'Z2', 'R2', 'R4', 'E2', 'E4'])(
  'sort keys of %s are in the order of the values, junk included',
  (name) => {
    const { type } = parseItemType(name);
    const coder = sortKeyCoder(type);
    const bytes = fc.constantFrom(
      0,
      0x0d,
      0x12,
      0x1c,
      0x1d,
      0x1f,
      0x30,
      0x31,
      0x41,
      0x4a,
      0x7d,
      0x7f,
      0x80,
      0xf0,
      0xff,
    );
    const value = fc.array(bytes, { minLength: type.bytes, maxLength: type.bytes }).map((list) => Buffer.from(list));
    const keyOf = (stored) => {
      const key = Buffer.alloc(coder.width);
      coder.encode(stored, 0, key);
      return key;
    };
    const agree = (one, other) => keyOf(one).compare(keyOf(other)) === Math.sign(itemComparer(type)(one, 0, other, 0));
    fc.assert(fc.property(value, value, agree), seeded(1000));
  },
);
