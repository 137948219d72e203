export { lineNumber } from './print.ts';
export { MPE_PURGE_STEPS, purge } from './purge.ts';
export { CI_LANGUAGE } from './table.ts';
