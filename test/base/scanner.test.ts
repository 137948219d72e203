import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Scanner, withoutQuotes } from '../../base/scanner.ts';
import { seeded } from '../support/seeded.ts';

test('every word is found at its line and column, whatever stands between', () => {
  const gap = fc.array(fc.constantFrom(' ', '\n', '\t', '<<a\nb>>', '<<>>'), { minLength: 1, maxLength: 3 });
  const property = fc.property(fc.array(fc.tuple(gap, fc.constantFrom('a', 'bcd', '"e\n f"'))), (parts) => {
    const text = parts.map(([gaps, word]) => gaps.join('') + word).join('');
    const scanner = new Scanner(text, /\s+|<<.*?>>/sy);
    let before = '';
    for (const [gaps, word] of parts) {
      before += gaps.join('');
      const lines = before.split('\n');
      const position = { offset: before.length, line: lines.length, column: lines.at(-1).length + 1 };
      expect([scanner.take(','), scanner.next]).toEqual([undefined, position]);
      expect([scanner.take(/\w+|"[^"]*"/y), scanner.last]).toEqual([word, position]);
      before += word;
    }
    expect(scanner.atEnd).toBe(true);
  });
  fc.assert(property, seeded(300));
});

test('a list ends where no comma follows, and a doubled quote stands for one', () => {
  const scanner = new Scanner("a , b,c 'it''s'");
  expect(scanner.list(() => scanner.takeUpper(/\w/y))).toEqual(['A', 'B', 'C']);
  expect(withoutQuotes(scanner.rest)).toBe("it's");
});
