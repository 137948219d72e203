export type { ImportOptions, Place, ReadingOptions } from './data/options.ts';
export { BRW_PROGRAMS } from './programs/index.ts';
export { installBrw } from './programs/install.ts';

export const loadData = (): Promise<typeof import('./data/index.ts')> => import('./data/index.ts');
/** For whoever judges a report, or reads YAML as specifications are read. */
export const loadTrials = (): Promise<typeof import('./trials/index.ts')> => import('./trials/index.ts');
export type { Specification } from './spec/schema.ts';
export type { Occurrence, Trial } from './trials/index.ts';
