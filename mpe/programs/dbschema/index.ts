export { dbschema } from './program.ts';
