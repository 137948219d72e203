import fc from 'fast-check';
import { expect, test } from 'vitest';
import { maskMatcher } from '../../brw/language/pattern.ts';
import { exactWildcard } from '../../mpe/files/names.ts';
import { matcher } from '../../mpe/programs/query/pattern.ts';
import { seeded } from '../support/seeded.ts';

const ALL = 'aA1-É@';
const one = (written, characters) => ({ written, characters, least: 1, most: 1 });
const any = (written, characters, least = 0) => ({ written, characters, least, most: Infinity });

/** Tries every length for every part. */
function naive([part, ...rest], text) {
  if (!part) return text === '';
  for (let length = 0; length <= Math.min(part.most, text.length); length++) {
    if (length > 0 && !part.characters.includes(text[length - 1])) return false;
    if (length >= part.least && naive(rest, text.slice(length))) return true;
  }
  return false;
}

const QUERY_PARTS = [one('?', ALL), one('a', 'aAÉ'), one('u', 'AÉ'), one('l', 'a'), one('d', '1'), one('!a', 'a')];
const DIALECTS = [
  {
    name: 'MPE',
    compile: exactWildcard,
    parts: [any('@', ALL), one('?', 'aA1'), one('#', '1'), one('[A-C1]', 'A1'), one('a', 'a'), one('-', '-')],
    slow: `${'@a'.repeat(120)}X`,
  },
  {
    name: 'BRW',
    compile: maskMatcher,
    parts: [any('@', ALL), one('?', ALL), one('#', '1'), one('a', 'a'), one('É', 'É')],
    slow: `${'@a'.repeat(120)}X`,
  },
  {
    name: 'QUERY',
    compile: matcher,
    parts: [...QUERY_PARTS, one('@', '@')].flatMap((part) => [
      part,
      any(`${part.written}*`, part.characters),
      any(`${part.written}+`, part.characters, 1),
    ]),
    slow: `${'?*'.repeat(120)}X`,
  },
];

test.each(DIALECTS)("$name's patterns agree with a naive matcher", ({ compile, parts }) => {
  const texts = fc.array(fc.string({ unit: fc.constantFrom(...ALL), maxLength: 6 }), { minLength: 8, maxLength: 8 });
  const property = fc.property(fc.array(fc.constantFrom(...parts), { maxLength: 5 }), texts, (pattern, values) => {
    const matches = compile(pattern.map(({ written }) => written).join(''));
    expect(values.map(matches)).toEqual(values.map((value) => naive(pattern, value)));
  });
  fc.assert(property, seeded(1000));
});

test.each(DIALECTS)("$name's patterns end where backtracking would not", ({ compile, slow }) => {
  expect(['a'.repeat(4000), `${'a'.repeat(4000)}X`].map(compile(slow))).toEqual([false, true]);
});
