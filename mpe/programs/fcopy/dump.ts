// Records as FCOPY's CHAR, HEX and OCTAL show them. Unverified: The columns of FCOPY's dumps may differ from HP's.
import { fcopyTexts as texts } from './messages.ts';
import type { Request } from './request.ts';

const BYTES_PER_ROW = { numbers: 16, characters: 64 };

const characters = (bytes: Buffer): string => bytes.toString('latin1').replace(/[^ -~]/g, '.');

function words(bytes: Buffer, radix: number): string {
  const digits = radix === 16 ? 4 : 6;
  const shown = Array.from({ length: BYTES_PER_ROW.numbers / 2 }, (_, index) => {
    const word = bytes.subarray(2 * index, 2 * index + 2);
    const text = word.length === 0 ? '' : word.readUIntBE(0, word.length).toString(radix).toUpperCase();
    return text.padStart((digits * word.length) / 2, '0').padEnd(digits);
  });
  return shown.join(' ');
}

/** Each row starts with its offset in 16-bit words. */
export function dump(record: Uint8Array, number: number, { char, hex, octal }: Request): string[] {
  const radix = hex ? 16 : 8;
  const width = hex || octal ? BYTES_PER_ROW.numbers : BYTES_PER_ROW.characters;
  const lines = [texts.recordHeading(number)];
  for (let at = 0; at < record.length; at += width) {
    const bytes = Buffer.from(record.subarray(at, at + width));
    const offset = (at / 2).toString(radix).toUpperCase().padStart(5, '0');
    const columns = [...(hex || octal ? [words(bytes, radix)] : []), ...(char ? [characters(bytes)] : [])];
    lines.push(`${offset}: ${columns.join(' ')}`.trimEnd());
  }
  return [...lines, ''];
}
