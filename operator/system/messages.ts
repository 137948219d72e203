// What the hp3000 command says to the operator.
import { counted, HostError, own } from '../../base/index.ts';
import { REPAIR_ADVICE } from '../../mpe/index.ts';

const REASONS = new Map([
  ['EACCES', 'permission denied'],
  ['EPERM', 'permission denied'],
  ['EROFS', 'the file system is read-only'],
  ['ENOSPC', 'the disc is full'],
  ['ENOENT', 'no such file or folder'],
  ['ENOTDIR', 'part of the path is a file'],
  ['EISDIR', 'it is a folder'],
  ['EEXIST', 'a file is in the way'],
]);

export const indented = (message: string): string => message.replace(/^/gm, '  ');

/** The command line itself is wrong: exit status 2. */
export class UsageError extends HostError {}

export const operatorErrors = {
  localFile: (action: string, path: string, { code = '', message }: NodeJS.ErrnoException) =>
    own(`Cannot ${action} ${path}: ${REASONS.get(code) ?? message}.`),
  badManagerPassword: () =>
    new UsageError('HP3000_MANAGER_PASSWORD must be an MPE password: 1 to 8 letters or digits, a letter first.'),
  served: (folder: string, what: string) => own(`A server is running on the data folder ${folder}, so ${what}.`),
  ownFile: (folder: string, file: string) => own(`${file} is part of the data folder ${folder}. Name another file.`),
  nothingToBackUp: (folder: string, file: string) =>
    own(`Nothing has been stored in the data folder ${folder} since it was set up, so ${file} was left as it is.`),
  notBackedUp: (folder: string, faults: readonly string[]) =>
    own(
      [`The data folder ${folder} is damaged, so no backup was made.`, ...faults.map(indented), REPAIR_ADVICE].join(
        '\n',
      ),
    ),
  badSalvageFolder: (folder: string) =>
    own(`Cannot salvage into ${folder}: name a new or empty folder that lies outside the data folder.`),
  otherVersion: (server: string, ours: string) =>
    own(`The running server is version ${server} and this command is ${ours}. Restart the server.`),
  noPlaceForSocket: (path: string, limit: number) =>
    own(
      `The socket ${path} would be longer than ${limit} bytes, and no temporary folder can take it. ` +
        'Set TMPDIR to a folder with a short path, or move the data folder.',
    ),
  serverGone: () => own('The server stopped before the command had finished.'),
  exists: (name: string) => own(`${name} already exists. Add --replace to overwrite it.`),
  importNeedsName: () => new UsageError('Standard input has no name for the new file. Give one with --as.'),
  badValue: (option: string, cause: string) => new UsageError(`${option}: ${cause}`),
  unknownEncoding: (name: string) =>
    new UsageError(
      `--encoding: ${name} is not known. Some that are: utf-8, windows-1250, cp850, macintosh, hp-roman8.`,
    ),
  headingsSkipped: (row: number) => new UsageError(`--header-row and --skip-row both name row ${row}.`),
  binaryNeedsRec: () => new UsageError('--binary needs --rec BYTES, the length of each record.'),
  whichStudents: (ways: string) => new UsageError(`Say who the students are, in one way: ${ways}.`),
  unconfirmed: (doing: string, name: string) =>
    new UsageError(`${doing} ${name} ends its sessions and erases its files and progress. Add --yes to do it.`),
  interrupted: () => own('Interrupted.'),
};

export const operatorNotes = {
  waiting: (folder: string) => `Waiting for another hp3000 command to finish with ${folder} ...`,
  managerPassword: (password: string) =>
    `New system. The password of MANAGER.SYS is ${password}. It is shown only this once; "hp3000 password" sets another.`,
  rowsRead: (rows: number) => `${rows} rows read`,
  loaded: (title: string, rows: number) => `${counted(rows, 'row')} added to ${title}.`,
  stored: (name: string, records: number, bytes: number) => `${name}: ${counted(records, 'record')} of ${bytes} bytes`,
  checked: (files: number, databases: number, faults: number) =>
    `Checked ${counted(files, 'file')} and ${counted(databases, 'database')}: ${faults === 0 ? 'no faults' : counted(faults, 'fault')}.`,
  salvaged: (files: number, folder: string, whole: boolean) =>
    `Copied ${counted(files, 'file')} to the data folder ${folder}. ${whole ? 'Nothing was lost.' : 'All that is not listed above is intact.'}`,
  backedUp: (folder: string, file: string) => `${folder} is backed up in ${file}.`,
  restored: (folder: string, kept: string | undefined) =>
    `Restored into ${folder}.${kept ? ` What was there is now the data folder ${kept}.` : ''}`,
  fault: (error: unknown) =>
    `hp3000 met a fault of its own: ${error instanceof Error ? error.message : error}. HP3000_DEBUG=1 shows where.`,
};
