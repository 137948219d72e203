export { backUp } from './backup.ts';
export type { Change } from './change.ts';
export type { Disc } from './disc.ts';
export { holdsSystem } from './folder.ts';
export { restoreBackup } from './restore.ts';
export { checkFreeSpace } from './room.ts';
export { openSnapshot, type Snapshot } from './snapshot.ts';
export { type DiscView, type Table, table } from './view.ts';
export { openWorkFile } from './work-file.ts';
