// HP Roman-8, the character set of the terminal and of every text record on the host.

const UPPER_HALF =
  '\u00a0ÀÂÈÊËÎÏ´ˋˆ¨˜ÙÛ₤¯Ýý°ÇçÑñ¡¿¤£¥§ƒ¢âêôûáéóúàèòùäëöü' +
  'ÅîØÆåíøæÄìÖÜÉïßÔÁÃãÐðÍÌÓÒÕõŠšÚŸÿÞþ·µ¶¾—¼½ªº«■»±' +
  // FF is undefined in Roman-8. A private-use character stands for it, so any bytes survive a trip through text.
  '\ue0ff';

const CHARACTERS = String.fromCharCode(...Array.from({ length: 0xa0 }, (_, byte) => byte)) + UPPER_HALF;
const UPPER_BYTES = new Map([...UPPER_HALF].map((character, index) => [character.charCodeAt(0), 0xa0 + index]));
const QUESTION_MARK = 0x3f;
const CODES_AT_ONCE = 4096;

/** The character that a byte stands for. */
export function roman8Character(byte: number): string {
  return CHARACTERS.charAt(byte);
}

/** The byte for a Unicode code point, or undefined if Roman-8 lacks it. */
export function roman8Byte(codePoint: number): number | undefined {
  return codePoint < 0xa0 ? codePoint : UPPER_BYTES.get(codePoint);
}

/** The first character of `text` that Roman-8 lacks. */
export function firstNonRoman8(text: string): string | undefined {
  for (const character of text) {
    if (roman8Byte(character.charCodeAt(0)) === undefined) return character;
  }
  return undefined;
}

export function decodeRoman8(bytes: Uint8Array, start = 0, end = bytes.length): string {
  let text = '';
  // Adding one character at a time would leave a chain of as many strings.
  for (let at = start; at < end; ) {
    const codes = new Array<number>(Math.min(end - at, CODES_AT_ONCE));
    for (let index = 0; index < codes.length; index++) codes[index] = CHARACTERS.charCodeAt(bytes[at++] as number);
    text += String.fromCharCode(...codes);
  }
  return text;
}

/** One byte per UTF-16 unit. What Roman-8 lacks becomes `?`, so check outside text with `firstNonRoman8` first. */
export function encodeRoman8(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = roman8Byte(text.charCodeAt(at)) ?? QUESTION_MARK;
  return bytes;
}
