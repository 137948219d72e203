import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TextRun } from '../../../brw/screens/text-run.ts';
import { encodeRoman8 } from '../../../emulator/index.ts';
import { seeded } from '../../support/seeded.ts';

const runOf = (lines: string[]) =>
  Buffer.concat(lines.flatMap((line) => [Buffer.of(line.length >> 8, line.length), encodeRoman8(line)]));

test('after any series of changes, the run is that of the last text', () => {
  const line = fc.oneof(fc.constantFrom('', 'a', 'é', 'x'.repeat(300)), fc.stringMatching(/^[ -~]{0,9}$/));
  const edit = fc.tuple(fc.nat(12), fc.nat(3), fc.array(line, { maxLength: 4 }));
  const property = fc.property(fc.array(edit, { size: 'medium' }), (edits) => {
    const run = new TextRun();
    let lines = [];
    for (const [start, count, added] of edits) {
      lines = lines.toSpliced(start, count, ...added);
      expect(runOf(lines).equals(run.of(lines))).toBe(true);
    }
  });
  fc.assert(property, seeded(100));
});

test('a line whose length needs more than two bytes makes no run, and spoils no later one', () => {
  const run = new TextRun();
  run.of(['a', 'b']);
  expect(run.of(['a', 'x'.repeat(65_536), 'b'])).toBeUndefined();
  expect(run.of(['a', 'c', 'b'])).toEqual(runOf(['a', 'c', 'b']));
});
