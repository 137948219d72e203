// Brings a file from outside into the host, all or nothing: `hp3000 put` and the page's upload.

import { DEFAULT_ATTRIBUTES, type DiscFile, type FileSystem, fullName } from '../files/index.ts';
import { ksamErrors } from '../ksam/index.ts';
import { DiscOutput } from './disc-output.ts';
import { textErrors } from './messages.ts';
import { type OutsideFile, textLines } from './text.ts';

export interface ImportOptions {
  /** Raw records, byte for byte. It needs `recordBytes`. */
  readonly binary?: boolean;
  /** Absent, a text file's records are as wide as its longest line. */
  readonly recordBytes?: number;
  /** A KSAM file stays one, and is loaded afresh. */
  readonly replace?: boolean;
  readonly signal?: AbortSignal;
}

/** The width that the file's records need, or an error at the first line that `limit` cannot hold. */
async function measure(file: OutsideFile, limit: number | undefined): Promise<number> {
  let widest = 1;
  let number = 0;
  for await (const lines of textLines(file)) {
    for (const line of lines) {
      number++;
      if (limit !== undefined && /[^ ]/.test(line.slice(limit))) throw textErrors.tooLong(file.name, number, limit);
      widest = Math.max(widest, line.length);
    }
  }
  return limit ?? widest;
}

async function* putText(file: OutsideFile, output: DiscOutput): AsyncGenerator<void> {
  for await (const lines of textLines(file)) {
    for (const line of lines) {
      output.putLine(line.slice(0, output.attributes.recordBytes));
      yield;
    }
  }
}

async function* putRecords(file: OutsideFile, output: DiscOutput): AsyncGenerator<void> {
  const { recordBytes } = output.attributes;
  let rest: Uint8Array = new Uint8Array(0);
  for await (const chunk of file.chunks()) {
    const bytes = Buffer.concat([rest, chunk]);
    const whole = bytes.length - (bytes.length % recordBytes);
    for (let at = 0; at < whole; at += recordBytes) output.put(bytes, at, at + recordBytes);
    rest = bytes.subarray(whole);
    yield;
  }
}

export async function importFile(
  files: FileSystem,
  file: OutsideFile,
  name: string,
  { binary = false, recordBytes: given, replace, signal }: ImportOptions = {},
): Promise<DiscFile> {
  const reference = files.name(name);
  const old = replace ? files.find(reference, 'permanent')?.label : undefined;
  const keyed = old?.ksam && old;
  const wanted = given ?? keyed?.recordBytes;
  if (keyed && given && given !== keyed.recordBytes)
    throw ksamErrors.otherRecords(fullName(keyed), keyed.recordBytes, given);
  const recordBytes = binary ? (wanted ?? DEFAULT_ATTRIBUTES.recordBytes) : await measure(file, wanted);
  if (binary && file.size % recordBytes !== 0) throw textErrors.partRecord(file.name, file.size, recordBytes);
  const output = await DiscOutput.open(files, reference, {
    attributes: { ...DEFAULT_ATTRIBUTES, recordBytes, ascii: !binary },
    existing: keyed ? 'overwrite' : replace ? 'replace' : 'refuse',
    domain: 'permanent',
  });
  try {
    for await (const _step of binary ? putRecords(file, output) : putText(file, output)) {
      signal?.throwIfAborted();
      await output.drain();
    }
    return await output.keep();
  } finally {
    output.abandon();
  }
}
