// MATCHES. Unverified: the mask characters are those of MPE's file sets.
import { trimBlanks } from './value.ts';

/**
 * `@` stands for any run of characters, `?` for any one and `#` for a digit. Trailing blanks do not count.
 * Only the latest `@` is ever retried, so the time is at most the product of the two lengths.
 */
export function matchesPattern(value: string, mask: string): boolean {
  const [text, pattern] = [trimBlanks(value), trimBlanks(mask)];
  let place = 0;
  let afterRun = -1;
  let runEnd = 0;
  for (let at = 0; at < text.length; ) {
    if (pattern[place] === '@') {
      afterRun = ++place;
      runEnd = at;
    } else if (accepts(pattern[place], text.charAt(at))) {
      place++;
      at++;
    } else if (afterRun < 0) {
      return false;
    } else {
      place = afterRun;
      at = ++runEnd;
    }
  }
  while (pattern[place] === '@') place++;
  return place === pattern.length;
}

function accepts(mask: string | undefined, character: string): boolean {
  return mask === '#' ? character >= '0' && character <= '9' : mask === '?' || mask === character;
}
