import { PURGE_HOOKS, rowsOf } from '../mpe/index.ts';
import { PROGRESS, STUDENTS } from './tables.ts';

export { installTutorial, keepTutorial } from './account.ts';
export type { Slip } from './class/accounts.ts';
export { DEFAULT_LIMITS, type Limits, MAX_CLASS_SIZE } from './class/limits.ts';
export type { Lesson } from './course/schema.ts';

PURGE_HOOKS.push(rowsOf(STUDENTS, 'user'), rowsOf(PROGRESS, 'user'));

export const loadClass = (): Promise<typeof import('./class/index.ts')> => import('./class/index.ts');
export const loadCourse = (): Promise<typeof import('./course/index.ts')> => import('./course/index.ts');
