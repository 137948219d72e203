export { editor } from './program.ts';
