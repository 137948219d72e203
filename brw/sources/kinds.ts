// The kinds of source, by the names that Tune Access shows and execution files keep.

import { HostError } from '../../base/index.ts';
import type { Process, RecordSnapshot } from '../../mpe/index.ts';
import type { SourceRecords } from '../engine/index.ts';
import type { Plan, PlannedSource } from '../plan/index.ts';
import { IMAGE_SET, readImageSet } from './image.ts';
import { INTERMEDIATE_SOURCE, readIntermediate } from './intermediate.ts';
import type { SourceKind, SourceReader } from './kind.ts';
import { KSAM_FILE, readKsamFile } from './ksam.ts';
import { sourceRefusals } from './messages.ts';
import { MPE_FILE, readMpeFile } from './mpe-file.ts';

/** In the order in which they are asked to describe a source. The last takes whatever is left. */
export const SOURCE_KINDS = {
  IRF: INTERMEDIATE_SOURCE,
  IMAGE: IMAGE_SET,
  KSAM: KSAM_FILE,
  MPE: MPE_FILE,
} satisfies Record<string, SourceKind>;

/** A table of its own, so that a report's thread is built without the dictionaries and their schemas. */
const SOURCE_READERS = {
  IRF: readIntermediate,
  IMAGE: readImageSet,
  KSAM: readKsamFile,
  MPE: readMpeFile,
} satisfies Record<keyof typeof SOURCE_KINDS, SourceReader>;

function rowIn<Row>(table: Readonly<Record<string, Row>>, { source, stored }: PlannedSource): Row {
  const row = Object.hasOwn(table, stored.kind) && table[stored.kind];
  if (!row) throw new HostError(sourceRefusals.unknownKind(source.name));
  return row;
}

export const sourceKindOf = (planned: PlannedSource): SourceKind => rowIn<SourceKind>(SOURCE_KINDS, planned);

/** A handle for each of the plan's sources. */
export async function openSources(process: Process, { sources }: Plan): Promise<unknown[]> {
  const handles: unknown[] = [];
  for (const planned of sources) handles.push(await sourceKindOf(planned).open(process, planned));
  return handles;
}

export function sourceRecords(
  snapshot: RecordSnapshot,
  planned: PlannedSource,
  handle: unknown,
): Promise<SourceRecords> {
  return rowIn<SourceReader>(SOURCE_READERS, planned).read(snapshot, planned, handle);
}
