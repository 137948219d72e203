// The orders in which strings can be sorted.
// Deviation: the sort languages have the names of HP's Native Language Support, but Unicode's orders, letter by letter.
import { roman8Character } from '../../emulator/index.ts';

/** Each language's locale. NATIVE-3000 has none: it is byte order. */
export const SORT_LANGUAGES: ReadonlyMap<string, string | undefined> = new Map([
  ['NATIVE-3000', undefined],
  ['AMERICAN', 'en'],
  ['C-FRENCH', 'fr'],
  ['DANISH', 'da'],
  ['DUTCH', 'nl'],
  ['ENGLISH', 'en'],
  ['FINNISH', 'fi'],
  ['FRENCH', 'fr'],
  ['GERMAN', 'de'],
  ['ICELANDIC', 'is'],
  ['ITALIAN', 'it'],
  ['NORWEGIAN', 'nb'],
  ['PORTUGUESE', 'pt'],
  ['SPANISH', 'es'],
  ['SWEDISH', 'sv'],
]);

/** By byte: its place in the language's alphabet, where case and mere accents make no difference. */
export function weightsOf(language: string): Uint8Array | undefined {
  const locale = SORT_LANGUAGES.get(language);
  if (locale === undefined) return undefined;
  const collator = new Intl.Collator(locale, { sensitivity: 'base' });
  const compare = (one: number, other: number): number =>
    collator.compare(roman8Character(one), roman8Character(other));
  const weights = new Uint8Array(256);
  let previous = 0;
  for (const byte of [...weights.keys()].sort(compare)) {
    weights[byte] = (weights[previous] as number) + Math.sign(compare(byte, previous));
    previous = byte;
  }
  return weights;
}
