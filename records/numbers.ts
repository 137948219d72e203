// Numeric items as numbers. Make a reader or a writer once for a type, then call it for every record.
import { binaryReader, writeBinary } from './binary.ts';
import { packedReader, type Sign, writePacked, writeZoned, zonedReader } from './decimal.ts';
import { ratioOf, realReader, writeRatio } from './real.ts';
import { type ItemType, isRealType, type NumberReader, type NumberWriter, narrow, wholeRange } from './types.ts';

/** I, J, K, P and Z give exactly their whole number; R and E give the nearest double. */
export function numberReader(type: ItemType): NumberReader {
  if (isRealType(type)) return realReader(type);
  if (type.letter === 'P') return packedReader(type.bytes);
  if (type.letter === 'Z') return zonedReader(type.bytes);
  return binaryReader(type.bytes, type.letter !== 'K');
}

/** R and E take the nearest real; the others take only whole numbers. P and Z mark what is not negative with `plus`. */
export function numberWriter(type: ItemType, plus: Sign = ''): NumberWriter {
  if (isRealType(type)) {
    return (value, bytes, offset) => {
      const ratio = ratioOf(value);
      return ratio !== undefined && writeRatio(type, ratio, bytes, offset);
    };
  }
  const [least, greatest] = wholeRange(type).map(narrow) as [number | bigint, number | bigint];
  const writeDigits = type.letter === 'P' ? writePacked : type.letter === 'Z' ? writeZoned : undefined;
  return (value, bytes, offset) => {
    if (value < least || value > greatest || (typeof value === 'number' && !Number.isSafeInteger(value))) return false;
    if (writeDigits) writeDigits(String(value < 0 ? -value : value), value < 0 ? '-' : plus, bytes, offset, type.bytes);
    else writeBinary(value, bytes, offset, type.bytes);
    return true;
  };
}

/**
 * Every usual way to store the value in `key`, that one first. IMAGE compares keys as bytes, so to it a P or Z
 * number with a plus sign and the same number with none are two keys.
 */
export function spellingsOf(type: ItemType, key: Uint8Array): Uint8Array[] {
  const value = type.letter === 'P' || type.letter === 'Z' ? numberReader(type)(key, 0) : undefined;
  if (value === undefined || value < 0) return [key];
  const signs: Sign[] = value === 0 ? ['', '+', '-'] : ['', '+'];
  const spellings = signs.map((sign) => {
    const spelling = new Uint8Array(type.bytes);
    numberWriter(type, sign)(value, spelling, 0);
    return spelling;
  });
  if (value === 0) spellings.push(new Uint8Array(type.bytes));
  return [key, ...spellings.filter((spelling) => Buffer.compare(spelling, key) !== 0)];
}
