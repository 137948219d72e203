import { encodeRoman8 } from '../../emulator/index.ts';

/** Like `encodeRoman8`, and much quicker for ASCII. A short result shares its ArrayBuffer with others. */
export function roman8Bytes(text: string): Uint8Array {
  return Buffer.byteLength(text) === text.length ? Buffer.from(text, 'latin1') : encodeRoman8(text);
}
