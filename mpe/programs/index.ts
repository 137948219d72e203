export { MPE_PROGRAMS } from './table.ts';
