import type { AreaHolder, FileLabel } from '../files/index.ts';
import { fileErrors, fullName, heldRecords, isNumbered, recordText, SEQUENCE_COLUMNS } from '../files/index.ts';
import { type Reservation, textBytes } from '../host/index.ts';
import type { Process } from '../process/index.ts';
import { cursorOver } from './organisation.ts';

/** Scripts, schemas and specifications are read whole, so they have a limit. */
const MAX_WHOLE_FILE_BYTES = 8 * 2 ** 20;
export const MAX_WHOLE_FILE_LINES = 200_000;

/**
 * A file's records, from `first`. They stay readable to the end even if the file is purged or replaced.
 * A KSAM file's come in the order of the key at byte `key`, or else of its primary key.
 */
export function readRecords(files: AreaHolder, label: FileLabel, first = 0, key?: number): Generator<Buffer, void> {
  return heldRecords(files, label, (read) => cursorOver(label, read, first, key));
}

/** A file's text from record `first`, without padding, sequence numbers or carriage control. */
export function* readLines(files: AreaHolder, label: FileLabel, first = 0): Generator<string, void> {
  const end = isNumbered(files, label) ? -SEQUENCE_COLUMNS : undefined;
  for (const record of readRecords(files, label, first)) yield recordText(record.subarray(label.cctl ? 1 : 0, end));
}

/**
 * All the lines of a text file of moderate size, read while others run. They count against the account in `memory`, or
 * else until the process ends.
 */
export async function loadText(
  process: Process,
  label: FileLabel,
  memory: Reservation = process.reserve(),
): Promise<string[]> {
  const { files } = process;
  const bytes = files.bytesIn(label.area);
  if (!label.ascii && label.eof > 0) throw fileErrors.notText(fullName(label));
  if (bytes > MAX_WHOLE_FILE_BYTES) throw fileErrors.tooLarge(fullName(label), MAX_WHOLE_FILE_BYTES);
  if (label.eof > MAX_WHOLE_FILE_LINES) throw fileErrors.tooManyLines(fullName(label), MAX_WHOLE_FILE_LINES);
  memory.resize(textBytes(label.eof, bytes));
  const lines: string[] = [];
  await process.each(readLines(files, label), (line) => lines.push(line));
  return lines;
}
