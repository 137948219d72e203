// MATCHES. Unverified: the mask characters of BRW's MATCHES are those of MPE's file sets.
import { type PatternDialect, patternMatcher, trimBlanks } from '../../base/index.ts';

const MASKS: PatternDialect = { part: /(?<run>@)|(?<symbol>.)/gs, classes: { '?': /./s, '#': /\d/ } };

/** `@` stands for any run of characters, `?` for any one and `#` for a digit. Trailing blanks do not count. */
export function maskMatcher(mask: string): (value: string) => boolean {
  const matches = patternMatcher(trimBlanks(mask), MASKS);
  return (value) => matches(trimBlanks(value));
}
