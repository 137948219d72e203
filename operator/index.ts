export { dataOption, fileName, integer, logonOption, nowOption, setOption } from './arguments.ts';
export { addClassCommands } from './class-arguments.ts';
export { checkReading, passwordOption, readingOptions } from './data-arguments.ts';
export { operatorErrors, UsageError } from './messages.ts';
export { perform, reportFailure } from './perform.ts';
export { serveOptions } from './serve-arguments.ts';
export { chosenPassword, openHost } from './system.ts';

export const loadConnect = (): Promise<typeof import('./connect.ts')> => import('./connect.ts');
export const loadServe = (): Promise<typeof import('./serve.ts')> => import('./serve.ts');
export const loadMaintenance = (): Promise<typeof import('./maintenance.ts')> => import('./maintenance.ts');
export const loadSalvage = (): Promise<typeof import('./salvage.ts')> => import('./salvage.ts');
