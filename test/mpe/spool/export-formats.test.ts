// What every form of `hp3000 get --format` must do. A new row of EXPORT_FORMATS needs a reader here.
import { inflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { decodeRoman8, encodeRoman8 } from '../../../emulator/roman8.ts';
import { DEFAULT_ATTRIBUTES } from '../../../mpe/files/label.ts';
import { exportFile } from '../../../mpe/io/export.ts';
import { EXPORT_FORMATS } from '../../../mpe/io/export-formats.ts';
import { openOutput } from '../../../mpe/io/open.ts';
import { identify } from '../../../mpe/jobs/authenticate.ts';
import { runAs } from '../../../mpe/jobs/run-as.ts';
import { bareHost } from '../../support/host.ts';

function pdfText(bytes: Buffer) {
  const pdf = bytes.toString('latin1');
  expect(pdf).toMatch(/^%PDF.*%%EOF\n$/s);
  const pages = [...pdf.matchAll(/stream\n([\s\S]*?)\nendstream/g)].map(([, data]) =>
    inflateSync(Buffer.from(data, 'latin1')),
  );
  return [...pages.join().matchAll(/\[<(\w+)>/g)].map(([, hex]) => Buffer.from(hex, 'hex').toString('latin1')).join('');
}

/** Each gives the text that a reader sees, without line ends. */
const READERS = {
  text: (bytes: Buffer) => bytes.toString().replaceAll('\n', ''),
  pdf: pdfText,
  binary: (bytes: Buffer) => decodeRoman8(bytes),
};

describe.each(Object.entries(EXPORT_FORMATS))('%s', (name, { raw }) => {
  async function exported(lines: string[], ascii = true) {
    const host = await bareHost();
    return runAs(host, identify(host, { user: 'ADA', account: 'CLASS' }), async (process) => {
      const attributes = { ...DEFAULT_ATTRIBUTES, ascii, format: 'V', recordBytes: 80 };
      const output = await openOutput(process, 'MINE', { attributes, existing: 'refuse' });
      for (const line of lines) output.put(encodeRoman8(line));
      await output.close();
      const pieces = [];
      for await (const piece of await exportFile(process, 'MINE', name)) pieces.push(Buffer.from(piece));
      return READERS[name](Buffer.concat(pieces));
    });
  }

  test("users' text stays text", async () => {
    const lines = ['Müller & <b>Sons</b>', ') Tj ET \\', 'endstream', '=1+1'];
    expect(await exported(lines)).toBe(lines.join(''));
  });

  test('an empty file gives a sound document', async () => expect(await exported([])).toBe(''));

  test('a binary file goes out only as its bytes', async () => {
    const result = exported(['\x00\x01'], false);
    await (raw ? expect(result).resolves.toBe('\x00\x01') : expect(result).rejects.toThrow(/binary/));
  });
});
