import { HostError } from './error.ts';

/** Another process holds the data folder. */
export class DataFolderInUse extends HostError {
  constructor(folder: string) {
    super(`The data folder ${folder} is in use by another hp3000 command.`);
  }
}

export const discErrors = {
  unusableFolder: (folder: string, reason: string) =>
    new HostError(`Cannot use the data folder ${folder}: ${reason}. Choose another with --data or HP3000_DATA.`),
  newerFormat: (folder: string, found: number, known: number) =>
    new HostError(
      `The data folder ${folder} has format ${found}, and this version reads formats up to ${known}. ` +
        'It was left untouched; upgrade hp3000-lab to open it.',
    ),
  full: () => new HostError("OUT OF DISC SPACE: the host's disc is nearly full, so nothing was changed."),
  brimFull: () =>
    new HostError("OUT OF DISC SPACE: the host's disc is full, so nothing was changed. The operator must make room."),
  writeFailed: () =>
    new HostError(
      'DISC WRITE FAILED, so nothing was changed. The operator must make room, and restart the host if this goes on.',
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

/** What `hp3000 check` can find in the block store and in plain files. */
export const storeFaults = {
  noArea: (row: string) => `${row}: its records are missing`,
  unusedArea: (area: number) => `area ${area}: it belongs to no file`,
  wrongSize: (row: string, expected: number, found: number) =>
    `${row}: it should hold ${expected} bytes, and holds ${found}`,
  strayBlocks: (extent: number) => `extent ${extent}: its blocks belong to no area`,
  noGroup: (file: string) => `${file}: its group does not exist`,
  badRecord: (file: string, record: number) => `${file}: record ${record} has an impossible length`,
  unreadable: (what: string, error: unknown) =>
    `${what} cannot be read to the end: ${error instanceof Error ? error.message : error}`,
};
