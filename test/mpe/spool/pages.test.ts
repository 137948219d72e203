import { inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DEFAULT_ATTRIBUTES, type FileLabel } from '../../../mpe/files/label.ts';
import type { Host } from '../../../mpe/host/host.ts';
import { openOutput } from '../../../mpe/io/open.ts';
import { identify } from '../../../mpe/jobs/authenticate.ts';
import { runAs } from '../../../mpe/jobs/run-as.ts';
import { readPages, renderText } from '../../../mpe/spool/pages.ts';
import { renderPdf } from '../../../mpe/spool/pdf.ts';
import type { SpoolFile } from '../../../mpe/spool/spool-file.ts';
import { spooler } from '../../../mpe/spool/spooler.ts';
import { bareHost, filesOf } from '../../support/host.ts';
import { seeded } from '../../support/seeded.ts';
import { pagesOf, save } from '../jobs/support.ts';

async function all<Item>(items: AsyncIterable<Item>) {
  const found: Item[] = [];
  for await (const item of items) found.push(item);
  return found;
}

/** Prints these records, each with its carriage control. */
async function print(host: Host, records: Iterable<string>, close = true) {
  const who = identify(host, { user: 'ADA', account: 'CLASS' });
  await runAs(host, who, async (process) => {
    const attributes = { ...DEFAULT_ATTRIBUTES, ascii: true, cctl: true };
    const output = await openOutput(process, 'REPORT', { attributes, existing: 'refuse', device: 'LP' });
    for (const record of records) {
      output.put(Buffer.from(record, 'latin1'));
      await output.drain();
    }
    if (close) await output.close();
  });
  return spooler(host).tray(who).at(-1) as SpoolFile;
}

const numbered = (count: number) => Array.from({ length: count }, (_, at) => ` ${at}`);

describe('carriage control', () => {
  test.each([
    ['the paper moves after the line', ['0a', '-b', ' c', '1d', ' e'], 'a\n\nb\n\n\nc\nd\n\fe\n'],
    ['or before it, after %101', ['A', '1a', '0b', '1c', '+  d'], 'a\n\nb\n\fc d\n'],
    ['an eject at the top of a page is ignored', ['1', ' a', '1', '\xc0', ' b', '1'], 'a\n\fb\n'],
    ['%2nn skips lines, and %320 stays put', ['\x83a', '\xd0b: ', ' c'], 'a\n\n\nb: c\n'],
    ['underlining gives way to the letters', ['+____ _', ' Sum'], 'Sum_ _\n'],
    ['Roman-8 is kept, and controls print as blanks', [' M\xcfller\x1b\x0c!'], 'Müller  !\n'],
  ])('%s', async (_name, records, text) => {
    const host = await bareHost();
    expect((await all(renderText(host.disc, await print(host, records)))).join('')).toBe(text);
  });

  test('a page has 60 lines, unless automatic eject is off', async () => {
    const host = await bareHost();
    const lengths = async (records: string[]) =>
      (await pagesOf(host, await print(host, records))).map((page) => page.length);
    expect(await lengths([...numbered(60), '1', ...numbered(61)])).toEqual([60, 60, 1]);
    expect(await lengths(['C', ...numbered(66), '1', ...numbered(66)])).toEqual([66, 66]);
  });

  test('a file without it is paged by its form feeds', async () => {
    const host = await bareHost();
    await save(host, 'PLAIN', [...numbered(66), '\fnext']);
    const label = filesOf(host).list('PLAIN')[0] as FileLabel;
    expect((await all(readPages(host.disc, { label }))).map(({ lines }) => lines.length)).toEqual([66, 1]);
  });

  test('reading from any page gives what reading from the start does', async () => {
    const host = await bareHost();
    const record = fc.tuple(fc.constantFrom(...'  110-+@ABC\xbf\xd0'), fc.constantFrom('', 'x', ' y_'));
    const agrees = async (records: string[][], fraction: number) => {
      const file = await print(host, [' top', ...records.map((parts) => parts.join(''))]);
      const pages = await all(readPages(host.disc, { label: file.label }));
      const first = 1 + Math.floor(fraction * (pages.length - 1));
      expect(file.pages).toBe(pages.length);
      expect(await all(readPages(host.disc, file, first))).toEqual(pages.slice(first - 1));
    };
    const records = fc.array(record, { minLength: 2000, maxLength: 2500 });
    await fc.assert(fc.asyncProperty(records, fc.double({ min: 0.5, max: 1, noNaN: true }), agrees), seeded(15));
  });
});

describe('a large printout', () => {
  function* manyPages() {
    for (let page = 1; page <= 10_000; page++) yield* [` page ${page} ${'.'.repeat(600)}`, '1'];
  }

  test('is saved in steps, and opens at any page', async () => {
    const host = await bareHost();
    const file = await print(host, manyPages());
    expect(file.pages).toBe(10_000);
    expect((await all(readPages(host.disc, file, 9999))).map(({ lines }) => lines[0].slice(0, 10))).toEqual([
      'page 9999 ',
      'page 10000',
    ]);
  });

  test('leaves nothing if its program ends without closing it', async () => {
    const host = await bareHost();
    expect(await print(host, manyPages(), false)).toBeUndefined();
    expect([spooler(host).queue(), host.disc.usage.get('$.CLASS')]).toEqual([[], undefined]);
  });
});

test('a PDF has the right pages, with text in place and paper as wide as its lines', async () => {
  const host = await bareHost();
  const file = await print(host, ['+M\xcfller', '0______', ` ${'x'.repeat(132)}`, '1', ` ${'y'.repeat(200)}`]);
  const who = identify(host, { user: 'ADA', account: 'CLASS' });
  const pdf = Buffer.concat(await runAs(host, who, (process) => all(renderPdf(process, file)))).toString('latin1');
  expect([...pdf.matchAll(/MediaBox \[0 0 (\d+)/g)].map(([, width]) => Number(width))).toEqual([792, 1159]);
  const [first] = [...pdf.matchAll(/stream\n([\s\S]*?)\nendstream/g)].map(([, data]) =>
    inflateSync(Buffer.from(data, 'latin1')).toString(),
  );
  const strokes = [...first.matchAll(/([\d.]+) Tm\n.*\n\[<(\w+)>/g)].map(([, y, hex]) => [
    Math.round(Number(y)),
    Buffer.from(hex, 'hex').toString('latin1'),
  ]);
  expect(strokes).toEqual([
    [576, 'Müller'],
    [558, 'x'.repeat(132)],
    [576, '______'],
  ]);
});
