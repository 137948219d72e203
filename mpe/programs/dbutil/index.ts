export { dbutil } from './program.ts';
