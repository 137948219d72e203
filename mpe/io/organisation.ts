// The one place that tells a KSAM file from a plain one. Every way to read or write records passes through here.

import type { RecordSource } from '../../records/source.ts';
import type { Change } from '../../store/change.ts';
import type { DiscView } from '../../store/view.ts';
import type { FileLabel } from '../files/label.ts';
import { fileErrors } from '../files/messages.ts';
import { fullName } from '../files/names.ts';
import { type BlockReader, FileCursor } from '../files/records.ts';
import { type FileWriter, RecordWriter } from '../files/writer.ts';
import type { KsamCursor } from '../ksam/cursors.ts';
import { KsamReader } from '../ksam/reader.ts';
import { KsamWriter } from '../ksam/writer.ts';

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
