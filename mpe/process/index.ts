export type { Logon } from './logon.ts';
export type { Process } from './process.ts';
export type { Program } from './program.ts';
export { Jcw } from './variables.ts';
