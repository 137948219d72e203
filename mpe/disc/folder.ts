// The data folder: its format version, and the LevelDB inside it.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Level } from 'level';
import { DataFolderInUse, discErrors } from '../messages/disc.ts';

export const FORMAT_VERSION = 1;

/** The LevelDB in use, and a restored one on its way to taking that place. */
export const DISC = 'disc';
export const RESTORED_DISC = 'disc.restored';

const REASONS = new Map([
  ['EACCES', 'permission denied'],
  ['EPERM', 'permission denied'],
  ['EROFS', 'the file system is read-only'],
  ['ENOSPC', 'the disc is full'],
  ['ENOENT', 'it cannot be created'],
  ['ENOTDIR', 'part of the path is a file'],
  ['EEXIST', 'it is a file'],
]);

/** LevelDB reports the system's error only in words. */
const REASON_TEXTS = { EACCES: 'Permission denied', EROFS: 'Read-only file system', ENOSPC: 'No space left' };

function reasonIn(message: string): string {
  const [code = ''] = Object.entries(REASON_TEXTS).find(([, text]) => message.includes(text)) ?? [];
  return REASONS.get(code) ?? message;
}

export type Database = Level<Buffer, Buffer>;

/** The version stands in a file of its own, because merely opening a LevelDB rewrites some of it. */
export function checkFormat(folder: string): void {
  const version = readOrStampVersion(folder);
  if (!Number.isInteger(version) || version < 1) throw discErrors.unusableFolder(folder, 'its FORMAT file is damaged');
  if (version > FORMAT_VERSION) throw discErrors.newerFormat(folder, version, FORMAT_VERSION);
}

function readOrStampVersion(folder: string): number {
  const file = join(folder, 'FORMAT');
  try {
    if (!existsSync(file)) {
      makeFolder(folder);
      writeFileSync(`${file}.${process.pid}`, `hp3000-lab ${FORMAT_VERSION}\n`, { flush: true });
      renameSync(`${file}.${process.pid}`, file);
    }
    return Number(/^hp3000-lab (\d+)\s*$/.exec(readFileSync(file, 'utf8'))?.[1]);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw discErrors.unusableFolder(folder, REASONS.get(code) ?? message);
  }
}

/** One level at a time: Node's own recursive mkdir never returns where the parent refuses with ENOENT, as /proc does. */
function makeFolder(folder: string): void {
  if (existsSync(folder)) return;
  makeFolder(join(folder, '..'));
  try {
    mkdirSync(folder, { mode: 0o700 });
  } catch (error) {
    if (!existsSync(folder)) throw error;
  }
}

export function holdsSystem(folder: string): boolean {
  return [DISC, RESTORED_DISC].some((name) => existsSync(join(folder, name)));
}

/** The last step of a restore, which the next start takes if the restore was cut off just before it. */
export function finishRestore(folder: string): void {
  const [restored, disc] = [join(folder, RESTORED_DISC), join(folder, DISC)];
  if (existsSync(restored) && !existsSync(disc)) renameSync(restored, disc);
}

/** Threads of one process share the database; a second process is refused. */
export async function openDatabase(folder: string, name = DISC): Promise<Database> {
  const database: Database = new Level(join(folder, name), {
    keyEncoding: 'buffer',
    valueEncoding: 'buffer',
    multithreading: true,
    writeBufferSize: 8 * 2 ** 20,
    // LevelDB maps each open table of 2 MB into memory, so this bounds what a scan of a large set makes resident.
    maxOpenFiles: 150,
  });
  try {
    await database.open();
    return database;
  } catch (error) {
    const cause = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
    throw cause.code === 'LEVEL_LOCKED'
      ? new DataFolderInUse(folder)
      : discErrors.unusableFolder(folder, reasonIn(cause.message));
  }
}
