import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { readRecords } from '../../mpe/io/disc-input.ts';
import { importFile } from '../../mpe/io/import.ts';
import { outsideBytes, readOutsideText } from '../../mpe/io/text.ts';
import { bareHost, filesOf, readText } from '../support/host.ts';
import { seeded } from '../support/seeded.ts';

const LINES = ['HELLO MGR.ITF3000', '', 'ECHO Señor Müller — £5', 'BYE'];
const read = (bytes) => readOutsideText(outsideBytes('in.txt', Buffer.from(bytes)));

const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'decomposed UTF-8': (text) => Buffer.from(text.normalize('NFD')),
  'UTF-16 with a mark': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16 with none': (text) => Buffer.from(text, 'utf16le'),
  'big-endian UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'Windows-1252': (text) => iconv.encode(text, 'windows-1252'),
};

describe('text from outside', () => {
  test('reads the same in any encoding, with any line ending, however it is cut into chunks', () =>
    fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...Object.values(ENCODINGS)),
        fc.constantFrom('\n', '\r\n', '\r', '\r\r\n'),
        fc.constantFrom('none', 'newline', 'control-z'),
        fc.integer({ min: 4, max: 40 }),
        async (encode, ending, last, size) => {
          const bytes = encode(LINES.join(ending) + { none: '', newline: ending, 'control-z': `${ending}\x1a` }[last]);
          const chunks = () =>
            Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) => bytes.subarray(n * size, (n + 1) * size));
          expect(await readOutsideText({ name: 'in.txt', size: bytes.length, chunks })).toEqual(LINES);
        },
      ),
      seeded(300),
    ));

  test('tabs become blanks up to the next eighth column', async () => {
    expect(await read('A\tB\n\tC')).toEqual(['A       B', '        C']);
  });

  test('sequence numbers are dropped, but data that merely ends in digits is not', async () => {
    expect(await read(`${'ECHO A'.padEnd(72)}00001000\n${'BYE'.padEnd(72)}00002000\n`)).toEqual(['ECHO A', 'BYE']);
    expect(await read('A 19920101\nB 19920102')).toEqual(['A 19920101', 'B 19920102']);
  });

  test('one stray byte in UTF-8 is reported, rather than every accent misread', async () => {
    await expect(read([...Buffer.from('Señor Müller\n'), 0xe9])).rejects.toThrow('in.txt, line 2');
  });

  test('a character that Roman-8 lacks is named, with its line', async () => {
    await expect(read('ECHO\nECHO 5 €')).rejects.toThrow('in.txt, line 2: "€" (U+20AC) is not in Roman-8');
    await expect(read([0x41, 0x0a, 0x93, 0x41])).rejects.toThrow('line 2: "“"');
  });
});

describe('importing a file', () => {
  test('makes records as wide as the longest line', async () => {
    const host = await bareHost();
    const { label } = await importFile(filesOf(host), outsideBytes('in', Buffer.from(LINES.join('\r\n'))), 'NOTES');
    expect(label.recordBytes).toBe(22);
    expect(readText(filesOf(host), label)).toEqual(LINES);
  });

  test('refuses a line too long for the record, and leaves the old file', async () => {
    const host = await bareHost();
    const files = filesOf(host);
    const { label } = await importFile(files, outsideBytes('in', Buffer.from('old')), 'NOTES');
    const longer = importFile(files, outsideBytes('in', Buffer.from('ab\nabcde')), 'NOTES', {
      recordBytes: 4,
      replace: true,
    });
    await expect(longer).rejects.toThrow('in, line 2: the line is too long for a record of 4 bytes');
    expect(files.find(label).label).toEqual(label);
  });

  test('keeps binary records byte for byte, and refuses part of one', async () => {
    const host = await bareHost();
    const file = outsideBytes('in', Buffer.from(Array.from({ length: 255 }, (_, byte) => byte)));
    const { label } = await importFile(filesOf(host), file, 'RAW', { binary: true, recordBytes: 5 });
    expect(Buffer.concat([...readRecords(host.disc, label)])).toEqual(Buffer.concat([...file.chunks()]));
    await expect(importFile(filesOf(host), file, 'RAW2', { binary: true, recordBytes: 4 })).rejects.toThrow(
      'whole number',
    );
  });
});
