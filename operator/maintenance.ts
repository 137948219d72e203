// hp3000 check, backup and restore: the whole system, for whoever owns the data folder.
import { existsSync, statSync } from 'node:fs';
import { backUp, checkSystem, holdsSystem, restoreBackup } from '../mpe/index.ts';
import { deliver, type Operation } from './caller.ts';
import { LocalCaller } from './local-caller.ts';
import { operatorErrors, operatorNotes } from './messages.ts';
import { dataFolder, takeTurn } from './system.ts';

/** A backup holds everybody's files. */
const OWNER_ONLY = 0o600;

export const check: Operation<object> = async ({ host, caller, signal }) => {
  const { files, databases, faults } = await checkSystem(host, signal);
  await caller.print([...faults, operatorNotes.checked(files, databases, faults.length), ''].join('\n'));
  return faults.length === 0;
};

export const backup: Operation<{ readonly file: string }> = async ({ host, caller, signal }, { file }) => {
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

/** A mistyped or unmounted data folder would be set up anew, and its backup would take the place of a real one. */
export function guardEarlierBackup(file: string, options: { readonly data?: string }): void {
  const folder = dataFolder(options.data);
  if (file !== '-' && existsSync(file) && statSync(file).size > 0 && !holdsSystem(folder))
    throw operatorErrors.nothingToBackUp(folder, file);
}

/** It never opens the system that it replaces, which may be past opening. */
export async function restore(name: string, options: { readonly data?: string }): Promise<void> {
  const caller = new LocalCaller();
  const folder = dataFolder(options.data);
  const size = await caller.size(name);
  const file = { name, size, read: (position: number, length: number) => caller.read(name, position, length) };
  const outcome = await takeTurn(folder, async () => ({ kept: await restoreBackup(folder, file) }), console.error);
  if ('kept' in outcome) return console.error(operatorNotes.restored(folder, outcome.kept));
  outcome.close();
  throw operatorErrors.served(folder, 'it cannot be restored. Stop the server first');
}
