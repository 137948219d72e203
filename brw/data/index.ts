export { importCsv } from './import.ts';
export { loadCsv } from './load.ts';
export { unloadCsv } from './unload.ts';
