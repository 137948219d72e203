export { loadText, readLines, readRecords, readText } from './disc-input.ts';
export { DiscOutput, type Output, type WriteOptions, writeLines } from './disc-output.ts';
export { type DiscFile, type Domain, FileSystem } from './file-system.ts';
export { importFile } from './import.ts';
export {
  DEFAULT_ATTRIBUTES,
  FILE_CODES,
  type FileAttributes,
  type FileLabel,
  LABELS,
  textAttributes,
} from './label.ts';
export { type FileName, type FileReference, fullName, isName, parseFileName } from './names.ts';
export { CHRONOLOGICAL, fileSource } from './organisation.ts';
export { LENGTH_BYTES, recordText } from './records.ts';
export type { KeyCursor, RecordCursor, RecordSource } from './source.ts';
export { type Input, openDiscFile, openInput, openOutput } from './streams.ts';
export { decodeText, encodingOf, isEncoding, type OutsideFile, outsideBytes, readOutsideText } from './text.ts';
export { putEach } from './writer.ts';
