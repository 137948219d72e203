export type { ImportOptions, Place, ReadingOptions } from './data/options.ts';
export { BRW_PROGRAMS } from './programs/index.ts';
export { installBrw } from './programs/install.ts';

export const loadData = (): Promise<typeof import('./data/index.ts')> => import('./data/index.ts');
