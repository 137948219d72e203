// hp3000 check and backup: the whole system, for whoever owns the data folder.
import { backUpSystem, checkSystem, REPAIR_ADVICE, type SystemBackup, wouldLoseBackup } from '../../mpe/index.ts';
import { type Caller, deliver, type Operation, operatorErrors, operatorNotes } from '../system/index.ts';

/** A backup holds everybody's files. */
const OWNER_ONLY = 0o600;

export interface BackupRequest {
  readonly file: string;
  /** There is a file of that name, with something in it. */
  readonly replaces: boolean;
}

export async function backupFile(caller: Caller, name: string): Promise<SystemBackup> {
  return { name, size: await caller.size(name), read: (position, length) => caller.read(name, position, length) };
}

export const check: Operation<object> = async ({ host, caller, signal }) => {
  const { files, databases, faults } = await checkSystem(host, signal);
  await caller.print([...faults, operatorNotes.checked(files, databases, faults.length), ''].join('\n'));
  if (faults.length > 0) await caller.note(REPAIR_ADVICE);
  return faults.length === 0;
};

export const backup: Operation<BackupRequest> = async ({ host, caller, signal }, { file, replaces }) => {
  const { faults } = await checkSystem(host, signal);
  if (faults.length > 0) throw operatorErrors.notBackedUp(host.folder, faults);
  if (replaces && (await wouldLoseBackup(host, () => backupFile(caller, file)))) {
    throw operatorErrors.nothingToBackUp(host.folder, file);
  }
  await deliver(caller, file, backUpSystem(host, signal), OWNER_ONLY);
  if (file !== '-') await caller.note(operatorNotes.backedUp(host.folder, file));
};
