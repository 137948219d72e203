export { isExposed, type OutsideLine, type RunningServer, type ServerOptions, startServer } from './server/index.ts';
