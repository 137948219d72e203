import { bytesOf, type CountedType, type ItemLetter, isValidType } from '../../records/types.ts';

/** Reads `X20`, `J`, `12P8`; undefined if that is no type. */
export function parseItemType(text: string): CountedType | undefined {
  const match = /^(\d{0,4})([XUIJKPZRE])(\d{0,5})$/.exec(text.toUpperCase());
  if (!match) return undefined;
  const letter = match[2] as ItemLetter;
  const count = Number(match[1] || 1);
  const type = { letter, bytes: bytesOf(letter, Number(match[3] || 1)) };
  return count > 0 && isValidType(type) ? { count, type } : undefined;
}
