export const loadConnect = (): Promise<typeof import('./connect.ts')> => import('./connect.ts');
export const loadServe = (): Promise<typeof import('./serve.ts')> => import('./serve.ts');
export const loadMaintenance = (): Promise<typeof import('./maintenance.ts')> => import('./maintenance.ts');
export const loadSalvage = (): Promise<typeof import('./salvage.ts')> => import('./salvage.ts');
