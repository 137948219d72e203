// Opens the whole system, MPE with BRW and the tutorial, on a data folder.

import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import envPaths from 'env-paths';
import type { Host, HostOptions } from '../../mpe/index.ts';
import {
  generatePassword,
  isFolderInUse,
  isName,
  isSystemEntry,
  markEmptySystem,
  requireDataFolder,
  startHost,
} from '../../mpe/index.ts';
import { Channel } from './channel.ts';
import { connectToServer } from './control.ts';
import { EXTENSIONS } from './extensions.ts';
import { operatorErrors, operatorNotes } from './messages.ts';

const RETRY_MS = 40;
const PATIENCE_MS = 3000;

export interface SystemOptions extends Omit<HostOptions, 'data' | 'extensions' | 'managerPassword'> {
  /** Absent: HP3000_DATA, or else the user's data folder. */
  readonly data?: string;
  /** For a new system. Absent: HP3000_MANAGER_PASSWORD, or else a generated one, which goes to `note`. */
  readonly managerPassword?: string;
  /** Takes what the operator should be told. */
  note(line: string): void;
}

export function dataFolder(given: string | undefined): string {
  return resolve(given || process.env.HP3000_DATA || envPaths('hp3000-lab', { suffix: '' }).data);
}

/** A mistyped or unmounted data folder would be set up anew, pass its check, and be backed up over a real system. */
export function refuseEmptyFolder(options: { readonly data?: string }): void {
  requireDataFolder(dataFolder(options.data));
}

/** The path without its links, even if its last parts do not exist yet. */
export const realPath = (path: string): string =>
  existsSync(path) ? realpathSync(path) : join(realPath(dirname(path)), basename(path));

/** Keeps a command from writing over one of the files that hold the system. */
export function refuseOwnFile(file: string, options: { readonly data?: string }): void {
  const folder = dataFolder(options.data);
  const [first = ''] = relative(realPath(folder), realPath(resolve(file))).split(sep);
  if (isSystemEntry(first)) throw operatorErrors.ownFile(folder, file);
}

/** The password that the operator has chosen for MANAGER.SYS, if any. */
export function chosenPassword(given = process.env.HP3000_MANAGER_PASSWORD): string | undefined {
  if (given && !isName(given)) throw operatorErrors.badManagerPassword();
  return given || undefined;
}

function firstPassword({ managerPassword, note }: SystemOptions): string {
  const given = chosenPassword(managerPassword);
  const password = given ?? generatePassword();
  if (!given) note(operatorNotes.managerPassword(password));
  return password;
}

/** Sets the folder up on first use. Throws DataFolderInUse if another process has it. */
export async function openHost(options: SystemOptions): Promise<Host> {
  let isNew = false;
  const host = await startHost({
    ...options,
    data: dataFolder(options.data),
    extensions: EXTENSIONS,
    managerPassword: () => {
      isNew = true;
      return firstPassword(options);
    },
  });
  try {
    if (isNew) await markEmptySystem(host);
    return host;
  } catch (error) {
    await host.close();
    throw error;
  }
}

/** Gets a line to the server that holds the folder, or else what `take` makes of it once no other command has it. */
async function takeTurn<Taken>(
  folder: string,
  take: () => Promise<Taken>,
  note: (line: string) => void,
  signal?: AbortSignal,
): Promise<Taken | Channel> {
  for (let waited = 0; ; waited += RETRY_MS) {
    const server = await connectToServer(folder);
    if (server) return server;
    try {
      return await take();
    } catch (error) {
      if (!isFolderInUse(error)) throw error;
    }
    if (waited === PATIENCE_MS) note(operatorNotes.waiting(folder));
    await setTimeout(RETRY_MS);
    signal?.throwIfAborted();
  }
}

/** The system itself, or a line to the server that holds it. */
export function reachSystem(options: SystemOptions, signal?: AbortSignal): Promise<Host | Channel> {
  return takeTurn(dataFolder(options.data), () => openHost(options), options.note, signal);
}

/** What `take` makes of a folder that no server may hold. `otherwise` ends the message that one does. */
export async function takeAlone<Taken>(
  folder: string,
  take: () => Promise<Taken>,
  otherwise: string,
  note: (line: string) => void = console.error,
): Promise<Taken> {
  const taken = await takeTurn(folder, take, note);
  if (!(taken instanceof Channel)) return taken;
  taken.close();
  throw operatorErrors.served(folder, otherwise);
}
