// The patterns of MATCHING. Unverified: they follow those of VPLUS.
import { queryErrors as errors } from './messages.ts';

const MAX_PATTERN_LENGTH = 255;

type Accepts = (character: string) => boolean;

/** A long pattern asks about each character of a long value hundreds of times, and changing case is slow. */
function remembered(accepts: Accepts): Accepts {
  const known: boolean[] = [];
  return (character) => {
    const code = character.charCodeAt(0);
    known[code] ??= accepts(character);
    return known[code];
  };
}

const isUpper = remembered((character) => character !== character.toLowerCase());
const isLower = remembered((character) => character !== character.toUpperCase());

const CLASSES = new Map<string, Accepts>([
  ['?', () => true],
  ['a', (character) => isUpper(character) || isLower(character)],
  ['u', isUpper],
  ['l', isLower],
  ['d', (character) => character >= '0' && character <= '9'],
  ['b', (character) => character === ' '],
]);

interface Step {
  readonly accepts: Accepts;
  /** Any number of times, or none. */
  readonly repeats: boolean;
}

function stepsOf(pattern: string): Step[] {
  if (pattern.length > MAX_PATTERN_LENGTH) throw errors.tooMany('characters in a pattern', MAX_PATTERN_LENGTH);
  return [...pattern.matchAll(/(!?)(.)([*+]?)/gs)].flatMap(([, escaped, symbol = '', repeat]) => {
    if (!escaped && '*+!{}[]'.includes(symbol)) throw errors.badPattern(symbol);
    const accepts = (!escaped && CLASSES.get(symbol)) || ((character: string) => character === symbol);
    const once = repeat === '*' ? [] : [{ accepts, repeats: false }];
    return repeat ? [...once, { accepts, repeats: true }] : once;
  });
}

/** The pattern must account for the whole text. */
export function matcher(pattern: string): (text: string) => boolean {
  const steps = stepsOf(pattern);
  return (text) => {
    // reached[n]: the steps so far can account for the first n characters.
    let reached = new Uint8Array(text.length + 1).fill(1, 0, 1);
    for (const { accepts, repeats } of steps) {
      const next = repeats ? reached : new Uint8Array(reached.length);
      for (let at = 0; at < text.length; at++) if (reached[at] && accepts(text.charAt(at))) next[at + 1] = 1;
      reached = next;
    }
    return reached[text.length] === 1;
  };
}
