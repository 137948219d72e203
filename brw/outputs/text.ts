// What the formats share that other programs read as text.
// Numbers are written with all their digits, dates as 1992-04-20 and times as 16:22:00.
import { MAX_RECORD_BYTES } from '../../dictionary/index.ts';
import { encodeRoman8 } from '../../emulator/index.ts';
import type { FileAttributes } from '../../mpe/index.ts';
import { lengthOf } from '../language/index.ts';
import type { OutputColumn, OutputTable, OutputTarget } from './format.ts';

/** More than any number, date or time takes, with its punctuation. */
const MOST_PLAIN_BYTES = 32;

/** A column for each value of a row: an array has one for each element. */
export function fieldsOf({ columns }: OutputTable): OutputColumn[] {
  return columns.flatMap(({ name, type, elements }) =>
    Array.from({ length: elements ?? 1 }, (_, index) => ({ name: elements ? `${name}(${index + 1})` : name, type })),
  );
}

/** `growth` is the most bytes that one character of a string can take. */
export function textAttributes(table: OutputTable, growth = 2): FileAttributes {
  const sizes = fieldsOf(table).map(({ name, type }) => 2 * name.length + growth * lengthOf(type) + MOST_PLAIN_BYTES);
  const longest = sizes.reduce((sum, size) => sum + size, 0);
  return { cctl: false, code: 0, recordBytes: Math.min(longest, MAX_RECORD_BYTES), format: 'V', ascii: true };
}

export function lineWriter({ sink }: OutputTarget): (line: string) => void {
  return (line) => sink.put(encodeRoman8(line), 0, line.length);
}
