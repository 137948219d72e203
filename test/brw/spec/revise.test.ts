import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { checkSpecification, readSpecification } from '../../../brw/spec/read.ts';
import { create } from '../../../brw/spec/schema.ts';
import { reviseDocument, writeSpecification } from '../../../brw/spec/write.ts';
import { seeded } from '../../support/seeded.ts';

const SOLUTION = readFileSync('toydb/sources/SOLUTN3.yaml', 'utf8');

const BY_HAND = `---
# note 1
format: 1
description:    June   # note 2
      # note 3
tables:   # note 4
# note 5
- name: june
  sources:
  -   name: ORDERS   # note 6
      location: TOYDB.PUB

  # note 7
  -
    name: LINES
  relations: [
    [A.X, B.X],
  ]
  condition: |+
    A = 1
    # in the formula

# note 8
sorts:
    - # note 9
      item: A
    - {item: B,
       order: D}
linesets:
 D:
  suppress: "A =
   #1"
  lines:
   - text: 'R &D * 2'
        # note 10
   -
   - text:
     items:
      - item: A
# note 11
        pos: '>'
 1F:
`;

const ANCHORED = `format: 1
linesets:
  1F: &total
    lines:
      - text: &word Total
  RF: *total
  D:
    lines:
      - text: *word
      - text: Plain
`;

const open = (text) => ({ text, ...readSpecification(text) });

function revise(stored, draft) {
  const specification = checkSpecification(draft, () => 1);
  return { ...stored, specification, text: reviseDocument(stored, specification) ?? stored.text };
}

const notes = (text) => text.match(/# note \d+/g) ?? [];

function revised(text, change) {
  const stored = open(text);
  const draft = structuredClone(stored.specification);
  change(draft);
  return revise(stored, draft).text;
}

test('what has not changed keeps its comments and its place', () => {
  const described = revised(BY_HAND, (draft) => Object.assign(draft.linesets.D.lines[0], { text: 'Total' }));
  expect(described).toContain('- text: Total # note 10');
  expect(notes(described)).toEqual(notes(BY_HAND));
  const sorted = revised(BY_HAND, ({ sorts }) => sorts.push(create('sort', { item: 'C' })));
  expect(sorted).toContain('order: D }\n  - { item: C }\n');
  const move = (text, pos) => revised(text, ({ linesets }) => Object.assign(linesets.D.lines[0].items[1], { pos }));
  const moved = move(SOLUTION, 11);
  expect(move(moved, 10)).toBe(moved.replace('PRODUCT-NO, pos: 11', 'PRODUCT-NO, pos: 10'));
});

test('a text that outgrows the limit is refused', () => {
  const line = `      - text: ${'x'.repeat(235)}\n`;
  const text = `format: 1\nlinesets:\n${['RH', 'D'].map((code) => `  ${code}:\n    lines:\n${line.repeat(999)}`).join('')}`;
  const lines = Array(3).fill(create('line', { text: 'x'.repeat(200) }));
  expect(() => revised(text, ({ linesets }) => Object.assign(linesets, { RF: create('lineset', { lines }) }))).toThrow(
    'at most 500000 characters',
  );
});

test('a long text too keeps the spelling of all that has not changed', () => {
  const text = `format: 1\nlinesets:\n  D:\n    lines:\n${`      - text: ${'-'.repeat(200)}\n`.repeat(600)}`;
  expect(revised(text, ({ linesets }) => linesets.D.lines.push(create('line')))).toBe(`${text}      - {}\n`);
});

test('a list that outgrows its limit is refused', () => {
  const seven = Array(7).fill(create('sort', { item: 'A' }));
  expect(() => revised(SOLUTION, ({ sorts }) => sorts.push(...seven))).toThrow('"sorts" has more than 9 entries');
});

test('any value that is written reads back', () => {
  const text = fc.string({ unit: fc.constantFrom(...'  aZ0_.-#:"\\\'{,*?|'), minLength: 1, maxLength: 6 });
  const property = fc.property(text, (value) => {
    const written = revised('format: 1\n', (draft) => Object.assign(draft, { description: value }));
    expect(parse(written, { schema: 'failsafe' })).toEqual({ format: '1', description: value });
  });
  fc.assert(property, seeded(1000));
});

/** Every mapping and list within a value. */
const collections = (value) => (value instanceof Object ? [value, ...Object.values(value).flatMap(collections)] : []);

const NEW_ENTRIES = { lines: 'line', sorts: 'sort', tables: 'table', sources: 'source', parameters: 'parameter' };

/** Each changes the place that its numbers choose. Those that take nothing away must keep every comment. */
const EDITS = {
  set(draft, [one, other], text) {
    const place = pick(collections(draft), one);
    const key = pick(Object.keys(place), other);
    const others = { string: text, number: (one % 300) + 1, boolean: !place[key] };
    if ((typeof place[key]) in others) place[key] = others[typeof place[key]];
  },
  add(draft, [one, other], text) {
    const key = pick(Object.keys(NEW_ENTRIES), one);
    const owners = collections(draft).filter((place) => Array.isArray(place[key]));
    const list = pick(owners, other)?.[key];
    const values = { lines: { text: text.replace(/[\n\t]/g, '') }, sorts: { item: 'X' } }[key] ?? { name: 'X' };
    if (key !== 'parameters' || list === draft.parameters)
      list?.splice(one % (list.length + 1), 0, create(NEW_ENTRIES[key], values));
  },
  lineset({ linesets }, [one]) {
    const code = pick(['RH', 'D', '1F', '5F'], one);
    linesets[code] = linesets[code] ? undefined : create('lineset');
  },
  remove: (draft, [one, other]) => pick(collections(draft).filter(Array.isArray), one).splice(other % 3, 1 + (one % 2)),
  reverse: (draft, [one]) => pick(collections(draft).filter(Array.isArray), one).reverse(),
};

function pick(among, number) {
  return among[number % among.length];
}

function outcome(work) {
  try {
    return work();
  } catch (error) {
    return error.name;
  }
}

test('any series of changes to a kept document gives what parsing it afresh gives, and reads back', () => {
  const values = parse(BY_HAND, { schema: 'failsafe' });
  const restyled = [{ indent: 4 }, { indentSeq: false, lineWidth: 20 }, { collectionStyle: 'flow' as const }];
  const texts = [BY_HAND, BY_HAND, BY_HAND, ANCHORED, SOLUTION, ...restyled.map((style) => stringify(values, style))];
  const text = fc.string({ unit: fc.constantFrom(...' aZ0#:-"\'{},*&?>|é\u00a0\n\t'), maxLength: 8 });
  const number = fc.noBias(fc.nat(9999));
  const edit = fc.tuple(fc.constantFrom('set', 'set', ...Object.keys(EDITS)), fc.tuple(number, number), text);
  const steps = fc.array(fc.array(edit, { minLength: 1, maxLength: 2 }), { maxLength: 5 });
  fc.assert(
    fc.property(fc.constantFrom(...texts), steps, (start, steps) => {
      let stored = open(start);
      for (const edits of steps) {
        const draft = structuredClone(stored.specification);
        for (const [name, numbers, text] of edits) EDITS[name](draft, numbers, text);
        const slow = outcome(() => open(writeSpecification(draft, stored.text)));
        const fast = outcome(() => revise(stored, draft));
        expect(fast.specification ?? fast).toEqual(slow.specification ?? slow);
        if (!fast.text) {
          stored = open(stored.text);
          continue;
        }
        expect(open(fast.text).specification).toEqual(fast.specification);
        expect(fast.text).not.toMatch(/ $/m);
        if (edits.every(([name]) => name === 'add' || name === 'reverse'))
          expect(notes(fast.text).sort()).toEqual(notes(stored.text).sort());
        if (edits.every(([name]) => name === 'set'))
          expect(notes(fast.text)).toEqual(expect.arrayContaining(notes(slow.text)));
        stored = fast;
      }
    }),
    seeded(60),
  );
});
