// Reads the records of a log or a MANIFEST, as LevelDB's doc/log_format.md lays them out.
import { Cursor, maskedCrc, type Version } from './bytes.ts';

const PAGE_BYTES = 32_768;
/** A checksum (4 bytes), a length (2) and a kind (1). */
const HEADER_BYTES = 7;
const [WHOLE, FIRST, LAST] = [1, 2, 4];

export interface Log {
  /** Every record that can be read, also those beyond a flaw. */
  readonly records: readonly { readonly bytes: Buffer; readonly end: number }[];
  /** Where each stretch that fails its checksum begins. A last record that is merely unfinished is not among them. */
  readonly flaws: readonly number[];
}

/** The end of the fragment that begins at `at`, if it is sound. */
function fragmentEnd(file: Buffer, at: number, length = file.readUInt16LE(at + 4)): number | undefined {
  const [kind, end] = [file.readUInt8(at + 6), at + HEADER_BYTES + length];
  const fits = kind >= WHOLE && kind <= LAST && end <= file.length && (at % PAGE_BYTES) + end - at <= PAGE_BYTES;
  return fits && maskedCrc(file.subarray(at + 6, end)) === file.readUInt32LE(at) ? end : undefined;
}

/** A write that was cut off leaves zeros or too few bytes. So does a changed length, but then another length fits. */
function isUnfinished(file: Buffer, at: number): boolean {
  const length = file.readUInt16LE(at + 4);
  if (at + HEADER_BYTES + length <= file.length) return file.subarray(at).every((byte) => byte === 0);
  for (let byte = 0; byte < 256; byte++) {
    if (fragmentEnd(file, at, (length & 0xff00) | byte) || fragmentEnd(file, at, (byte << 8) | (length & 0xff)))
      return false;
  }
  return (at % PAGE_BYTES) + HEADER_BYTES + length <= PAGE_BYTES;
}

export function readLog(file: Buffer): Log {
  const records: Log['records'][number][] = [];
  const flaws: number[] = [];
  let fragments: Buffer[] | undefined;
  let searching = false;
  for (let at = 0; at + HEADER_BYTES <= file.length; ) {
    const isPadding = PAGE_BYTES - (at % PAGE_BYTES) < HEADER_BYTES;
    const end = isPadding ? undefined : fragmentEnd(file, at);
    if (end === undefined) {
      if (!isPadding && !searching) {
        if (isUnfinished(file, at)) break;
        flaws.push(at);
        [fragments, searching] = [undefined, true];
      }
      at++;
      continue;
    }
    const kind = file[at + 6];
    if (kind === WHOLE || kind === FIRST) fragments = [];
    fragments?.push(file.subarray(at + HEADER_BYTES, end));
    if (fragments && (kind === WHOLE || kind === LAST)) {
      records.push({ bytes: Buffer.concat(fragments), end });
      fragments = undefined;
    }
    [at, searching] = [end, false];
  }
  return { records, flaws };
}

/** The writes in one record of a log, which is one batch. */
export function* batchVersions(record: Buffer): Generator<Version> {
  const cursor = new Cursor(record);
  let sequence = cursor.take(12).readUIntLE(0, 6);
  while (!cursor.done) {
    const isPut = cursor.byte() === 1;
    yield { key: cursor.take(), sequence: sequence++, value: isPut ? cursor.take() : undefined };
  }
}
