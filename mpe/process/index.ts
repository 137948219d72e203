export type { Logon } from './logon.ts';
export type { Reservation } from './memory.ts';
export type { Process } from './process.ts';
export type { Program } from './program.ts';
export { type HostLink, serveTasks } from './tasks.ts';
export { prepareWorker } from './thread-pool.ts';
export { Jcw } from './variables.ts';
export { hasManySessions, runInWorker, type TaskOwner } from './workers.ts';
