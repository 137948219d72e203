import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { copy } from '../../../brw/spec/plain.ts';
import { readSpecification } from '../../../brw/spec/read.ts';
import { recheckSpecification } from '../../../brw/spec/recheck.ts';
import { reviseSpecification, storedAs } from '../../../brw/spec/revise.ts';
import { create } from '../../../brw/spec/schema.ts';
import { shortScalar, writeSpecification } from '../../../brw/spec/write.ts';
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

const open = (text) => ({ text, ...storedAs(text, readSpecification(text).specification) });

function revise(stored, draft) {
  const result = reviseSpecification(stored, recheckSpecification(stored.specification, draft));
  return { ...result, text: `${result.lines.join('\n')}\n` };
}

const notes = (text) => text.match(/# note \d+/g) ?? [];

function revised(text, change) {
  const stored = open(text);
  const draft = copy(stored.specification);
  change(draft);
  return revise(stored, draft).text;
}

test('only the lines of what has changed are written anew', () => {
  const described = revised(BY_HAND, (draft) => Object.assign(draft.linesets.D.lines[0], { text: 'Total' }));
  expect(described).toBe(BY_HAND.replace("'R &D * 2'\n        # note 10", 'Total # note 10'));
  const sorted = revised(BY_HAND, ({ sorts }) => sorts.push(create('sort', { item: 'C' })));
  expect(sorted).toBe(BY_HAND.replace('order: D}\n', 'order: D}\n    - { item: C }\n'));
  const moved = revised(SOLUTION, ({ linesets }) => Object.assign(linesets.D.lines[0].items[1], { pos: 11 }));
  expect(moved).toBe(SOLUTION.replace('PRODUCT-NO, pos: 12', 'PRODUCT-NO, pos: 11'));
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
  const text = `format:   1\nlinesets:\n  D:\n    lines:\n${`      - text: ${'-'.repeat(200)}\n`.repeat(600)}`;
  expect(revised(text, ({ linesets }) => linesets.D.lines.push(create('line')))).toBe(`${text}      - {}\n`);
});

test('a list that outgrows its limit is refused', () => {
  const seven = Array(7).fill(create('sort', { item: 'A' }));
  expect(() => revised(SOLUTION, ({ sorts }) => sorts.push(...seven))).toThrow('"sorts" has more than 9 entries');
});

test('a value that is written without a document reads back', () => {
  const text = fc.string({ unit: fc.constantFrom(...'  aZ0_.-#:"\\\'{,*?|'), maxLength: 6 });
  const property = fc.property(text, (value) => {
    const scalar = shortScalar(value);
    fc.pre(scalar !== undefined);
    expect(parse(`key: ${scalar}\n`, { schema: 'failsafe' })).toEqual({ key: value });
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

test('any series of changes gives what rewriting the whole text gives, and reads back', () => {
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
        const draft = copy(stored.specification);
        for (const [name, numbers, text] of edits) EDITS[name](draft, numbers, text);
        const slow = outcome(() => open(writeSpecification(draft, stored.text)));
        const fast = outcome(() => revise(stored, draft));
        expect(fast.specification ?? fast).toEqual(slow.specification ?? slow);
        if (!fast.text) continue;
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
