import type { Program } from '../process/program.ts';
import { editor, fcopy, ksamutil } from './file-programs.ts';
import { dbschema, dbutil, query } from './image-programs.ts';

/** The programs that come with MPE. */
export const MPE_PROGRAMS: readonly Program[] = [dbschema, dbutil, editor, fcopy, ksamutil, query];
