export { isExposed, type OutsideLine } from './access/index.ts';
export { type RunningServer, startServer } from './server.ts';
