export type { Version } from './bytes.ts';
export { batchVersions, type Log, readLog } from './log.ts';
export { fileName, fileNumbers, type Manifest, readManifest } from './manifest.ts';
export { isSoundTable, tablePages } from './table.ts';
