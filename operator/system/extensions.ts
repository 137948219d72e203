// What a system has beyond MPE, in the order of installation.
import { BRW_EXTENSION } from '../../brw/index.ts';
import { CLASSROOM_EXTENSION } from '../../classroom/index.ts';
import type { Extension } from '../../mpe/index.ts';
import { TUTORIAL_EXTENSION } from '../../toydb/index.ts';

export const EXTENSIONS: readonly Extension[] = [BRW_EXTENSION, TUTORIAL_EXTENSION, CLASSROOM_EXTENSION];
