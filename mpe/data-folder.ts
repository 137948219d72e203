// What the owner of a data folder does with it as a whole. The formats are the store's business.
import type { BackupFile } from '../store/index.ts';
import { backUp, backupRows, DataFolderInUse, requireSystem, restoreBackup, WAYS_OUT } from '../store/index.ts';
import { isEmptySystem } from './empty-system.ts';
import type { Host } from './host/index.ts';

/** A backup on the owner's machine. */
export type SystemBackup = BackupFile;

/** What to tell the owner of a damaged data folder. */
export const REPAIR_ADVICE = WAYS_OUT;

/** Whether a folder was refused only because another process has it. */
export const isFolderInUse = (error: unknown): boolean => error instanceof DataFolderInUse;

/** Throws unless the folder holds a system, and sets none up. */
export const requireDataFolder = (folder: string): void => requireSystem(folder);

/** The bytes of a backup of the system as it stands. */
export async function* backUpSystem({ disc }: Host, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  for await (const piece of backUp(disc)) {
    signal.throwIfAborted();
    yield piece;
  }
}

/** Whether backing up would put a system that holds nothing in the place of a file that may hold something. */
export async function wouldLoseBackup({ disc }: Host, open: () => Promise<SystemBackup>): Promise<boolean> {
  return (
    isEmptySystem(disc) &&
    !(await open()
      .then(backupRows)
      .then(isEmptySystem, () => false))
  );
}

/** Returns where the system that the folder held has been kept, if it held one. */
export const restoreSystem = (folder: string, file: SystemBackup): Promise<string | undefined> =>
  restoreBackup(folder, file);
