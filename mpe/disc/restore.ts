// Puts a backup in place of a data folder's LevelDB, which is never opened for reading: it may be what broke.
import { copyFileSync, existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { DataFolderInUse, discErrors } from '../messages/disc.ts';
import { type BackupFile, readBackup } from './backup.ts';
import { checkFormat, type Database, DISC, finishRestore, openDatabase, RESTORED_DISC } from './folder.ts';
import { checkFreeSpace } from './room.ts';
import type { Entry } from './walk.ts';

const UNFINISHED_DISC = 'disc.restoring';
const KEPT_FOLDER = 'before-restore';
const STEP_BYTES = 8 * 2 ** 20;

const remove = (path: string): void => rmSync(path, { recursive: true, force: true });

/** Takes LevelDB's lock, to keep other commands out. One that will not open keeps them out by itself. */
async function lockOld(folder: string): Promise<Database | undefined> {
  if (!existsSync(join(folder, DISC))) return undefined;
  return openDatabase(folder).catch((error) => (error instanceof DataFolderInUse ? Promise.reject(error) : undefined));
}

async function build(folder: string, steps: AsyncIterable<Entry[]>): Promise<void> {
  const database = await openDatabase(folder, UNFINISHED_DISC);
  try {
    await database.clear();
    for await (const entries of steps) {
      checkFreeSpace(folder, STEP_BYTES);
      const puts = entries.map(([key, value]) => ({ type: 'put' as const, key, value }));
      await database.batch(puts, { sync: true }).catch(() => Promise.reject(discErrors.writeFailed()));
    }
    await database.close();
    remove(join(folder, RESTORED_DISC));
    renameSync(join(folder, UNFINISHED_DISC), join(folder, RESTORED_DISC));
  } catch (error) {
    await database.close();
    remove(join(folder, UNFINISHED_DISC));
    throw error;
  }
}

function setAside(folder: string): string | undefined {
  if (!existsSync(join(folder, DISC))) return undefined;
  const kept = join(folder, KEPT_FOLDER);
  remove(kept);
  mkdirSync(kept, { mode: 0o700 });
  copyFileSync(join(folder, 'FORMAT'), join(kept, 'FORMAT'));
  renameSync(join(folder, DISC), join(kept, DISC));
  return kept;
}

/** Gives the data folder in which it kept the system that was there, if there was one. */
export async function restoreBackup(folder: string, file: BackupFile): Promise<string | undefined> {
  const steps = await readBackup(file);
  checkFormat(folder);
  const old = await lockOld(folder);
  await build(folder, steps).finally(() => old?.close());
  const kept = setAside(folder);
  finishRestore(folder);
  return kept;
}
