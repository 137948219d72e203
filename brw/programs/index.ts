export { BRW_EXTENSION } from './extension.ts';
