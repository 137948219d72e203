export { query } from './program.ts';
