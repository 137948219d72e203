export { ImageError } from '../messages/image.ts';
export { checkDatabase, isDatabaseRoot } from './check.ts';
export { type Database, dbopen } from './database.ts';
export { Get, Miss } from './position.ts';
export { dataSetSource, describeDatabase, openSetForReading, type ReadableSet } from './reading.ts';
export type { FieldInfo, SetInfo } from './rights.ts';
