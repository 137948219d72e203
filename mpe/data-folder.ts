// What the owner of a data folder does with it as a whole. The formats are the store's business.

import { createHash } from 'node:crypto';
import type { BackupFile, Table } from '../store/index.ts';
import {
  AREAS,
  backUp,
  backupRows,
  DataFolderInUse,
  isOwnName,
  requireSystem,
  restoreBackup,
  table,
  WAYS_OUT,
} from '../store/index.ts';
import { GROUPS, USERS } from './accounts/index.ts';
import { LABELS } from './files/index.ts';
import type { Host } from './host/index.ts';

/** A backup on the owner's machine. */
export type SystemBackup = BackupFile;

/** What to tell the owner of a damaged data folder. */
export const REPAIR_ADVICE = WAYS_OUT;

/** Whether a folder was refused only because another process has it. */
export const isFolderInUse = (error: unknown): boolean => error instanceof DataFolderInUse;

/** Throws unless the folder holds a system, and sets none up. */
export const requireDataFolder = requireSystem;

/** The bytes of a backup of the system as it stands. */
export async function* backUpSystem({ disc }: Host, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  for await (const piece of backUp(disc)) {
    signal.throwIfAborted();
    yield piece;
  }
}

/** The row `digest` sums up the system as it was first set up. */
const SETUP = table<string>('setup');

/** A disc, or the rows of a backup. */
interface Rows {
  rows<Row>(table: Table<Row>): ReadonlyMap<string, Row>;
}

function digestOf(system: Rows): string {
  const names = [LABELS, GROUPS, USERS].map(({ name }) => [...system.rows({ name }).keys()].sort());
  const contents = [...system.rows(AREAS)].filter(([, area]) => !area.temporary).map(([id, { sum }]) => `${id} ${sum}`);
  return createHash('sha256')
    .update(JSON.stringify([names, contents.sort()]))
    .digest('base64');
}

export function markEmptySystem({ disc }: Host): Promise<void> {
  return disc.change((change) => change.put(SETUP, 'digest', digestOf(disc)));
}

/** Whether nobody has stored anything in it, as in a system that a command has set up in a mistyped folder. */
const isEmptySystem = (system: Rows): boolean => system.rows(SETUP).get('digest') === digestOf(system);

/** Whether backing up would put a system that holds nothing in the place of a file that may hold something. */
export async function wouldLoseBackup({ disc }: Host, open: () => Promise<SystemBackup>): Promise<boolean> {
  if (!isEmptySystem(disc)) return false;
  const backup = open().then(backupRows);
  return !(await backup.then(isEmptySystem, () => false));
}

/** Returns where the system that the folder held has been kept, if it held one. */
export const restoreSystem = restoreBackup;

/** Whether the system is stored in this entry of a data folder. */
export const isSystemEntry = isOwnName;
