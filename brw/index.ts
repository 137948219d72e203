export { BRW_PROGRAMS } from './programs/index.ts';
