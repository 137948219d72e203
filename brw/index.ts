export const loadData = (): Promise<typeof import('../tabular/index.ts')> => import('../tabular/index.ts');
/** For whoever judges a report, or reads YAML as specifications are read. */
export const loadTrials = (): Promise<typeof import('./trials/index.ts')> => import('./trials/index.ts');
