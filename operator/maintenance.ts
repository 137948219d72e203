// hp3000 check, backup and restore: the whole system, for whoever owns the data folder.
import { stat } from 'node:fs/promises';
import { checkSystem } from '../mpe/check.ts';
import { isEmptySystem } from '../mpe/empty-system.ts';
import { type BackupFile, backUp, backupRows } from '../store/backup.ts';
import { requireSystem } from '../store/folder.ts';
import { WAYS_OUT } from '../store/messages.ts';
import { restoreBackup } from '../store/restore.ts';
import { type Caller, deliver, type Operation } from './caller.ts';
import { LocalCaller } from './local-caller.ts';
import { operatorErrors, operatorNotes } from './messages.ts';
import { dataFolder, takeTurn } from './system.ts';

/** A backup holds everybody's files. */
const OWNER_ONLY = 0o600;

export interface BackupRequest {
  readonly file: string;
  /** There is a file of that name, with something in it. */
  readonly replaces: boolean;
}

async function backupFile(caller: Caller, name: string): Promise<BackupFile> {
  return { name, size: await caller.size(name), read: (position, length) => caller.read(name, position, length) };
}

/** A mistyped or unmounted data folder would be set up anew, pass its check, and be backed up over a real system. */
export function refuseEmptyFolder(options: { readonly data?: string }): void {
  requireSystem(dataFolder(options.data));
}

export const check: Operation<object> = async ({ host, caller, signal }) => {
  const { files, databases, faults } = await checkSystem(host, signal);
  await caller.print([...faults, operatorNotes.checked(files, databases, faults.length), ''].join('\n'));
  if (faults.length > 0) await caller.note(WAYS_OUT);
  return faults.length === 0;
};

export async function backupRequest(file: string): Promise<BackupRequest> {
  const stats = file === '-' ? undefined : await stat(file).catch(() => undefined);
  return { file, replaces: stats?.isFile() === true && stats.size > 0 };
}

export const backup: Operation<BackupRequest> = async ({ host, caller, signal }, { file, replaces }) => {
  const { faults } = await checkSystem(host, signal);
  if (faults.length > 0) throw operatorErrors.notBackedUp(host.disc.folder, faults);
  if (replaces && isEmptySystem(host.disc)) {
    const losesNothing = await backupFile(caller, file)
      .then(backupRows)
      .then(isEmptySystem, () => false);
    if (!losesNothing) throw operatorErrors.nothingToBackUp(host.disc.folder, file);
  }
  async function* pieces(): AsyncGenerator<Uint8Array> {
    for await (const piece of backUp(host.disc)) {
      signal.throwIfAborted();
      yield piece;
    }
  }
  await deliver(caller, file, pieces(), OWNER_ONLY);
  if (file !== '-') await caller.note(operatorNotes.backedUp(host.disc.folder, file));
  return true;
};

/** The system that it replaces may be past opening. */
export async function restore(name: string, options: { readonly data?: string }): Promise<void> {
  const folder = dataFolder(options.data);
  const file = await backupFile(new LocalCaller(), name);
  const outcome = await takeTurn(folder, async () => ({ kept: await restoreBackup(folder, file) }), console.error);
  if ('kept' in outcome) return console.error(operatorNotes.restored(folder, outcome.kept));
  outcome.close();
  throw operatorErrors.served(folder, 'it cannot be restored. Stop the server first');
}
