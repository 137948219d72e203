export { backupFile } from './maintenance.ts';
export { type OperationName, type RequestOf, runOperation, serveCaller, serveCommand } from './operations.ts';
