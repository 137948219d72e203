// Files that hold one run of bytes, such as a dictionary or an execution file.

import { setTimeout } from 'node:timers/promises';
import type { DiscFile, FileReference, Process } from '../mpe/index.ts';
import { DEFAULT_ATTRIBUTES, DiscOutput, fileLocks, fullName, readRecords } from '../mpe/index.ts';
import { kindErrors } from './messages.ts';

export interface ContentKind {
  readonly code: number;
  /** Ends the sentence "X is not ...". */
  readonly title: string;
}

/** Content up to this size is decoded on the main thread. */
export const SMALL_CONTENT_BYTES = 128 * 1024;
const RECORDS_PER_PACE = 2048;
const MAX_CONTENT_BYTES = 32 * 2 ** 20;

/** All the bytes of a dictionary or execution file, with the padding of its last record. */
export async function contentOf(process: Process, file: DiscFile, kind: ContentKind): Promise<Buffer> {
  const { files } = process;
  const tooLarge = files.bytesIn(file.label.area) > MAX_CONTENT_BYTES;
  // A copy that came back in through `hp3000 put` has lost its code; its content still decides.
  const mayBe = file.label.code === kind.code || (file.label.code === 0 && !file.label.ascii);
  if (tooLarge || !mayBe) throw kindErrors.wrongKind(fullName(file.label), kind.title);
  const [pieces, records]: [Buffer[], Buffer[]] = [[], []];
  for (const record of readRecords(files, file.label)) {
    if (records.push(record) < RECORDS_PER_PACE) continue;
    pieces.push(Buffer.concat(records.splice(0)));
    await process.pace();
  }
  return Buffer.concat([...pieces, ...records]);
}

/** Opens a dictionary or execution file for writing. It replaces only a file of its own kind, and asks nothing. */
export async function openContent(
  process: Process,
  name: FileReference,
  kind: ContentKind,
  alongside?: DiscOutput,
): Promise<DiscOutput> {
  // Two jobs may be compiling the same report, and each holds the file for only a moment.
  for (let tries = 0; tries < 100 && fileLocks(process.host).isOpen(name); tries++) await setTimeout(20);
  const old = process.files.find(name);
  if (old && old.label.code !== kind.code) throw kindErrors.inTheWay(fullName(name), kind.title);
  const attributes = { ...DEFAULT_ATTRIBUTES, code: kind.code };
  const unasked = old?.label.lockword ? { ...name, lockword: name.lockword ?? '' } : name;
  return DiscOutput.open(process.files, unasked, { attributes, existing: 'replace', alongside });
}

export function putContent(output: DiscOutput, bytes: Uint8Array): void {
  const { recordBytes } = output.attributes;
  for (let at = 0; at < bytes.length; at += recordBytes)
    output.put(bytes, at, Math.min(at + recordBytes, bytes.length));
}

export async function storeContent(
  process: Process,
  name: FileReference,
  kind: ContentKind,
  bytes: Uint8Array,
): Promise<void> {
  const output = await openContent(process, name, kind);
  try {
    putContent(output, bytes);
    await output.close();
  } finally {
    output.abandon();
  }
}
