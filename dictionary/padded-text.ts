// Strings as BRW holds them in a record.
import { decodeRoman8, roman8Byte } from '../emulator/index.ts';

const BLANK = 0x20;
const QUESTION_MARK = 0x3f;

/** Reads Roman-8 text of a fixed length, less its trailing blanks. */
export function readPadded(bytes: Uint8Array, at: number, length: number): string {
  let end = at + length;
  while (end > at && bytes[end - 1] === BLANK) end--;
  return decodeRoman8(bytes, at, end);
}

/** Cuts text that is too long, and pads the rest with blanks. */
export function paddedWriter(length: number): (bytes: Uint8Array, at: number, text: string) => void {
  return (bytes, at, text) => {
    for (let index = 0; index < length; index++) {
      bytes[at + index] = index < text.length ? (roman8Byte(text.charCodeAt(index)) ?? QUESTION_MARK) : BLANK;
    }
  };
}
