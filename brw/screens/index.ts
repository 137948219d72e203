export { brw, brwsetup, brwstart } from './programs.ts';
