// What can be wrong with a file that comes from outside the host.
import { HostError } from '../../base/index.ts';

const codePoint = (character: string): string =>
  `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;

export const textErrors = {
  notText: (name: string, line: number) =>
    new HostError(`${name}, line ${line}: this is not text (it holds a zero byte). Raw records go in as binary.`),
  notRoman8: (name: string, line: number, character: string) =>
    new HostError(
      `${name}, line ${line}: "${character}" (${codePoint(character)}) is not in Roman-8, HP's character set.`,
    ),
  strayByte: (name: string, line: number) =>
    new HostError(
      `${name}, line ${line}: a character is damaged, or in another encoding than the rest. Type it again.`,
    ),
  tooLong: (name: string, line: number, limit: number) =>
    new HostError(`${name}, line ${line}: the line is too long for a record of ${limit} bytes.`),
  unknownEncoding: (name: string) =>
    new HostError(`${name} is not a known encoding. Some are utf-8, windows-1250, cp850, macintosh and hp-roman8.`),
  tooLarge: (name: string, bytes: number) => new HostError(`${name} is too large: the limit is ${bytes} bytes.`),
  partRecord: (name: string, size: number, recordBytes: number) =>
    new HostError(`${name} has ${size} bytes, which is not a whole number of ${recordBytes}-byte records.`),
};
