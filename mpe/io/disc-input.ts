import type { Disc } from '../../store/disc.ts';
import { type FileLabel, NUMBERED_RECORD_BYTES, SEQUENCE_COLUMNS } from '../files/label.ts';
import { fileErrors } from '../files/messages.ts';
import { fullName } from '../files/names.ts';
import { recordText } from '../files/records.ts';
import { type Reservation, textBytes } from '../host/memory.ts';
import type { Process } from '../process/process.ts';
import { cursorOver } from './organisation.ts';

/** Scripts, schemas and specifications are read whole, so they have a limit. */
const MAX_WHOLE_FILE_BYTES = 8 * 2 ** 20;
export const MAX_WHOLE_FILE_LINES = 200_000;
const NUMBERED_SAMPLE = 100;
const DATE = /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])$/;

/** All that a reader needs of the disc, or of a snapshot. */
export type AreaHolder = Pick<Disc, 'hold'>;

/**
 * A file's records, from `first`. They stay readable to the end even if the file is purged or replaced.
 * A KSAM file's come in the order of the key at byte `key`, or else of its primary key.
 */
export function* readRecords(disc: AreaHolder, label: FileLabel, first = 0, key?: number): Generator<Buffer, void> {
  const area = disc.hold(label.area);
  try {
    for (const cursor = cursorOver(label, area.block, first, key); cursor.next(); ) {
      yield cursor.bytes.subarray(cursor.offset, cursor.offset + cursor.length);
    }
  } finally {
    area.release();
  }
}

/** A numbered file ends each record with eight digits that rise, and the first of which is no date. */
export function isNumbered(disc: AreaHolder, label: FileLabel): boolean {
  if (label.format !== 'F' || label.ksam || !label.ascii || label.recordBytes < NUMBERED_RECORD_BYTES) return false;
  let previous = '';
  let count = 0;
  for (const record of readRecords(disc, label)) {
    const number = record.toString('latin1', record.length - SEQUENCE_COLUMNS);
    if (!/^\d{8}$/.test(number) || number <= previous || (count === 0 && DATE.test(number))) return false;
    previous = number;
    if (++count === NUMBERED_SAMPLE) break;
  }
  return count > 0;
}

/** A file's text from record `first`, without padding, sequence numbers or carriage control. */
export function* readLines(disc: Disc, label: FileLabel, first = 0): Generator<string, void> {
  const end = isNumbered(disc, label) ? -SEQUENCE_COLUMNS : undefined;
  for (const record of readRecords(disc, label, first)) yield recordText(record.subarray(label.cctl ? 1 : 0, end));
}

function checkWholeText(disc: Disc, label: FileLabel): void {
  if (!label.ascii && label.eof > 0) throw fileErrors.notText(fullName(label));
  if (disc.bytesIn(label.area) > MAX_WHOLE_FILE_BYTES) throw fileErrors.tooLarge(fullName(label), MAX_WHOLE_FILE_BYTES);
  if (label.eof > MAX_WHOLE_FILE_LINES) throw fileErrors.tooManyLines(fullName(label), MAX_WHOLE_FILE_LINES);
}

/** All the lines of a text file of moderate size, in one step. A process uses `loadText`. */
export function readText(disc: Disc, label: FileLabel): string[] {
  checkWholeText(disc, label);
  return [...readLines(disc, label)];
}

/** The same, while others run. The lines count against the account in `memory`, or else until the process ends. */
export async function loadText(
  process: Process,
  label: FileLabel,
  memory: Reservation = process.reserve(),
): Promise<string[]> {
  const { disc } = process.host;
  checkWholeText(disc, label);
  memory.resize(textBytes(label.eof, disc.bytesIn(label.area)));
  const lines: string[] = [];
  await process.each(readLines(disc, label), (line) => lines.push(line));
  return lines;
}
