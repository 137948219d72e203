import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Checked } from '../../../brw/screens/check.ts';
import { readReport } from '../../../brw/screens/report.ts';
import { checkSpecification } from '../../../brw/spec/read.ts';
import { create, LINESET_CODES } from '../../../brw/spec/schema.ts';
import { identify } from '../../../mpe/jobs/authenticate.ts';
import { runAs } from '../../../mpe/jobs/run-as.ts';
import { runScript } from '../../../mpe/jobs/script.ts';
import { seeded } from '../../support/seeded.ts';
import { tutorialHost } from './support.ts';

async function withSolution(work) {
  const host = await tutorialHost();
  await runAs(host, identify(host, { user: 'MGR', account: 'ITF3000', group: 'BRWSPEC' }), async (process) => {
    const { specification } = await readReport(process, await process.files.open(process.files.name('SOLUTN3'), 'R'));
    await work(process, specification);
  });
}

const ITEMS = ['PRICE', 'ORDER-TOTAL', 'PAGE', 'REPORT-DESCRIPT', 'NOTHING'];

const RECALCULATED = [
  { item: 'ORDER-TOTAL', colCalc: 'CALC' },
  { item: 'QUANTITY', colCalc: 'AVG' },
  { item: 'PRICE', colCalc: 'COUNT' },
];

const EDITS = [
  (_, lineset, number) => lineset.lines.push(...Array(number % 40).fill(create('line'))),
  (_, lineset) => lineset.lines.shift(),
  (_, lineset, number) => Object.assign(lineset.lines[0] ?? {}, { text: '-'.repeat(number % 9) }),
  (_, lineset, number) => Object.assign(lineset.lines[0]?.items[0] ?? {}, { len: 1 + (number % 9) }),
  (_, lineset, number) => lineset.lines.push(create('line', { items: [RECALCULATED[number % 3]] })),
  (_, lineset, number) => lineset.lines.unshift(create('line', { items: [{ item: ITEMS[number % 5] }] })),
  (_, lineset, number) => Object.assign(lineset, { abs: 1 + (number % 60) }),
  (_, lineset) => Object.assign(lineset, { output: create('outputFile', { file: 'OUT', items: [{ item: 'PRICE' }] }) }),
  (draft, _, number) => Object.assign(draft.page, { width: 60 + (number % 60) }),
  (draft, _, number) => Object.assign(draft.layoutItems[0], { formula: ITEMS[number % 5] }),
  (draft, _, number) => Object.assign(draft.tables[0].sources[0], { name: number % 2 ? 'PRODUCTS' : 'CUSTOMERS' }),
];

function findings(checked, { linesets }) {
  const places = (code) =>
    linesets[code]?.lines.map(({ items }, line) => items.map((_, index) => checked.placed(code, line, index)));
  return { problems: checked.problems, places: LINESET_CODES.map(places) };
}

test('a check that keeps the sources of an earlier one finds what a fresh check finds', () =>
  withSolution(async (process, solution) => {
    const edit = fc.tuple(fc.constantFrom(...EDITS), fc.constantFrom('PH', 'PF', 'D', '1F'), fc.noBias(fc.nat(999)));
    const property = fc.asyncProperty(fc.array(edit, { minLength: 6, maxLength: 6 }), async (edits) => {
      let [specification, checked] = [solution, await Checked.of(process, solution)];
      for (const [change, code, number] of edits) {
        const edited = structuredClone(specification);
        edited.linesets[code] ??= create('lineset');
        change(edited, edited.linesets[code], number);
        const draft = checkSpecification(edited, () => 1);
        const quick = await Checked.of(process, draft, checked);
        expect(findings(quick, draft)).toEqual(findings(await Checked.of(process, draft), draft));
        if (quick.problems.length === 0) [specification, checked] = [draft, quick];
      }
    });
    await fc.assert(property, seeded(30));
  }));

test('a change of dictionary is noticed at the next check', () =>
  withSolution(async (process, solution) => {
    const checked = await Checked.of(process, solution);
    const rename = (names) => runScript(process.host, ['HELLO MGR.ITF3000,PUB', `RENAME ${names}`], {});
    await rename('BRWDIC,AWAY');
    const without = await Checked.of(process, solution, checked);
    expect(without.problems[0].message).toContain('BRWDIC');
    await rename('AWAY,BRWDIC');
    expect((await Checked.of(process, solution, without)).problems).toEqual([]);
  }));
