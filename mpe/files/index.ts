export { manages, mayAccess, maySave, SPOOL_ACCOUNT, userName } from './access.ts';
export { addFileCopy, copyAccountFiles, type FileCopy } from './copies.ts';
export { blockingFactor, codeName, fileOptions, recordLimit, recordSize, typeLetters } from './describe.ts';
export { type Equation, overridden, type Target } from './equations.ts';
export { type DiscFile, type Domain, FileSystem, type FileUser, hashLockword, OLDPASS } from './file-system.ts';
export { collectFaults, type Inspection } from './inspection.ts';
export type { FileAttributes, FileLabel, KsamKey } from './label.ts';
export {
  attributesOf,
  DEFAULT_ATTRIBUTES,
  FILE_CODES,
  LABELS,
  MAX_RECORD_BYTES,
  NUMBERED_RECORD_BYTES,
  SEQUENCE_COLUMNS,
  textAttributes,
} from './label.ts';
export { fileLocks } from './locks.ts';
export { fileErrors, IN_USE } from './messages.ts';
export type { FileName, FileReference } from './names.ts';
export { exactWildcard, fullName, hasWildcards, isName, isPath, nameAtPath, parseFileName, wildcard } from './names.ts';
export type { Output } from './output.ts';
export { type AreaHolder, heldRecords, isNumbered } from './reading.ts';
export { type BlockReader, FileCursor, LENGTH_BYTES, recordText, withoutFirst } from './records.ts';
export { FileWriter, RecordWriter, recordsIn } from './writer.ts';
