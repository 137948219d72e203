import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GROUPS } from '../../mpe/accounts/directory.ts';
import { DEFAULT_ATTRIBUTES, textAttributes } from '../../mpe/files/label.ts';
import { wildcard } from '../../mpe/files/names.ts';
import { readLines, readRecords } from '../../mpe/io/disc-input.ts';
import { DiscOutput, writeLines } from '../../mpe/io/disc-output.ts';
import { bareHost, filesOf } from '../support/host.ts';
import { seeded } from '../support/seeded.ts';

async function write(files, name: string, lines: string[], options = {}) {
  const settings = { attributes: textAttributes(lines), existing: 'refuse', ...options };
  await writeLines(await DiscOutput.open(files, files.name(name), settings), lines);
}

const read = async (files, name: string) => [
  ...readLines(files.host.disc, (await files.open(files.name(name), 'R')).label),
];

test('records of either format come back from any starting point, however they were appended', async () => {
  const files = filesOf(await bareHost());
  const runs = fc.array(fc.array(fc.nat(6000), { maxLength: 12 }), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(fc.constantFrom('F', 'V'), runs, fc.nat(20), async (format, sessions, first) => {
    const attributes = { ...DEFAULT_ATTRIBUTES, format, recordBytes: 6000 };
    const model = [];
    for (const [index, lengths] of sessions.entries()) {
      const output = await DiscOutput.open(files, files.name('DATA'), {
        attributes,
        existing: index ? 'append' : 'replace',
      });
      for (const length of lengths) {
        const record = Buffer.alloc(length, model.length + 1);
        output.put(record);
        model.push(Buffer.concat([record], format === 'F' ? 6000 : length).toString('hex'));
      }
      await output.close();
    }
    const stored = [...readRecords(files.host.disc, files.find(files.name('DATA')).label, first)];
    expect(stored.map((record) => record.toString('hex'))).toEqual(model.slice(first));
  });
  await fc.assert(property, seeded(40));
});

test('runs of records are stored, or refused, as their records would be one by one', async () => {
  const files = filesOf(await bareHost());
  const lengths = fc.array(fc.oneof({ arbitrary: fc.nat(3000), weight: 30 }, fc.constant(3001)), {
    maxLength: 30,
    size: 'max',
  });
  const limits = fc.option(fc.integer({ min: 1, max: 40 }), { nil: undefined, freq: 2 });
  const formats = fc.constantFrom('F', 'V');
  const runOf = (records: Buffer[]) =>
    Buffer.concat(records.flatMap((record) => [Buffer.of(record.length >> 8, record.length), record]));
  const property = fc.asyncProperty(formats, lengths, limits, fc.nat(30), async (format, sizes, limit, cut) => {
    const records = sizes.map((size, index) => Buffer.alloc(size, 65 + index));
    const runs = [records.slice(0, cut), records.slice(cut)].map(runOf);
    const outcome = async (fill) => {
      const attributes = { ...DEFAULT_ATTRIBUTES, format, recordBytes: 3000, limit };
      const output = await DiscOutput.open(files, files.name('DATA'), { attributes, existing: 'replace' });
      const refusal = await (async () => fill(output.writer))().catch(({ message }) => message);
      const { label } = await output.keep();
      return { refusal, blocks: label.blocks, stored: [...readRecords(files.host.disc, label)].map(String) };
    };
    const oneByOne = await outcome((writer) => records.forEach((record) => void writer.put(record)));
    expect(await outcome((writer) => runs.forEach((run) => void writer.putRun(run)))).toEqual(oneByOne);
  });
  await fc.assert(property, seeded(40));
});

test('a file too large for memory appears whole when closed, and not before', async () => {
  const files = filesOf(await bareHost());
  const output = await DiscOutput.open(files, files.name('BIG'), {
    attributes: textAttributes([]),
    existing: 'refuse',
  });
  for (let line = 1; line <= 70_000; line++) {
    output.putLine(`line ${line}`);
    await output.drain();
  }
  expect(files.list('@')).toEqual([]);
  await output.close();
  const lines = await read(files, 'BIG');
  expect([lines.length, lines[0], lines.at(-1)]).toEqual([70_000, 'line 1', 'line 70000']);
});

test('a line that does not fit, or is not Roman-8, is reported with its number and the old file stays', async () => {
  const files = filesOf(await bareHost());
  await write(files, 'NOTES', ['Grüße']);
  await expect(write(files, 'NOTES', ['ok', 'x'.repeat(73)], { existing: 'overwrite' })).rejects.toThrow(
    'Line 2 has 73',
  );
  await expect(write(files, 'NOTES', ['ok', '5 €'], { existing: 'replace' })).rejects.toThrow(/Line 2 .* "€"/);
  expect(await read(files, 'NOTES')).toEqual(['Grüße']);
});

test('sequence numbers are dropped from a numbered file, and digits that are data are kept', async () => {
  const files = filesOf(await bareHost());
  const ending = (...numbers) => numbers.map((number) => `${'text'.padEnd(72)}${number}`);
  await write(files, 'NUMBERED', ending('00001000', '00002000'));
  await write(files, 'DATA', ending('19920420', '19910601'));
  expect(await read(files, 'NUMBERED')).toEqual(['text', 'text']);
  expect(await read(files, 'DATA')).toEqual(ending('19920420', '19910601'));
});

test('a private group is closed to other users, and open to its account manager', async () => {
  const host = await bareHost();
  await write(filesOf(host), 'NOTES', ['mine']);
  const bob = filesOf(host, 'BOB.CLASS,SHOP');
  await expect(read(bob, 'NOTES.LAB')).rejects.toThrow('SECURITY VIOLATION  (FSERR 93)');
  await expect(write(bob, 'MORE.LAB', [])).rejects.toThrow('FSERR 93');
  expect(await read(filesOf(host, 'MGR.CLASS,PUB', ['AM']), 'NOTES.LAB')).toEqual(['mine']);
});

test('a lockword binds even the system manager, and survives a replacement', async () => {
  const host = await bareHost();
  await write(filesOf(host), 'NOTES/KEY', ['old']);
  await write(filesOf(host), 'NOTES/KEY', ['new'], { existing: 'replace' });
  const manager = filesOf(host, 'MANAGER.SYS,PUB', ['SM']);
  await expect(read(manager, 'NOTES.LAB.CLASS')).rejects.toThrow('FSERR 92');
  expect(await read(manager, 'notes/key.lab.class')).toEqual(['new']);
});

test('a temporary file hides a permanent one from its own session only', async () => {
  const host = await bareHost();
  const files = filesOf(host);
  await write(files, 'NOTES', ['permanent']);
  await write(files, 'NOTES', ['temporary'], { domain: 'temporary' });
  expect([await read(files, 'NOTES'), await read(filesOf(host), 'NOTES')]).toEqual([['temporary'], ['permanent']]);
  await files.close();
  expect(await read(files, 'NOTES')).toEqual(['permanent']);
});

test('a file held by one user cannot be purged by another, who is told who has it', async () => {
  const host = await bareHost();
  const [ada, manager] = [filesOf(host), filesOf(host, 'MGR.CLASS,LAB', ['AM'])];
  await write(ada, 'NOTES', ['held']);
  const release = ada.lock(await ada.open(ada.name('NOTES'), 'W'));
  await expect(manager.purge(manager.name('NOTES'))).rejects.toThrow('in use by ADA.CLASS');
  release();
  await manager.purge(manager.name('NOTES'));
  expect(ada.list('@')).toEqual([]);
});

test("a write past the group's disc limit fails and leaves nothing", async () => {
  const host = await bareHost();
  await host.disc.change((change) =>
    change.put(GROUPS, 'LAB.CLASS', { ...change.row(GROUPS, 'LAB.CLASS'), sectorLimit: 4 }),
  );
  await expect(write(filesOf(host), 'BIG', Array(20).fill('x'))).rejects.toThrow('FSERR 61');
  expect(host.disc.usage.has('LAB.CLASS')).toBe(false);
});

test.each([
  ['@', 'ANY', true],
  ['REP#', 'REP1', true],
  ['REP#', 'REPX', false],
  ['@A?', 'BANANAS', true],
  ['[A-C]@', 'DATA', false],
  ['[A-CX]@', 'XRAY', true],
])('the wildcard %s matches %s: %s', (pattern, name, matches) => {
  expect(wildcard(pattern)(name)).toBe(matches);
});
