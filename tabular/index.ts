export { importCsv } from './import.ts';
export { loadCsv } from './load.ts';
export type { ImportOptions, Place, ReadingOptions } from './options.ts';
export { guarded } from './spreadsheet-text.ts';
export { unloadCsv } from './unload.ts';
