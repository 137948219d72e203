import { distance } from 'fastest-levenshtein';

/** The first of the known words that are fewest edits from `word`, within `most`. `weight` scales a word's edits. */
export function nearestWord(
  word: string,
  known: Iterable<string>,
  most: number,
  weight: (candidate: string) => number = () => 1,
): string | undefined {
  let nearest: string | undefined;
  let least = Infinity;
  for (const candidate of known) {
    const edits = distance(word.toUpperCase(), candidate.toUpperCase()) * weight(candidate);
    if (edits <= most && edits < least) [nearest, least] = [candidate, edits];
  }
  return nearest;
}

/** `; did you mean X?` for the known word nearest to `word`, or nothing if none is near. */
export function suggestion(word: string, known: Iterable<string>): string {
  const nearest = nearestWord(word, known, Math.min(Math.max(2, Math.floor(word.length / 3)), word.length - 1));
  return nearest ? `; did you mean ${nearest}?` : '';
}
