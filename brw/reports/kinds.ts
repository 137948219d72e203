// BRW's kinds of file, and how they are found, read and written.

import { setTimeout } from 'node:timers/promises';
import type { DiscFile } from '../../mpe/files/file-system.ts';
import { DEFAULT_ATTRIBUTES, FILE_CODES, type FileAttributes, type FileLabel } from '../../mpe/files/label.ts';
import { fileLocks } from '../../mpe/files/locks.ts';
import { type FileReference, fullName } from '../../mpe/files/names.ts';
import { loadText, readRecords } from '../../mpe/io/disc-input.ts';
import { DiscOutput } from '../../mpe/io/disc-output.ts';
import type { Process } from '../../mpe/process/process.ts';
import { programErrors } from './messages.ts';

interface Kind {
  readonly code: number;
  /** Ends the sentence "X is not ...". */
  readonly title: string;
}

export const EXECUTION_FILE: Kind = { code: FILE_CODES.REXNM, title: 'a report execution file' };
export const DICTIONARY: Kind = { code: FILE_CODES.RDIC, title: 'a BRW dictionary' };
export const INTERMEDIATE_FILE: Kind = { code: FILE_CODES.ROUTI, title: 'an intermediate report file' };

const MAX_TEXT_RECORD = 8192;
const RECORDS_PER_PACE = 2048;
const MAX_CONTENT_BYTES = 32 * 2 ** 20;

/** Variable-length text, as specifications and configuration files are kept. */
export function textFile(code: number): FileAttributes {
  return { ...DEFAULT_ATTRIBUTES, code, ascii: true, format: 'V', recordBytes: MAX_TEXT_RECORD };
}

export async function textOf(process: Process, { label }: DiscFile): Promise<string> {
  return (await process.logon.memory.during((memory) => loadText(process, label, memory))).join('\n');
}

/** All the bytes of a dictionary or execution file, with the padding of its last record. */
export async function contentOf(process: Process, file: DiscFile, kind: Kind): Promise<Buffer> {
  const { host } = process;
  const tooLarge = host.disc.bytesIn(file.label.area) > MAX_CONTENT_BYTES;
  // A copy that came back in through `hp3000 put` has lost its code; its content still decides.
  const mayBe = file.label.code === kind.code || (file.label.code === 0 && !file.label.ascii);
  if (tooLarge || !mayBe) throw programErrors.wrongKind(fullName(file.label), kind.title);
  const [pieces, records]: [Buffer[], Buffer[]] = [[], []];
  for (const record of readRecords(host.disc, file.label)) {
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
  kind: Kind,
  alongside?: DiscOutput,
): Promise<DiscOutput> {
  // Two jobs may be compiling the same report, and each holds the file for only a moment.
  for (let tries = 0; tries < 100 && fileLocks(process.host).isOpen(name); tries++) await setTimeout(20);
  const old = process.files.find(name);
  if (old && old.label.code !== kind.code) throw programErrors.inTheWay(fullName(name), kind.title);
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
  kind: Kind,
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

/**
 * The files that a site's name stands for, nearest first: where a file equation points, or else in the logon group,
 * the account's PUB and PUB.SYS. None is asked a lockword for, since a form may be on the screen.
 */
export async function openSiteFiles({ files }: Process, name: string): Promise<DiscFile[]> {
  const { actual } = files.equations.resolve(name, true);
  const open = (reference: FileReference): Promise<DiscFile> =>
    files.open({ ...reference, lockword: reference.lockword ?? '' }, 'R');
  if (actual !== name.toUpperCase()) return [await open(files.name(actual))];
  const distinct = new Map(sitePlaces(files, name).map((place) => [fullName(place), place]));
  return Promise.all([...distinct.values()].filter((place) => files.find(place)).map(open));
}

function sitePlaces(files: Process['files'], name: string): FileReference[] {
  return (name.includes('.') ? [name] : [name, `${name}.PUB`, `${name}.PUB.SYS`]).map((text) => files.name(text));
}

/** Gives a quick test that these names still stand for the same files, unchanged. One with an equation never passes. */
export function watchSiteFiles({ files }: Process, names: readonly string[]): () => boolean {
  const { identity, equations } = files;
  const areUnchanged = files.watch(names.flatMap((name) => sitePlaces(files, name)));
  const isEquated = (name: string): boolean => equations.resolve(name, true).actual !== name;
  const wasEquated = names.some(isEquated);
  return () =>
    !wasEquated &&
    (equations.byName.size === 0 || !names.some(isEquated)) &&
    files.identity === identity &&
    areUnchanged();
}

/** As HP's listings name a file: a slash shows that it has a lockword. */
export function listedName({ file, group, account, lockword }: FileReference | FileLabel): string {
  return `${file}${lockword ? '/' : ''}.${group}.${account}`;
}
