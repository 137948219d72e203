// Unverified: The patterns of QUERY's MATCHING follow those of VPLUS.
import { type PatternDialect, patternMatcher } from '../../../base/index.ts';
import { queryErrors as errors } from './messages.ts';

const MAX_PATTERN_LENGTH = 255;

const MATCHING: PatternDialect = {
  part: /(?:!(?<literal>.)|(?<symbol>.))(?<repeat>[*+])?/gs,
  classes: { '?': /./s, a: /[\p{Lu}\p{Ll}]/u, u: /\p{Lu}/u, l: /\p{Ll}/u, d: /\d/, b: / / },
};

export function matcher(pattern: string): (text: string) => boolean {
  if (pattern.length > MAX_PATTERN_LENGTH) throw errors.tooMany('characters in a pattern', MAX_PATTERN_LENGTH);
  for (const { groups } of pattern.matchAll(MATCHING.part)) {
    if (groups?.symbol && '*+!{}[]'.includes(groups.symbol)) throw errors.badPattern(groups.symbol);
  }
  return patternMatcher(pattern, MATCHING);
}
