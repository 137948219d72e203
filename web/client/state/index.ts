export { useLoad, useTicks } from './api.ts';
export { AppState } from './app-state.ts';
export type { Connection } from './connection.ts';
export type { LinkState } from './link.ts';
export { THEMES, type Theme } from './settings.ts';
export { useWatch } from './watched.ts';
