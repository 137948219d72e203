export { ksamutil } from './program.ts';
