import { HostError } from '../base/index.ts';

/** Another process or thread holds the data folder. */
export class DataFolderInUse extends HostError {
  constructor(folder: string) {
    super(`The data folder ${folder} is in use by another hp3000 command.`);
  }
}

/** The system's errors by their codes. LevelDB gives them only in the system's words. */
const REASONS = [
  ['EACCES', 'Permission denied', 'permission denied'],
  ['EPERM', 'Operation not permitted', 'permission denied'],
  ['EROFS', 'Read-only file system', 'the file system is read-only'],
  ['ENOSPC', 'No space left', 'the disc is full'],
  ['EIO', 'Input/output error', 'the disc reports an input/output error'],
  ['ENOENT', undefined, 'it cannot be created'],
  ['ENOTDIR', undefined, 'part of the path is a file'],
  ['EEXIST', undefined, 'it is a file'],
] as const;

function reasonFor({ code, message }: NodeJS.ErrnoException): string {
  return REASONS.find(([name, words]) => name === code || (words && message.includes(words)))?.[2] ?? message;
}

export const WAYS_OUT =
  '"hp3000 check --salvage NEW" copies what is intact to the folder NEW, and "hp3000 restore FILE" puts a backup in its place.';

export const discErrors = {
  damaged: (folder: string, faults: readonly string[]) =>
    new HostError(
      [
        `The data folder ${folder} is damaged, and was left untouched.`,
        ...faults.map((fault) => `  ${fault}`),
        WAYS_OUT,
      ].join('\n'),
    ),
  corrupt: (fault: string) => new HostError(`THE DISC IS DAMAGED: ${fault}. The operator must run "hp3000 check".`),
  noSystem: (folder: string) => new HostError(`There is no system in the data folder ${folder}. Nothing was changed.`),
  nothingToSalvage: (folder: string) =>
    new HostError(
      `Nothing can be salvaged from ${folder}, since disc/ is missing. "hp3000 restore FILE" puts a backup in its place.`,
    ),
  notMigrated: (folder: string, version: number, cause: Error) =>
    new HostError(
      `The data folder ${folder} could not be brought to format ${version}, which takes room for a second copy of it. ` +
        `Its data is as it was.\n${cause.message}`,
    ),
  unusableFolder: (folder: string, cause: Error) =>
    new HostError(
      `Cannot use the data folder ${folder}: ${reasonFor(cause)}. Choose another with --data or HP3000_DATA.`,
    ),
  newerFormat: (folder: string, found: number, known: number) =>
    new HostError(
      `The data folder ${folder} has format ${found}, its FORMAT file says, and this version reads formats up to ${known}. ` +
        'It was left untouched; upgrade hp3000-lab to open it.',
    ),
  full: () => new HostError("OUT OF DISC SPACE: the host's disc is nearly full, so nothing was changed."),
  completelyFull: () =>
    new HostError("OUT OF DISC SPACE: the host's disc is full, so nothing was changed. The operator must make room."),
  writeFailed: (cause: Error) =>
    new HostError(
      `DISC WRITE FAILED, so nothing was changed: ${reasonFor(cause)}. ` +
        'The operator must see to that, and restart the host if this goes on.',
    ),
  closed: () => new HostError('The host is shutting down, so nothing was changed.'),
  busy: () => new HostError('The file is being changed by another job or session. Try again when it has finished.'),
  areaGone: () => new HostError('The file was purged or replaced while it was in use.'),
};

export const backupErrors = {
  notBackup: (file: string) => new HostError(`${file} is not a backup of hp3000-lab. Nothing was changed.`),
  damaged: (file: string) => new HostError(`The backup ${file} is damaged or cut short. Nothing was changed.`),
  newer: (file: string, found: number, known: number) =>
    new HostError(
      `The backup ${file} has format ${found}, and this version reads formats up to ${known}. Nothing was changed.`,
    ),
};

/** What can be wrong with one of the data folder's own files. Each follows the file's name. */
export const fileFaults = {
  missing: 'is missing',
  missingOr: (other: string, fault: string) => `is missing, or else ${other} ${fault}`,
  cutShort: 'is cut short',
  wrongLength: (found: number, expected: number) =>
    `is ${found < expected ? 'cut short' : 'altered'}: it has ${found} bytes, and ${expected} were written`,
  garbled: 'is altered or cut short',
  garbledAt: (byte: number) => `is altered: the record at byte ${byte} fails its checksum`,
  unreadable: (code: string) => `cannot be read (${code})`,
};

/** What `hp3000 check` can find in the block store. */
export const storeFaults = {
  noArea: (row: string) => `${row}: its records are missing`,
  unusedArea: (area: number) => `area ${area}: it belongs to no file`,
  wrongSize: (row: string, expected: number, found: number) =>
    `${row}: it should hold ${expected} bytes, and holds ${found}`,
  wrongSum: (row: string) => `${row}: its blocks are not those that were written`,
  strayBlocks: (extent: number) => `extent ${extent}: its blocks belong to no area`,
};
