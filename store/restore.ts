// Puts a backup in place of a data folder's LevelDB, which is kept as it is: it may be what broke.
import { copyFileSync, existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { type BackupFile, readBackup } from './backup.ts';
import { buildDisc } from './build.ts';
import { claimFolder } from './claim.ts';
import { type Database, openDatabase } from './database.ts';
import {
  DISC,
  FORMAT,
  finishSwitch,
  KEPT_FOLDER,
  layoutOf,
  makeFolder,
  NEW_DISC,
  RESTORED_DISC,
  remove,
  stampVersion,
  usingFolder,
} from './folder.ts';
import { inspect } from './inspect.ts';
import { DataFolderInUse } from './messages.ts';

/** Takes LevelDB's lock as well, which is all that the first release heeds. A damaged LevelDB is never opened. */
async function lockOld(folder: string): Promise<Database | undefined> {
  const { version, faults } = layoutOf(folder);
  const scope = { witnessed: version !== 1, logs: true, thorough: true };
  if (faults.length > 0 || (await inspect(join(folder, DISC), scope)).faults.length > 0) return undefined;
  return openDatabase(folder).catch((error) => (error instanceof DataFolderInUse ? Promise.reject(error) : undefined));
}

function prepareKept(folder: string): string | undefined {
  if (!existsSync(join(folder, DISC))) return undefined;
  const kept = join(folder, KEPT_FOLDER);
  remove(kept);
  makeFolder(kept);
  if (existsSync(join(folder, FORMAT))) copyFileSync(join(folder, FORMAT), join(kept, FORMAT));
  return kept;
}

/** Gives the data folder in which it kept the system that was there, if there was one. */
export async function restoreBackup(path: string, file: BackupFile): Promise<string | undefined> {
  const steps = await readBackup(file);
  return usingFolder(path, async () => {
    makeFolder(path);
    const folder = realpathSync(path);
    const release = await claimFolder(folder);
    try {
      finishSwitch(folder);
      const old = await lockOld(folder);
      const nameIt = await buildDisc(folder, steps).finally(() => old?.close());
      const kept = prepareKept(path);
      remove(join(folder, NEW_DISC));
      nameIt(RESTORED_DISC);
      stampVersion(folder);
      finishSwitch(folder);
      return kept;
    } finally {
      release();
    }
  });
}
