/**
 * A position among stored records. `bytes` is the store's own block: read it in place, and never change it.
 * It stays valid after the cursor moves on.
 */
export interface RecordCursor {
  /** Moves to the next record; false when there is none. Call it before reading the first. */
  next(): boolean;
  readonly bytes: Uint8Array;
  /** Where the current record starts in `bytes`. */
  readonly offset: number;
  /** IMAGE counts from 1, files from 0. */
  readonly recordNumber: number;
}

/** A cursor that can be pointed at one key after another without allocating. */
export interface KeyCursor extends RecordCursor {
  /** Selects the records whose key is `key`, given whole and in its stored byte layout. */
  seek(key: Uint8Array): void;
}

/** The fixed-length records of a data set, a KSAM file or an MPE file, read without waiting or decoding. */
export interface RecordSource {
  readonly recordBytes: number;
  /** How many records a scan yields. */
  readonly count: number;
  /** Every record once, in the store's serial order. */
  scan(): RecordCursor;
  /** How many places the serial order has. In a data set some are empty. */
  readonly extent: number;
  /** The part of a scan from place `start` to just before `end`, where 0 <= start <= end <= extent. */
  range(start: number, end: number): RecordCursor;
  /** The one record with this number, or none. */
  record(recordNumber: number): RecordCursor;
  /** Reads by the key that starts at byte `offset` (from 0) of the record; undefined if no key does. */
  keyed(offset: number): KeyCursor | undefined;
}
