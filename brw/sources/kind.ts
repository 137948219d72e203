// What a kind of source must do. Nothing outside this folder tells the kinds apart.

import type { Dictionary, Element, Format } from '../../dictionary/index.ts';
import type { FileLabel, Process, RecordSnapshot } from '../../mpe/index.ts';
import type { SourceRecords } from '../engine/index.ts';
import type { PlannedSource, RecordLayout, SourceAbilities, SourceLayout } from '../plan/index.ts';
import type { Source } from '../spec/index.ts';

/** The logon for which a source is described or checked. */
export interface SourceContext {
  readonly process: Process;
  /** What its dictionaries are called. */
  readonly dictionaryName: string;
  /** Nearest first. While a source is being described, this throws if there is none. */
  dictionaries(): readonly Dictionary[];
}

/** The items of a source that the report reads, and those by which it reads. */
export interface Uses {
  readonly used: readonly Element[];
  readonly usedKeys: readonly Element[];
}

/** A source as it was compiled. */
export interface Compiled extends RecordLayout, Uses {
  readonly source: Source;
  readonly execution: FileLabel;
}

export interface Finding {
  /** What describes the source now, if anything does. */
  readonly format: Format | undefined;
  readonly elements: readonly Element[];
  /** Whether it is known to be just as it was compiled. */
  readonly unchanged: boolean;
}

/**
 * A kind of source, as the host's thread sees it. Each method throws a HostError to tell the user why not.
 * `Handle` is plain data, since it crosses to the report's thread.
 */
export interface SourceKind<Handle = unknown> {
  readonly abilities: SourceAbilities;
  /** Its items and keys, which the execution file keeps. Undefined if `source` is of a later kind in the table. */
  describe(context: SourceContext, source: Source): Promise<SourceLayout | undefined>;
  /** Checks the rights of whoever runs the report, who need not be the one that compiled it. Nothing stays open. */
  open(process: Process, planned: PlannedSource): Promise<Handle>;
  /** For a kind that dictionaries describe: throws if an item that the report reads has changed. */
  recheck?(context: SourceContext, compiled: Compiled, handle: Handle): Promise<Finding>;
}

/** The same kind, as the report's thread sees it. */
export interface SourceReader<Handle = unknown> {
  /** The records, to be read whole, by range, by number or by key. Throws a ReportError if they do not fit the plan. */
  read(snapshot: RecordSnapshot, planned: PlannedSource, handle: Handle): Promise<SourceRecords>;
}
