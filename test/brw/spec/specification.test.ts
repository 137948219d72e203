import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { SourceError } from '../../../base/source-error.ts';
import { readSpecification } from '../../../brw/spec/read.ts';
import { create, parts, specificationSchema } from '../../../brw/spec/schema.ts';
import { writeSpecification } from '../../../brw/spec/write.ts';
import { seeded } from '../../support/seeded.ts';

const JUNE = `# Orders of one month
format: 1
description: June orders by customer
page: { length: 60, width: 132 }
tables: # the last is the final access table
  - name: june
    sources:
      # read serially
      - { name: ORDERS, location: TOYDB.PUB }
      - { name: ORDER-DETAILS, location: TOYDB.PUB, key: ORDER-NO } # by chain
    relations:
      - [ORDERS.ORDER-NO, ORDER-DETAILS.ORDER-NO]
    condition: |
      MONTH_OF (ORDER-DATE) = 6
      AND QUANTITY > 0
sorts:
  - { item: CUSTOMER-NO, order: a }
linesets:
  D:
    lines:
      - text: 000002
        items:
          - { item: ORDER-NO, pos: 11 }
          - { item: QUANTITY, len: 7, mask: 09999, zeroText: null }
`;

const read = (text) => readSpecification(text).specification;

describe('reading', () => {
  test('scalars are strings until the schema converts them, and names ignore case', () => {
    const { tables, sorts, linesets } = read(JUNE);
    expect(tables[0]).toMatchObject({ name: 'JUNE', type: 'J', openJoin: '' });
    expect(sorts).toEqual([{ item: 'CUSTOMER-NO', order: 'A', breakOn: '' }]);
    expect(linesets.D.lines[0]).toMatchObject({
      text: '000002',
      items: [{ pos: 11 }, { mask: '09999', zeroText: 'null' }],
    });
  });

  test('an unfinished or inconsistent specification loads', () => {
    expect(read('')).toEqual(create('specification'));
    const text = 'final: GONE\nsorts:\ntables: [{ name: T, condition: ((( }]\nlinesets:\n  D:\n    lines:\n      -\n';
    expect(read(text)).toMatchObject({ final: 'GONE', sorts: [], linesets: { D: { lines: [{ text: '' }] } } });
  });

  test('any path has a line', () => {
    const { lineOf } = readSpecification(JUNE);
    expect(lineOf(['tables', 0, 'sources', 1, 'key'])).toBe(10);
    expect(lineOf(['tables', 0, 'openJoin'])).toBe(6);
    expect(lineOf(['tables', 0, 'condition'], 30)).toBe(15);
    expect(lineOf(['linesets', 'D', 'lines', 0, 'items', 1])).toBe(24);
  });

  test.each([
    ['format: 1\ndescripton: x', 'Line 2: "descripton" is not a known key; did you mean description?'],
    ['page: { colour: red }', 'Line 1: "colour" is not a known key; the keys here are length, width'],
    ['__proto__: x', '"__proto__" is not a known key'],
    ['\nformat: 2\nnovelty: x', 'Line 2: This specification has format 2, which needs a newer hp3000-lab'],
    ['page:\n  length: long', 'Line 2: "length" must be a whole number from 1 to 999'],
    ['sorts:\n  - order: A', 'Line 2: "item" is missing'],
    ['sorts: [{ item: A, order: up }]', '"order" must be one of A, D'],
    ['sorts: [A]', 'Entry 1 of "sorts" must be a mapping, such as { item: ... }'],
    [
      'linesets: { D: { lines: [{ items: [{ item: A, mask: Z,ZZ9 }] }] } }',
      'put quotes around a value that holds a comma',
    ],
    ['final: A\nfinal: B', 'Line 2: "final" is given twice'],
    ['tables:\n  - name: A\n   type: J', 'Line 3: Not valid YAML'],
    ['description: *** June ***', 'Line 1:'],
    ['description: "a\\eb"', 'control character'],
    ['description: 5 €', 'holds €, which the Roman-8 character set lacks'],
    ['Dear Sir', 'A report specification must be a mapping'],
    ['tables: &a [*a]', 'nested too deeply'],
    [`tables: ${'['.repeat(20_000)}`, 'Line 1:'],
  ])('refuses bad text %#', (text, message) => expect(() => read(text)).toThrow(message));

  test('damaged text is read or refused, and nothing else', () => {
    const noise = fc.string({ unit: fc.constantFrom(...'\n :-{}[],&*!|>"#?a1'), maxLength: 6 });
    fc.assert(
      fc.property(fc.nat(JUNE.length), fc.nat(12), noise, (at, cut, inserted) => {
        try {
          expect(read(JUNE.slice(0, at) + inserted + JUNE.slice(at + cut)).format).toBe(1);
        } catch (error) {
          expect(error).toBeInstanceOf(SourceError);
        }
      }),
      seeded(300),
    );
  });
});

describe('writing', () => {
  const changed = (text, change) => {
    const specification = read(text);
    change(specification);
    return writeSpecification(specification, text);
  };

  test('a new specification leaves defaults out', () => {
    expect(changed('', () => {})).toBe('format: 1\n');
    const sources = [create('source', { name: 'CUSTOMERS', location: 'TOYDB.PUB' })];
    expect(changed('', ({ tables }) => tables.push(create('table', { name: 'T', sources })))).toBe(
      'format: 1\ntables:\n  - name: T\n    sources:\n      - { name: CUSTOMERS, location: TOYDB.PUB }\n',
    );
  });

  test('comments and spelling stay, and move with their entries', () => {
    expect(changed(JUNE, () => {})).toBe(JUNE);
    const text = changed(JUNE, ({ tables: [table] }) => {
      table.sources.reverse();
      table.sources[0].key = '';
    });
    expect(text).toContain('# Orders of one month\nformat: 1\n');
    expect(text).toContain('page: { length: 60, width: 132 }');
    expect(text).toContain('name: june');
    expect(text).toContain('- { name: ORDER-DETAILS, location: TOYDB.PUB } # by chain\n');
    expect(text).toContain('# read serially\n');
  });

  test('changing one use of an anchor leaves the other alone', () => {
    const text = changed('linesets:\n  1F: &total { lines: [{ text: A }] }\n  RF: *total\n', ({ linesets }) => {
      linesets['1F'].lines[0].text = 'B';
    });
    expect(read(text).linesets).toMatchObject({ '1F': { lines: [{ text: 'B' }] }, RF: { lines: [{ text: 'A' }] } });
  });

  test('what could not be read back is not written', () => {
    expect(() => changed(JUNE, ({ page }) => Object.assign(page, { width: 999 }))).toThrow('"width" must be');
  });

  test('any series of changes reads back the same, with no line ending in a blank', () => {
    const text = (maxLength, ...more) =>
      fc.string({ unit: fc.constantFrom(...' aZ0#:-"\'{},*&?>|é\u00a0', ...more), maxLength });
    const few = (entry) => fc.array(entry, { maxLength: 3 });
    const item = fc.record({ item: fc.constantFrom('A', '?B', 'C(1)'), prefix: text(4), mask: text(9) });
    const line = fc.record({ text: text(12), suppress: text(60, '\n', '\t'), items: few(item) });
    const lineset = fc.record({ lines: few(line), split: fc.boolean() });
    const specifications = fc.record({
      description: text(20),
      tables: few(fc.record({ name: fc.constantFrom('T', 'U'), condition: text(30, '\n') })),
      linesets: fc.record({ D: lineset, '1F': lineset }, { requiredKeys: [] }),
    });
    fc.assert(
      fc.property(few(specifications), (steps) => {
        let saved = JUNE;
        for (const step of steps) {
          const specification = create('specification', JSON.parse(JSON.stringify(step)));
          saved = writeSpecification(specification, saved);
          expect(saved).not.toMatch(/ $/m);
          expect(read(saved)).toEqual(specification);
        }
      }),
      seeded(100),
    );
  });
});

test('the published JSON Schema is current (vitest -u rewrites it)', async () => {
  for (const id of ['lineset', 'calculatedItem', 'userFunction']) z.globalRegistry.add(parts[id], { id });
  const schema = { title: 'BRW report specification', ...z.toJSONSchema(specificationSchema, { io: 'input' }) };
  await expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot('../../../docs/brw-spec.schema.json');
});
