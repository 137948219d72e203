// Opening LevelDB, and reading single values from it.
import { join } from 'node:path';
import { Level } from 'level';
import { checkedValue } from './checksum.ts';
import { DISC } from './folder.ts';
import { DataFolderInUse, discErrors } from './messages.ts';

export type Database = Level<Buffer, Buffer>;
export type LevelSnapshot = ReturnType<Database['snapshot']>;

/** Threads of one process share the database; a second process is refused. */
export async function openDatabase(folder: string, name = DISC, createIfMissing = false): Promise<Database> {
  const database: Database = new Level(join(folder, name), {
    createIfMissing,
    keyEncoding: 'buffer',
    valueEncoding: 'buffer',
    multithreading: true,
    writeBufferSize: 8 * 2 ** 20,
    // LevelDB maps each open table of 2 MB into memory, so this bounds what a scan of a large set makes resident.
    maxOpenFiles: 150,
  });
  try {
    await database.open();
    return database;
  } catch (error) {
    const cause = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
    throw cause.code === 'LEVEL_LOCKED' ? new DataFolderInUse(folder) : discErrors.unusableFolder(folder, cause);
  }
}

/** Throws the error of a read, as a message for the user if LevelDB has met damage. */
export function failRead(error: unknown): never {
  const { code, message } = error as NodeJS.ErrnoException;
  throw code === 'LEVEL_CORRUPTION' || code === 'LEVEL_IO_ERROR' ? discErrors.corrupt(message) : error;
}

/** The value without its checksum. Throws if it is damaged. */
export function readValue(database: Database, key: Buffer, options?: { snapshot: LevelSnapshot }): Buffer | undefined {
  try {
    const stored = options ? database.getSync(key, options) : database.getSync(key);
    return stored && checkedValue(key, stored);
  } catch (error) {
    return failRead(error);
  }
}
