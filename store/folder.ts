// The data folder: its format version, which LevelDB in it counts, and how a new one takes the place of the old.
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { discErrors, fileFaults } from './messages.ts';
import { WITNESS } from './witness.ts';

export const FORMAT_VERSION = 2;
/** The version stands in a file of its own, because merely opening a LevelDB rewrites some of it. */
export const FORMAT = 'FORMAT';

/** The LevelDB in use. */
export const DISC = 'disc';
/** A finished LevelDB that is to take its place: the first of a new folder or a migrated one, or a restored one. */
export const NEW_DISC = 'disc.new';
export const RESTORED_DISC = 'disc.restored';
/** The data folder as it was before the last restore. */
export const KEPT_FOLDER = 'before-restore';

export const remove = (path: string): void => rmSync(path, { recursive: true, force: true });

/** Does work on the folder's own files, and words the system's errors for the operator. */
export async function usingFolder<Result>(folder: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw (error as NodeJS.ErrnoException).syscall ? discErrors.unusableFolder(folder, error as Error) : error;
  }
}

/** One level at a time: Node's own recursive mkdir never returns where the parent refuses with ENOENT, as /proc does. */
export function makeFolder(folder: string): void {
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return;
  if (!existsSync(join(folder, '..'))) makeFolder(join(folder, '..'));
  try {
    mkdirSync(folder, { mode: 0o700 });
  } catch (error) {
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw error;
  }
}

/** Renames, and makes that last before the next step, on the systems that can sync a folder. */
export function move(from: string, to: string): void {
  renameSync(from, to);
  const descriptor = openSync(join(to, '..'), 'r');
  try {
    fsyncSync(descriptor);
  } catch {}
  closeSync(descriptor);
}

/** Whether this entry of a data folder is one in which the system is stored. */
export const isOwnName = (name: string): boolean => [FORMAT, DISC, NEW_DISC, RESTORED_DISC].includes(name);

/** Whether a system has been set up there, be it sound or not. */
export function holdsSystem(folder: string): boolean {
  return [FORMAT, DISC].some((name) => existsSync(join(folder, name)));
}

export function requireSystem(folder: string): void {
  if (!holdsSystem(folder)) throw discErrors.noSystem(folder);
}

/** Undefined if FORMAT is missing or makes no sense. Throws if it is newer than this version. */
function versionOf(folder: string): number | undefined {
  const file = join(folder, FORMAT);
  const version = existsSync(file) ? Number(/^hp3000-lab (\d+)\s*$/.exec(readFileSync(file, 'utf8'))?.[1]) : 0;
  if (version > FORMAT_VERSION) throw discErrors.newerFormat(folder, version, FORMAT_VERSION);
  return version || undefined;
}

export interface Layout {
  readonly version: number | undefined;
  /** The LevelDB that counts. */
  readonly disc: string;
  /** What is wrong with FORMAT, or that there is no LevelDB. */
  readonly faults: readonly string[];
}

/** A LevelDB that waits beside the old one counts from the moment that FORMAT gives the present version. */
export function layoutOf(folder: string): Layout {
  const has = (...names: string[]): boolean => existsSync(join(folder, ...names));
  const version = versionOf(folder);
  const disc = (version === FORMAT_VERSION ? [RESTORED_DISC, NEW_DISC, DISC] : [DISC, RESTORED_DISC]).find((name) =>
    has(name),
  );
  const faults = disc ? [] : [`${DISC}/ ${fileFaults.missing}`];
  if (!has(FORMAT)) faults.push(`${FORMAT} ${fileFaults.missing}`);
  else if (!version || (version === 1 && disc && has(disc, WITNESS))) faults.push(`${FORMAT} ${fileFaults.garbled}`);
  return { version, disc: disc ?? DISC, faults };
}

export function stampVersion(folder: string): void {
  const file = join(folder, FORMAT);
  writeFileSync(`${file}.new`, `hp3000-lab ${FORMAT_VERSION}\n`, { flush: true });
  move(`${file}.new`, file);
}

/** Puts the LevelDB that counts in its place. If a kill interrupts this, the next start does the rest. */
export function finishSwitch(folder: string): void {
  const { disc } = layoutOf(folder);
  if (disc === DISC) return;
  if (disc === RESTORED_DISC && existsSync(join(folder, DISC))) {
    makeFolder(join(folder, KEPT_FOLDER));
    move(join(folder, DISC), join(folder, KEPT_FOLDER, DISC));
  }
  remove(join(folder, DISC));
  move(join(folder, disc), join(folder, DISC));
}
