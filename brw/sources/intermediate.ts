// An intermediate report file as a source. It describes itself, and its location starts with `>`.
import type { FileLabel } from '../../mpe/index.ts';
import type { RecordCursor, RecordSource } from '../../records/index.ts';
import { RUN_ERRORS } from '../engine/index.ts';
import { recordsBeforeRows } from '../rows/index.ts';
import { fileRecords, openLabel } from './file.ts';
import { describeIntermediate } from './intermediate-header.ts';
import type { SourceKind, SourceReader } from './kind.ts';

export const INTERMEDIATE_SOURCE: SourceKind<FileLabel> = {
  abilities: { settings: ['password', 'lock'], byRecordNumber: true },
  async describe({ process }, source) {
    if (!source.location.startsWith('>')) return undefined;
    return { cells: describeIntermediate(process, await openLabel(process, { source })).cells };
  },
  open: openLabel,
};

export const readIntermediate: SourceReader<FileLabel> = {
  async read(snapshot, { source, stored }, label) {
    const { records, words } = fileRecords(snapshot, source, label, 'read-mpe ');
    const skipped = 'cells' in stored ? recordsBeforeRows(records, stored.cells) : undefined;
    if (skipped === undefined) throw RUN_ERRORS.changedSource(source.name);
    return { records: after(skipped, records), words };
  },
};

/** A file without its first `skipped` records. */
function after(skipped: number, file: RecordSource): RecordSource {
  const renumbered = (inner: RecordCursor): RecordCursor => {
    const cursor = {
      bytes: inner.bytes,
      offset: 0,
      recordNumber: -1,
      next(): boolean {
        while (inner.next()) {
          cursor.bytes = inner.bytes;
          cursor.offset = inner.offset;
          cursor.recordNumber = inner.recordNumber - skipped;
          if (cursor.recordNumber >= 0) return true;
        }
        return false;
      },
    };
    return cursor;
  };
  return {
    recordBytes: file.recordBytes,
    count: file.count - skipped,
    scan: () => renumbered(file.scan()),
    extent: file.extent - skipped,
    range: (start, end) => renumbered(file.range(start + skipped, end + skipped)),
    record: (number) => renumbered(file.record(number + skipped)),
    keyed: () => undefined,
  };
}
