import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { checkSystem } from '../../mpe/check.ts';
import { DEFAULT_ATTRIBUTES } from '../../mpe/files/label.ts';
import { readLines } from '../../mpe/io/disc-input.ts';
import { DiscOutput, writeLines } from '../../mpe/io/disc-output.ts';
import { openInput } from '../../mpe/io/open.ts';
import { identify } from '../../mpe/jobs/authenticate.ts';
import { runAs } from '../../mpe/jobs/run-as.ts';
import { startHost } from '../../mpe/start.ts';
import { bareHost, filesOf } from '../support/host.ts';
import { seeded } from '../support/seeded.ts';
import { session } from './ci/support.ts';

const TEXT = { ...DEFAULT_ATTRIBUTES, ascii: true, recordBytes: 3000 };

async function append(files, name, lines) {
  await writeLines(await DiscOutput.open(files, files.name(name), { attributes: TEXT, existing: 'append' }), lines);
}

const labelOf = (files, name) => files.existing(files.name(name)).label;
const linesOf = (files, name, first = 0) => [...readLines(files.host.disc, labelOf(files, name), first)];

async function take(process, name, count) {
  const taken: string[] = [];
  for await (const line of (await openInput(process, name)).lines()) if (taken.push(line) === count) break;
  return taken;
}

test.each(['F', 'V'] as const)('message and circular files of format %s behave as queues', async (format) => {
  const host = await bareHost();
  const steps = fc.array(fc.record({ adds: fc.nat(25), takes: fc.integer({ min: 1, max: 8 }) }), { maxLength: 10 });
  let serial = 0;
  await runAs(host, identify(host, { user: 'ADA', account: 'CLASS' }), async (process) => {
    const { files } = process;
    const property = fc.asyncProperty(steps, async (steps) => {
      const [queue, log] = [`M${++serial}`, `C${serial}`];
      await files.create(files.name(queue), { ...TEXT, format, message: true });
      await files.create(files.name(log), { ...TEXT, format, circular: true, limit: 40 });
      const [waiting, all]: string[][] = [[], []];
      for (const { adds, takes } of steps) {
        const lines = Array.from({ length: adds }, () => `${++serial}`.padEnd((serial * 701) % 3000, 'x'));
        waiting.push(...lines);
        all.push(...lines);
        await append(files, queue, lines);
        await append(files, log, lines);
        expect(await take(process, queue, takes)).toEqual(waiting.splice(0, takes));
        expect(linesOf(files, queue)).toEqual(waiting);
        expect(linesOf(files, log, takes)).toEqual(all.slice(-40).slice(takes));
      }
    });
    await fc.assert(property, seeded(12));
  });
  expect((await checkSystem(host, new AbortController().signal)).faults).toEqual([]);
});

test('dropping a record seldom rewrites the file, and its space comes back', async () => {
  const host = await bareHost();
  const files = filesOf(host);
  await files.create(files.name('LOG'), { ...TEXT, recordBytes: 10, circular: true, limit: 200 });
  await append(files, 'LOG', Array(200).fill('old'));
  const areas = new Set();
  for (let count = 0; count < 120; count++) {
    await append(files, 'LOG', ['new']);
    areas.add(labelOf(files, 'LOG').area);
    expect(host.disc.bytesIn(labelOf(files, 'LOG').area)).toBeLessThanOrEqual(2500);
  }
  expect(areas.size).toBe(3);
});

test('a message file that has been partly read is the same after a restart, and can be copied or replaced', async () => {
  const first = await bareHost();
  await session(first, 'BUILD M;REC=-8,,F,ASCII;MSG');
  await append(filesOf(first), 'M', [...'abcdefgh']);
  expect((await session(first, 'PRINT M;END=1')).output).toBe('a');
  await first.close();
  const host = await startHost({ data: first.disc.folder, managerPassword: () => '' });
  onTestFinished(() => host.close());
  expect((await session(host, 'FCOPY FROM=M;TO=N;NEW;SUBSET=0,1')).output).toContain('1 RECORD');
  expect(linesOf(filesOf(host), 'N')).toEqual(['b']);
  expect(linesOf(filesOf(host), 'M')).toEqual([...'cdefgh']);
  expect((await session(host, 'PRINT M;END=1\nFILE M,OLD\nECHO z >*M\nPRINT M')).output).toBe('c\nz');
});
