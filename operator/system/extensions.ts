// What a system has beyond MPE, in the order of installation.
import { BRW_EXTENSION } from '../../brw/programs/extension.ts';
import { CLASSROOM_EXTENSION } from '../../classroom/extension.ts';
import type { Extension } from '../../mpe/process/extension.ts';
import { TUTORIAL_EXTENSION } from '../../toydb/extension.ts';

export const EXTENSIONS: readonly Extension[] = [BRW_EXTENSION, TUTORIAL_EXTENSION, CLASSROOM_EXTENSION];
