export type { Account, Identity } from './accounts/index.ts';
export {
  ACCOUNTS,
  addAccount,
  addGroup,
  findAccount,
  findGroup,
  findUser,
  generatePassword,
  groupNamesOf,
  hashPassword,
  SECTOR_BYTES,
  setPassword,
} from './accounts/index.ts';
export { checkSystem } from './check.ts';
export { runCommand } from './ci/index.ts';
export { purge } from './commands/index.ts';
export {
  backUpSystem,
  isFolderInUse,
  isSystemEntry,
  markEmptySystem,
  REPAIR_ADVICE,
  requireDataFolder,
  restoreSystem,
  type SystemBackup,
  wouldLoseBackup,
} from './data-folder.ts';
export type { DiscFile, FileAttributes, FileCopy, FileLabel, FileName, FileReference, Output } from './files/index.ts';
export {
  addFileCopy,
  copyAccountFiles,
  DEFAULT_ATTRIBUTES,
  FILE_CODES,
  FileSystem,
  fileLocks,
  fullName,
  isName,
  LENGTH_BYTES,
  parseFileName,
  recordsIn,
  textAttributes,
} from './files/index.ts';
export { formatTime, Host, type HostChange, hostPart, type Log, PRODUCT, packagePath } from './host/index.ts';
export type { FieldInfo, ReadableSet, SetInfo } from './image/index.ts';
export { dbopen, describeDatabase, Get, ImageError, openSetForReading } from './image/index.ts';
export type { ExportFormat, OutsideFile, Pieces, RecordSnapshot } from './io/index.ts';
export {
  DiscOutput,
  decodeText,
  EXPORT_FORMATS,
  encodingOf,
  exportFile,
  fileSource,
  importFile,
  inChunks,
  isEncoding,
  loadText,
  openDiscFile,
  openInput,
  openOutput,
  openRecordSnapshot,
  outsideBytes,
  plainFormatOf,
  readLines,
  readOutsideText,
  readRecords,
  snapshotFolder,
  writeLines,
} from './io/index.ts';
export type { AttachedTerminal, Job, ScriptOptions, ScriptResult } from './jobs/index.ts';
export {
  attachTerminal,
  authenticate,
  identify,
  jobTable,
  logonText,
  parseSchedule,
  runAs,
  runScript,
  streamJob,
  variableSetting,
} from './jobs/index.ts';
export { DuplicateKey } from './ksam/index.ts';
export type { Extension, HostLink, Logon, Process, Program } from './process/index.ts';
export {
  extensionsOf,
  extensionTable,
  hasManySessions,
  prepareWorker,
  purgeRows,
  runInWorker,
  serveTasks,
} from './process/index.ts';
export { salvageSystem } from './salvage.ts';
export type { Printable, SpoolFile } from './spool/index.ts';
export { DEFAULT_PRINT_SETTINGS, openSpoolFile, printoutName, readPages, spooler } from './spool/index.ts';
export { type HostOptions, startHost } from './start.ts';
export { defineSoftkey, isControl, type Line, type ReadResult, SHOW_LABELS, type Tty } from './tty/index.ts';
