// hp3000 restore: makes the data folder hold a backup.
import { restoreSystem } from '../mpe/index.ts';
import { backupFile } from './operations/index.ts';
import { dataFolder, LocalCaller, operatorNotes, takeAlone } from './system/index.ts';

/** The system that it replaces may be past opening. */
export async function restore(name: string, options: { readonly data?: string }): Promise<void> {
  const folder = dataFolder(options.data);
  const file = await backupFile(new LocalCaller(), name);
  const kept = await takeAlone(
    folder,
    () => restoreSystem(folder, file),
    'it cannot be restored. Stop the server first',
  );
  console.error(operatorNotes.restored(folder, kept));
}
