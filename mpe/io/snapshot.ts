// Files and data sets that a logon has opened, as they stood at one moment, for a long read on any thread.
import type { RecordSource } from '../../records/index.ts';
import { openSnapshot } from '../../store/index.ts';
import type { FileLabel } from '../files/index.ts';
import type { Host } from '../host/index.ts';
import { dataSetSource, type ReadableSet } from '../image/index.ts';
import { fileSource } from './organisation.ts';

export interface RecordSnapshot {
  records(opened: { readonly set: ReadableSet } | { readonly label: FileLabel }): RecordSource;
  close(): Promise<void>;
}

/** What `openRecordSnapshot` takes. It resolves once a snapshot would hold every change that is visible now. */
export async function snapshotFolder({ disc }: Host): Promise<string> {
  await disc.settled();
  return disc.folder;
}

export async function openRecordSnapshot(folder: string, cacheBytes?: number): Promise<RecordSnapshot> {
  const snapshot = await openSnapshot(folder, cacheBytes);
  return {
    records: (opened) => ('set' in opened ? dataSetSource(snapshot, opened.set) : fileSource(snapshot, opened.label)),
    close: () => snapshot.close(),
  };
}
