import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../../support/seeded.ts';
import { naiveRows } from './naive.ts';
import { COLUMNS, randomness, randomReport, specificationOf } from './random-report.ts';
import { catalogueOf, planOf, rowsOf } from './support.ts';

function catalogueFor(files) {
  const catalogues = new Map<string, ReturnType<typeof catalogueOf>>(
    files.map(({ name, dictionary }) => [name, catalogueOf(dictionary)]),
  );
  return { ...catalogues.get('F1'), describe: (source) => catalogues.get(source.name).describe(source) };
}

test('serial, keyed and spilling plans give the rows of plain nested loops, in the same order', () => {
  const seen = new Set<string>();
  const agrees = (seed) => {
    const random = randomness(seed);
    const report = randomReport(random);
    const expected = naiveRows(report, 3000);
    fc.pre(expected !== undefined);
    const catalogue = catalogueFor(report.files);
    const records = Object.fromEntries(report.files.map((file) => [file.name, file.records]));
    for (const tuner of [undefined, random, random]) {
      const specification = specificationOf(report, tuner);
      const plan = planOf(specification, COLUMNS, catalogue, 'SET');
      for (const memoryBytes of [2 ** 20, expected.length > 200 ? 8000 : 1000]) {
        const { rows, blocks } = rowsOf(plan, records, COLUMNS, { parameters: report.parameters, memoryBytes });
        expect(JSON.stringify(rows), `${memoryBytes} bytes, ${JSON.stringify(specification)}`).toBe(
          JSON.stringify(expected),
        );
        for (const { action, records } of blocks.flatMap(({ activities }) => activities)) if (records) seen.add(action);
        if (blocks.some(({ spilledBytes }) => spilledBytes > 0)) seen.add('spill');
      }
    }
  };
  fc.assert(fc.property(fc.noBias(fc.noShrink(fc.integer())), agrees), seeded(250));
  const methods = ['read-ksam serial', 'read-ksam keyed', 'read-ksam direct', 'read-mpe  search', 'sort', 'spill'];
  expect([...seen]).toEqual(expect.arrayContaining(methods));
}, 600_000);
