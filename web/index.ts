export { isExposed, type OutsideLine, type RunningServer, startServer } from './server/index.ts';
