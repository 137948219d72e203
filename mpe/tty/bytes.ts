// Roman-8 to and from text, with Node's own much quicker conversions for what is all ASCII.
import { isAscii } from 'node:buffer';
import { decodeRoman8, encodeRoman8 } from '../../emulator/index.ts';

/** A short result shares its ArrayBuffer with others. */
export function roman8Bytes(text: string): Uint8Array {
  return Buffer.byteLength(text) === text.length ? Buffer.from(text, 'latin1') : encodeRoman8(text);
}

export function roman8Text(bytes: Uint8Array, start = 0, end = bytes.length): string {
  const part = Buffer.from(bytes.buffer, bytes.byteOffset + start, end - start);
  return isAscii(part) ? part.toString('latin1') : decodeRoman8(part);
}
