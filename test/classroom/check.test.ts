// Check my work: what it accepts, what it teaches, and that it leaves the work alone.

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { beginLesson } from '../../classroom/lessons/begin.ts';
import { addLesson, lessonNamed } from '../../classroom/lessons/library.ts';
import { progressOf } from '../../classroom/lessons/progress.ts';
import { LABELS } from '../../mpe/files/label.ts';
import { outsideBytes } from '../../mpe/io/text.ts';
import { runScript } from '../../mpe/jobs/script.ts';
import { spooler } from '../../mpe/spool/spooler.ts';
import { AREAS } from '../../store/view.ts';
import { textOf, tutorialHost } from '../brw/screens/support.ts';
import { check, saveAs, seatOf } from '../toydb/support.ts';

/** A solution, with each text that is given replaced by the next. */
function variant(number: number, ...changes: (string | RegExp)[]) {
  let text = readFileSync(`toydb/sources/SOLUTN${number}.yaml`, 'utf8');
  for (let at = 0; at < changes.length; at += 2) {
    const changed = text.replace(changes[at], changes[at + 1] as string);
    expect(changed, `${changes[at]} is in the solution`).not.toBe(text);
    text = changed;
  }
  return text;
}

async function judge(seat, number: number, exercise: number, changes: (string | RegExp)[]) {
  await saveAs(seat, `CUSTREP${number}`, variant(number, ...changes));
  return check(seat, `lesson${number + 1}`, exercise);
}

const PROJECTION = / {4}projection:.*\n.*\n.*\n/;

// biome-ignore format: a table
const MISTAKES = [
  [1, 5, ['name: CUSTOMERS', 'name: PRODUCTS'], /CUSTREP1 cannot run yet.*CUSTOMER-NO/],
  [1, 5, ['format: 1', 'format: [1'], /cannot run yet\. Line \d+: Not valid YAML/],
  [1, 6, ['SALES-AREA, order: A', 'SALES-AREA, order: D'], /in another order.*`1A`/],
  [1, 8, [', colCalc: TOTAL }\n', ' }\n'], /level 1 footing has 46\.15 for TURNOVER-MTD, where 182\.70 is expected, in: SOUTHERN.*`TOTAL`/],
  [1, 8, [/ {2}RF:[\s\S]*/, ''], /report footing prints no values/],
  [1, 8, [/.*item: CUSTOMER-NAME.*\n/, ''], /detail lineset does not show CUSTOMER-NAME, which is FOURTH ESTATE/],
  [1, 10, [], /no execution file holds it as it is now/],
  [2, 4, [PROJECTION, ''], /has 100 for QUANTITY, where 10 is expected, in: 000001 ORD-009.*QUANTITY is the stock, not the quantity ordered/],
  [2, 6, [PROJECTION, ''], /QUANTITY is the stock, not the quantity ordered/],
  [2, 4, [/.*MONTH_OF.*\n/, ''], /1 row too many.*not from June/],
  [2, 4, [/.*openJoin.*\n/, ''], /lacks 2 rows.*Open Join/],
  [2, 4, [/ {4}relations:\n.*PRODUCTS.PRODUCT-NO.*\n/, ''], /far too many rows.*Define Relation/],
  [2, 6, ['"TOTAL 1,2"', 'TOTAL'], /has 4155\.60 for TURNOVER-MTD, where 1038\.90 is expected.*once for each order/],
  [2, 6, ['  2F:\n    suppress: ORDER-NO = NO_VALUE\n', '  2F:\n'], /level 2 footing has 2 printings too many/],
  [2, 6, [/.*<> NO_VALUE\n/, ''], /Just two customers/],
  [2, 6, [', resetOnLevel: 1', ''], /pages, and should have 5/],
  [3, 3, [/, sequence: \d(, key: [A-Z-]+)?/g, ''], /access blocks where 4 will do/],
  [3, 4, ['(SALES-AREA = ?AREA) AND ', ''], /rows too many.*`SALES-AREA = \?AREA`/],
  [3, 6, [/.*zeroText.*\n/, ''], /SUBSET ONLY/],
] as const;

test('each usual mistake is named, and explained', async () => {
  const seat = seatOf(await tutorialHost());
  for (const [number, exercise, changes, lesson] of MISTAKES) {
    const { fault, hint } = await judge(seat, number, exercise, [...changes]);
    expect.soft(`${fault} ${hint}`).toMatch(lesson);
  }
  expect(progressOf(seat.host, seat.identity)).toMatchObject({ done: [], failure: { lesson: 'lesson4', exercise: 6 } });
});

// biome-ignore format: a table
const OTHER_WAYS = [
  [1, 8, [/CUSTREP1-DATA/g, 'MINE', /Total Sales for/g, 'Sum', /pos: 57/g, 'pos: 70', /\{ item: DATE, pos: 65 \}/, '{ item: TIME, pos: 70 }']],
  [1, 8, ['{ item: CUSTOMER-NO, pos: 5 }', '{ item: CUSTOMER-NO, pos: 50 }\n          - { item: CITY, pos: 1 }', /.*SALES-AREA, pos: 29.*\n/, '']],
  [1, 8, [/len: 16/g, 'len: 16, mask: "ZZZ,ZZ9.99", prefix: $']],
  [2, 4, [PROJECTION, '    projection: [{ item: ORDER-TABLE.QUANTITY, project: true, alias: ORDERED }]\n']],
  [2, 6, [PROJECTION, '    projection: [{ item: ORDER-TABLE.QUANTITY, project: true, alias: ORDERED }]\n', '* QUANTITY', '* ORDERED', 'item: QUANTITY', 'item: ORDERED']],
  [2, 6, ['MONTH_OF (ORDER-DATE) = 6', 'MONTH_OF (ORDER-DATE) > 5 AND MONTH_OF (ORDER-DATE) < 7', 'precision: -2R', 'precision: -3R']],
] as const;

test('other right solutions are accepted', async () => {
  const seat = seatOf(await tutorialHost());
  for (const [number, exercise, changes] of OTHER_WAYS) {
    expect.soft((await judge(seat, number, exercise, [...changes])).fault, String(changes)).toBeUndefined();
  }
  expect(progressOf(seat.host, seat.identity).done).toEqual(['lesson2/8', 'lesson3/4', 'lesson3/6']);
});

test('a check shows both printouts, and changes no file, spool file or job', async () => {
  const seat = seatOf(await tutorialHost());
  const { disc } = seat.host;
  const spool = spooler(seat.host);
  const output = '  D:\n    output: { file: SPILL, type: CSV, items: [{ item: CITY }] }\n';
  await saveAs(seat, 'CUSTREP1/MINE.PUB', variant(1, '  D:\n', output, 'colCalc: TOTAL', 'colCalc: MAX'));
  const state = () => structuredClone([[...disc.rows(LABELS)], [...disc.rows(AREAS)], spool.tray(seat.identity)]);
  const before = state();
  const { own, expected } = await check(seat, 'lesson2', 8);
  expect(own[0].join('\n')).toMatch(/WESTERN +is: +293\.50/);
  expect(expected[0].join('\n')).toMatch(/WESTERN +is: +313\.50/);
  expect(state()).toEqual(before);
});

test("only the student's own, current execution file and printout count", async () => {
  const seat = seatOf(await tutorialHost());
  const type = (...lines: string[]) => runScript(seat.host, lines, { identity: seat.identity });
  const faultOf = async (changes: string[] = []) => (await judge(seat, 1, 11, changes)).fault;
  await type('STREAM REPORTS.PUB');
  expect(await faultOf()).toMatch(/no execution file/);
  await type('RUN BRWCOMP.PUB.SYS;INFO="CUSTREP1,ANY"');
  expect(await faultOf()).toMatch(/no printout/);
  await type('RUN BRWEXEC.PUB.SYS;INFO="ANY"');
  expect(await faultOf()).toBeUndefined();
  expect(await faultOf(['Page:', 'Leaf:'])).toMatch(/no execution file/);
});

test('without the database, the fault is not laid on the student', async () => {
  const seat = seatOf(await tutorialHost());
  await runScript(seat.host, ['PURGE BRWDIC.PUB'], { identity: seat.identity });
  await expect(judge(seat, 1, 8, [])).rejects.toThrow(/own solution does not run.*no dictionary BRWDIC/);
});

test("beginning from the solution keeps the student's own file", async () => {
  const seat = seatOf(await tutorialHost());
  await saveAs(seat, 'CUSTREP1', 'description: mine');
  const notes = await beginLesson(seat, lessonNamed(seat.host, 'lesson3'));
  expect(notes.join(' ')).toMatch(/password PASS1.*kept as KEPT1\.BRWSPEC/);
  expect(textOf(seat.host, 'KEPT1')).toBe('description: mine');
  expect((await check(seat, 'lesson2', 8)).fault).toBeUndefined();
});

test("an instructor's own lesson, the example of docs/reference/lessons.md, checks work too", async () => {
  const seat = seatOf(await tutorialHost());
  const example = /```yaml\n(.*?)```/s.exec(readFileSync('docs/reference/lessons.md', 'utf8'))[1];
  const { exercises } = await addLesson(seat.host, outsideBytes('stock.yaml', Buffer.from(example)));
  const { solution } = exercises[0].check[0].report;
  await saveAs(seat, 'STOCK', solution.replace('order: D', 'order: A'));
  expect(await check(seat, 'stock', 1)).toMatchObject({
    fault: expect.stringMatching(/another order/),
    hint: 'Sort on PRICE, with `1D`.',
  });
  await saveAs(seat, 'STOCK', solution);
  expect((await check(seat, 'stock', 1)).fault).toBeUndefined();
});
