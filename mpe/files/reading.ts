// Reading the records of a file that has been opened.
import type { FileSystem } from './file-system.ts';
import { type FileLabel, NUMBERED_RECORD_BYTES, SEQUENCE_COLUMNS } from './label.ts';
import { type BlockReader, FileCursor } from './records.ts';

const NUMBERED_SAMPLE = 100;
const DATE = /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])$/;

/** All that a reader needs of a logon's files. The spooler, which has no logon, passes the disc or a snapshot. */
export type AreaHolder = Pick<FileSystem, 'hold'>;

/** The records that a cursor gives, a plain file's by default. They stay readable even if the file is purged. */
export function* heldRecords(
  files: AreaHolder,
  label: FileLabel,
  open = (read: BlockReader): Pick<FileCursor, 'next' | 'bytes' | 'offset' | 'length'> => new FileCursor(label, read),
): Generator<Buffer, void> {
  const area = files.hold(label.area);
  try {
    for (const cursor = open(area.block); cursor.next(); ) {
      yield cursor.bytes.subarray(cursor.offset, cursor.offset + cursor.length);
    }
  } finally {
    area.release();
  }
}

/** A numbered file ends each record with eight digits that rise, and the first of which is no date. */
export function isNumbered(files: AreaHolder, label: FileLabel): boolean {
  if (label.format !== 'F' || label.ksam || !label.ascii || label.recordBytes < NUMBERED_RECORD_BYTES) return false;
  let previous = '';
  let count = 0;
  for (const record of heldRecords(files, label)) {
    const number = record.toString('latin1', record.length - SEQUENCE_COLUMNS);
    if (!/^\d{8}$/.test(number) || number <= previous || (count === 0 && DATE.test(number))) return false;
    previous = number;
    if (++count === NUMBERED_SAMPLE) break;
  }
  return count > 0;
}
