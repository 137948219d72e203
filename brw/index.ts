export { BRW_PROGRAMS } from './programs/index.ts';
export { installBrw } from './programs/install.ts';
