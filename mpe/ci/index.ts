export { runCommand } from './interpreter.ts';
export { hidePasswords } from './secrets.ts';
