import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cellReader } from '../../../brw/rows/cells.ts';
import { describeSources } from '../../../brw/sources/catalogue.ts';
import { openSources, SOURCE_KINDS, sourceRecords } from '../../../brw/sources/kinds.ts';
import { create } from '../../../brw/spec/schema.ts';
import { openRecordSnapshot, snapshotFolder } from '../../../mpe/io/snapshot.ts';
import { seeded } from '../../support/seeded.ts';
import { fullHost, putText, succeedAsMgr } from '../../support/system.ts';
import { asMgr, createDatabase, describeAs, load } from '../../tabular/support.ts';

/** Enough to fill several blocks, and in no order. */
const NAMES = Array.from({ length: 1500 }, (_, index) => `N${(index * 7919) % 10_007}`.padEnd(6, '-'));

async function makeDatabase(host) {
  const sets = `NAME: PEOPLE, AUTOMATIC; ENTRY: NAME(1); CAPACITY: 2003;
    NAME: PAY, DETAIL; ENTRY: NAME(PEOPLE); CAPACITY: 2000;`;
  await createDatabase(host, 'FIRM', `ITEMS: NAME, X6; SETS: ${sets}`);
  await describeAs(host, 'SCHEMA FIRM');
  await load(host, 'FIRM PAY', ['NAME', ...NAMES].join('\n'));
}

async function makeFile(host, type = 'MPE', name = 'PLAIN') {
  await putText(host, 'PLAIN', NAMES.join('\n'));
  await describeAs(host, `ELEMENT NAME TYPE X6 FILE ${name} TYPE ${type} RECORD ${name} OF ${name} ITEM NAME`);
}

async function makeKsam(host) {
  await makeFile(host, 'KSAM', 'KEYED');
  await succeedAsMgr(host, 'BUILD KEYED;REC=-72,,F,ASCII;DISC=2000;KSAMXL;KEY=(B,1,6)\nFCOPY FROM=PLAIN;TO=KEYED');
}

async function makeIntermediate(host) {
  await makeFile(host);
  const tables = [{ name: 'T', sources: [{ name: 'PLAIN', location: 'PLAIN' }] }];
  const linesets = { D: { output: { file: 'PASSED', items: [{ item: 'NAME' }] } } };
  await putText(host, 'SPEC', JSON.stringify({ tables, linesets }));
  await succeedAsMgr(host, 'RUN BRWCOMP.PUB.SYS;INFO="SPEC,X"\nRUN BRWEXEC.PUB.SYS;INFO="X"');
}

/** Each holds NAMES in its item NAME. A new kind adds a row here. */
const SAMPLES = [
  { kind: 'IMAGE', name: 'PEOPLE', location: 'FIRM', make: makeDatabase, action: 'read-dset', keyed: 'calc' },
  { kind: 'IMAGE', name: 'PAY', location: 'FIRM', make: makeDatabase, action: 'read-dset', keyed: 'chain' },
  { kind: 'KSAM', name: 'KEYED', location: 'KEYED', make: makeKsam, action: 'read-ksam', keyed: 'keyed' },
  { kind: 'MPE', name: 'PLAIN', location: 'PLAIN', make: makeFile, action: 'read-mpe ' },
  { kind: 'IRF', name: 'PASSED', location: '>PASSED', make: makeIntermediate, action: 'read-mpe ' },
];

function rowsOf(cursor, { cells, elements }) {
  const [{ offset, type }] = cells ?? elements;
  const read = cells ? cellReader(type) : (bytes, at) => String.fromCharCode(...bytes.subarray(at, at + 6));
  const rows = [];
  while (cursor.next()) rows.push([cursor.recordNumber, read(cursor.bytes, cursor.offset + offset)]);
  return rows;
}

test('every kind of source has a sample', () => {
  expect(new Set(SAMPLES.map(({ kind }) => kind))).toEqual(new Set(Object.keys(SOURCE_KINDS)));
});

describe.each(SAMPLES)('$kind source $name', ({ kind, name, location, make, action, keyed }) => {
  const source = create('source', { name, location });

  async function withSample(work) {
    const host = await fullHost();
    await make(host);
    await asMgr(host, async (process) => {
      const described = async (sought) => (await describeSources(process, 'BRWDIC', [sought])).describe(sought);
      const open = (planned) => openSources(process, { sources: [planned] });
      const { stored, abilities } = await described(source);
      const [handle] = structuredClone(await open({ source, stored }));
      const snapshot = await openRecordSnapshot(await snapshotFolder(host));
      try {
        await work({
          described,
          open,
          stored,
          abilities,
          ...(await sourceRecords(snapshot, { source, stored }, handle)),
        });
      } finally {
        await snapshot.close();
      }
    });
  }

  test('describes itself, and is refused when it is not there or its kind is unknown', () =>
    withSample(async ({ described, open, stored, words }) => {
      expect(stored.kind).toBe(kind);
      expect((stored.cells ?? stored.elements).map((item) => item.name)).toEqual(['NAME']);
      expect(stored.keys ?? []).toEqual(keyed ? [{ offset: 0, bytes: 6 }] : []);
      expect(words).toMatchObject({ action, ...(keyed && { keyed }) });
      const lost = { ...source, location: location.replace(/\w+/, 'LOST') };
      expect((await described(lost)).refusal).toContain('LOST');
      await expect(open({ source: lost, stored })).rejects.toThrow('LOST');
      await expect(open({ source, stored: { ...stored, kind: 'toString' } })).rejects.toThrow('cannot read');
    }));

  test('gives the same records in a scan, in ranges that cover it, by number and by key', () =>
    withSample(({ stored, abilities, records }) => {
      const rows = (cursor) => rowsOf(cursor, stored);
      const all = rows(records.scan());
      expect(all.map(([, value]) => value).sort()).toEqual(NAMES.toSorted());
      expect(records.count).toBe(NAMES.length);

      const inRanges = fc.property(fc.array(fc.nat(records.extent), { maxLength: 8 }), (cuts) => {
        const bounds = [0, ...cuts.sort((one, other) => one - other), records.extent];
        expect(bounds.slice(1).flatMap((end, at) => rows(records.range(bounds[at], end)))).toEqual(all);
      });
      fc.assert(inRanges, seeded(15));

      expect(abilities.byRecordNumber).toBe(true);
      expect(all.flatMap(([number]) => rows(records.record(number)))).toEqual(all);
      for (const number of [-1, 1_000_000]) expect(rows(records.record(number))).toEqual([]);

      const cursor = records.keyed(0);
      if (!keyed) return expect(cursor).toBeUndefined();
      const find = (value) => {
        cursor.seek(Buffer.from(value));
        return rows(cursor);
      };
      expect(all.flatMap(([, value]) => find(value))).toEqual(all);
      expect(find('NOBODY')).toEqual([]);
    }));
});
