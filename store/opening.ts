// From a path to an open LevelDB in the present format: set up if it is new, refused if it is damaged, migrated if it is old.
import { join } from 'node:path';
import { buildDisc, type Steps } from './build.ts';
import { type Database, openDatabase } from './database.ts';
import {
  DISC,
  FORMAT_VERSION,
  finishSwitch,
  holdsSystem,
  layoutOf,
  NEW_DISC,
  RESTORED_DISC,
  remove,
  stampVersion,
} from './folder.ts';
import { inspect } from './inspect.ts';
import { DataFolderInUse, discErrors } from './messages.ts';
import { storedEntries } from './walk.ts';

/** Until the last step, the folder is still what it was, to earlier releases too. */
async function stageNew(folder: string, steps: Steps): Promise<void> {
  const nameIt = await buildDisc(folder, steps);
  remove(join(folder, RESTORED_DISC));
  nameIt(NEW_DISC);
  stampVersion(folder);
}

/** Gives a folder that holds no system these entries. */
export async function setUpFolder(folder: string, steps: Steps): Promise<void> {
  await stageNew(folder, steps);
  finishSwitch(folder);
}

/** Format 1 has the same keys and values, without checksums. Its LevelDB stays open meanwhile, to keep its release out. */
async function migrate(folder: string): Promise<void> {
  const old = await openDatabase(folder);
  try {
    await stageNew(folder, storedEntries(old, {}));
  } catch (error) {
    throw error instanceof DataFolderInUse ? error : discErrors.notMigrated(folder, FORMAT_VERSION, error as Error);
  } finally {
    await old.close();
  }
  finishSwitch(folder);
}

/** The caller has claimed the folder. Nothing in it is changed before it has passed inspection. */
export async function openFolder(folder: string): Promise<Database> {
  if (!holdsSystem(folder)) await setUpFolder(folder, []);
  const { version, disc, faults } = layoutOf(folder);
  if (faults.length > 0) throw discErrors.damaged(folder, faults);
  const scope = { witnessed: version !== 1, logs: true, thorough: version === 1 };
  const inspection = await inspect(join(folder, disc), scope);
  if (inspection.faults.length > 0) throw discErrors.damaged(folder, inspection.faults);
  if (version !== 1) inspection.remember();
  if (disc !== DISC) finishSwitch(folder);
  if (version === 1) await migrate(folder);
  return openDatabase(folder);
}
