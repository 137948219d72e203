export { isExposed, type OutsideLine, type ServerOptions } from './access/index.ts';
export { type RunningServer, startServer } from './server.ts';
