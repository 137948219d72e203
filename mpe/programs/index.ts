import type { Program } from '../process/program.ts';
import { dbschema, dbutil, query } from './image-programs.ts';

/** The programs that come with MPE. */
export const MPE_PROGRAMS: readonly Program[] = [dbschema, dbutil, query];
