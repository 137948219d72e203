import type { Program } from '../process/program.ts';

/** The programs that come with MPE. */
export const MPE_PROGRAMS: readonly Program[] = [];
