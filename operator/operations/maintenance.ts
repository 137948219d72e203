// hp3000 check and backup: the whole system, for whoever owns the data folder.
import { checkSystem } from '../../mpe/check.ts';
import { isEmptySystem } from '../../mpe/empty-system.ts';
import { type BackupFile, backUp, backupRows } from '../../store/backup.ts';
import { WAYS_OUT } from '../../store/messages.ts';
import { type Caller, deliver, type Operation } from '../system/caller.ts';
import { operatorErrors, operatorNotes } from '../system/messages.ts';

/** A backup holds everybody's files. */
const OWNER_ONLY = 0o600;

export interface BackupRequest {
  readonly file: string;
  /** There is a file of that name, with something in it. */
  readonly replaces: boolean;
}

export async function backupFile(caller: Caller, name: string): Promise<BackupFile> {
  return { name, size: await caller.size(name), read: (position, length) => caller.read(name, position, length) };
}

export const check: Operation<object> = async ({ host, caller, signal }) => {
  const { files, databases, faults } = await checkSystem(host, signal);
  await caller.print([...faults, operatorNotes.checked(files, databases, faults.length), ''].join('\n'));
  if (faults.length > 0) await caller.note(WAYS_OUT);
  return faults.length === 0;
};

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
};
