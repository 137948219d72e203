import type { Program } from '../process/index.ts';
import { dbschema } from './dbschema/index.ts';
import { dbutil } from './dbutil/index.ts';
import { editor } from './editor/index.ts';
import { fcopy } from './fcopy/index.ts';
import { ksamutil } from './ksamutil/index.ts';
import { query } from './query/index.ts';

/** The programs that come with MPE. */
export const MPE_PROGRAMS: readonly Program[] = [dbschema, dbutil, editor, fcopy, ksamutil, query];
