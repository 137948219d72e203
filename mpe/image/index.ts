export { checkDatabase, isDatabaseRoot } from './check.ts';
export { type Database, dbopen, type Status } from './database.ts';
export type { Lock } from './locks.ts';
export { ImageError, imageErrors } from './messages.ts';
export { Get, Miss } from './position.ts';
export { dataSetSource, describeDatabase, openSetForReading, type ReadableSet } from './reading.ts';
export { type FieldInfo, mayAddIn, mayUpdateIn, type SetInfo } from './rights.ts';
export type { Root, RootFile } from './root.ts';
export {
  createRoot,
  createSets,
  eraseSets,
  hashClassPassword,
  layoutsOf,
  openRoot,
  purgeDatabase,
  readRoot,
  rootBytes,
  SET_CODE,
  setFiles,
  writeRoot,
} from './root.ts';
export type { Capacity, ClassLists, ItemDefinition, PathDefinition, Schema, SetDefinition, SetKind } from './schema.ts';
export { blockHalfwords, declaredType, elementsOf, itemBytes, measure, mediaHalfwords } from './schema.ts';
export { Sets } from './sets.ts';
export { accessorsOf } from './sharing.ts';
