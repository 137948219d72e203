// The backup file, as docs/storage.md describes it: a heading, compressed frames of keys and values, and a checksum.
import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { deflateRaw, inflateRaw } from 'node:zlib';
import { Catalogue } from './catalogue.ts';
import { type Database, openDatabase } from './database.ts';
import type { Disc } from './disc.ts';
import { FORMAT_VERSION } from './folder.ts';
import { ALL_ROWS, blocksOf, isRowKey } from './keys.ts';
import { backupErrors } from './messages.ts';
import { type Entry, entriesIn, storedAreas } from './walk.ts';

const HEADING = /^hp3000-lab backup (\d{1,9})\n/;
const MAX_HEADING_BYTES = 32;
const FRAME_BYTES = 2 ** 20;
const MAX_FRAME_BYTES = 256 * 2 ** 20;
const LENGTH_BYTES = 4;
const CHECKSUM_BYTES = 32;

/** A backup that can be read from any position. */
export interface BackupFile {
  readonly name: string;
  readonly size: number;
  read(position: number, length: number): Promise<Uint8Array>;
}

function counted(bytes: Uint8Array): Uint8Array[] {
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32BE(bytes.length);
  return [length, bytes];
}

/** Every row, and the blocks of every area that outlives a restart, all as they stood at one moment. */
async function* liveEntries(database: Database): AsyncGenerator<Entry[]> {
  const snapshot = database.snapshot();
  yield* entriesIn(database, { ...ALL_ROWS, snapshot });
  for (const { extent, temporary } of (await storedAreas(database, snapshot)).values()) {
    if (!temporary) yield* entriesIn(database, { ...blocksOf(extent), snapshot });
  }
}

async function* frames(database: Database): AsyncGenerator<Uint8Array> {
  let held: Uint8Array[] = [];
  let bytes = 0;
  const frame = async (): Promise<Uint8Array[]> =>
    counted(await promisify(deflateRaw)(Buffer.concat(held), { level: 1 }));
  yield Buffer.from(`hp3000-lab backup ${FORMAT_VERSION}\n`);
  for await (const entries of liveEntries(database)) {
    for (const part of entries.flat()) {
      held.push(...counted(part));
      bytes += part.length;
    }
    if (bytes < FRAME_BYTES) continue;
    yield* await frame();
    [held, bytes] = [[], 0];
  }
  yield* await frame();
}

/** The bytes of a backup. Work on the host goes on meanwhile, and does not show in it. */
export async function* backUp(disc: Disc): AsyncGenerator<Uint8Array> {
  await disc.settled();
  const database = await openDatabase(disc.folder);
  try {
    const hash = createHash('sha256');
    for await (const piece of frames(database)) {
      hash.update(piece);
      yield piece;
    }
    yield hash.digest();
  } finally {
    await database.close();
  }
}

/** Gives the place of the first frame, if the file is a whole backup that this version reads. */
async function verify(file: BackupFile): Promise<number> {
  const start = Buffer.from(await file.read(0, Math.min(MAX_HEADING_BYTES, file.size))).toString('latin1');
  const [heading, version] = HEADING.exec(start) ?? [];
  if (heading === undefined) throw backupErrors.notBackup(file.name);
  if (Number(version) > FORMAT_VERSION) throw backupErrors.newer(file.name, Number(version), FORMAT_VERSION);
  const end = file.size - CHECKSUM_BYTES;
  const hash = createHash('sha256');
  for (let at = 0; at < end; at += FRAME_BYTES) hash.update(await file.read(at, Math.min(FRAME_BYTES, end - at)));
  const intact = end > heading.length && hash.digest().equals(await file.read(end, CHECKSUM_BYTES));
  if (!intact) throw backupErrors.damaged(file.name);
  return heading.length;
}

function entriesOf(frame: Buffer): Entry[] {
  let at = 0;
  const next = (): Buffer => {
    const start = at + LENGTH_BYTES;
    at = start + frame.readUInt32BE(at);
    return frame.subarray(start, at);
  };
  const entries: Entry[] = [];
  while (at < frame.length) entries.push([next(), next()]);
  return entries;
}

async function* readEntries(file: BackupFile, first: number): AsyncGenerator<Entry[]> {
  for (let at = first; at < file.size - CHECKSUM_BYTES; ) {
    const length = Buffer.from(await file.read(at, LENGTH_BYTES)).readUInt32BE(0);
    if (at + LENGTH_BYTES + length > file.size) throw backupErrors.damaged(file.name);
    yield await promisify(inflateRaw)(await file.read(at + LENGTH_BYTES, length), { maxOutputLength: MAX_FRAME_BYTES })
      .then(entriesOf)
      .catch(() => Promise.reject(backupErrors.damaged(file.name)));
    at += LENGTH_BYTES + length;
  }
}

/** The keys and values in a backup. It is read whole first, so a damaged one is refused before any is given. */
export async function readBackup(file: BackupFile): Promise<AsyncIterable<Entry[]>> {
  return readEntries(file, await verify(file));
}

/** The rows in a backup, which come before its blocks. */
export async function backupRows(file: BackupFile): Promise<Catalogue> {
  const catalogue = new Catalogue();
  for await (const entries of await readBackup(file)) {
    for (const [key, value] of entries) {
      if (!isRowKey(key)) return catalogue;
      catalogue.load(key, value);
    }
  }
  return catalogue;
}
