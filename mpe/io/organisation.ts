// The one place that tells a KSAM file from a plain one. Every way to read or write records passes through here.

import type { RecordSource } from '../../records/index.ts';
import type { Change, DiscView } from '../../store/index.ts';
import type { BlockReader, FileLabel, FileWriter } from '../files/index.ts';
import { FileCursor, fileErrors, fullName, RecordWriter } from '../files/index.ts';
import { type KsamCursor, KsamReader, KsamWriter } from '../ksam/index.ts';

/** In place of a key's location: a KSAM file's records as they arrived. */
export const CHRONOLOGICAL = 0;

/** From record `first`. A KSAM file comes in the order of the key at byte `key`, or else of its primary key. */
export function cursorOver(label: FileLabel, read: BlockReader, first: number, key?: number): FileCursor | KsamCursor {
  if (!label.ksam) return new FileCursor(label, read, first);
  const file = new KsamReader(label, read);
  if (key !== CHRONOLOGICAL) return file.scan(key, first);
  const cursor = file.chronological();
  for (let skipped = 0; skipped < first && cursor.next(); ) skipped++;
  return cursor;
}

/** Use it without waiting, or on a snapshot. */
export function fileSource(files: Pick<DiscView, 'block'>, label: FileLabel): RecordSource {
  const read: BlockReader = (number) => files.block(label.area, number);
  if (label.ksam) return new KsamReader(label, read);
  if (label.format !== 'F') throw fileErrors.notFixed(fullName(label));
  return {
    recordBytes: label.recordBytes,
    count: label.eof,
    scan: () => new FileCursor(label, read),
    extent: label.eof,
    range: (start, end) => new FileCursor(label, read, start, end),
    record: (recordNumber) => new FileCursor(label, read, recordNumber, recordNumber + 1),
    keyed: () => undefined,
  };
}

export function writerFor(change: Change, label: FileLabel): FileWriter {
  return label.ksam ? new KsamWriter(change, label) : new RecordWriter(change, label);
}
