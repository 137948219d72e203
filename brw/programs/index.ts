// BRW's programs in PUB.SYS. Each body is loaded when it first runs.
import type { Program } from '../../mpe/index.ts';

export const BRW_PROGRAMS: readonly Program[] = [];
