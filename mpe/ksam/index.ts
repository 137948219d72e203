export { checkKsamFile } from './check.ts';
export type { KsamCursor, Relation } from './cursors.ts';
export { KEY_TYPES } from './key-types.ts';
export { checkKsamAttributes } from './keys.ts';
export { DuplicateKey, ksamErrors, ksamutilTexts, shownValue } from './messages.ts';
export { KsamReader } from './reader.ts';
export { KsamWriter } from './writer.ts';
