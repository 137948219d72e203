export { fcopy } from './program.ts';
