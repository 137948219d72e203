export { layoutOf } from './columns.ts';
export { csvCell, guarded, inQuotes } from './csv-text.ts';
export { importTable } from './import.ts';
export { type Loaded, loadTable } from './load.ts';
export type { ImportOptions, LoadOptions, Place, ReadingOptions } from './options.ts';
export { Splitter } from './splitter.ts';
export { unloadTable } from './unload.ts';
