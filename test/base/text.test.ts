import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hangingIndent, wrap } from '../../base/text.ts';
import { seeded } from '../support/seeded.ts';

test('wrapping keeps every word, and fills each line as far as it may', () => {
  const words = fc.array(fc.string({ unit: fc.constantFrom('a', 'b'), minLength: 1, maxLength: 9 }), { minLength: 1 });
  const property = fc.property(words, fc.integer({ min: -2, max: 20 }), (given, width) => {
    const lines = wrap(given.join(' '), width, 'whole');
    expect(lines.join(' ')).toBe(given.join(' '));
    for (const [at, line] of lines.entries()) {
      if (line.includes(' ')) expect(line.length).toBeLessThanOrEqual(width);
      if (at > 0) expect(`${lines[at - 1]} ${line.split(' ')[0]}`.length).toBeGreaterThan(width);
    }
  });
  fc.assert(property, seeded(500));
});

test('a long word is cut on a screen, and left whole under a lead', () => {
  expect(wrap('a bcdefgh i', 4)).toEqual(['a', 'bcde', 'fgh', 'i']);
  expect(hangingIndent('X: ', 'a bcdefgh i j', 7)).toEqual(['X: a', '   bcdefgh', '   i j']);
});
