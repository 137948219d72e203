import { type Extension, purgeRows } from '../mpe/index.ts';
import { PROGRESS, STUDENTS } from './lessons/index.ts';

export const CLASSROOM_EXTENSION: Extension = {
  name: 'classroom',
  purge: [purgeRows(STUDENTS, 'user'), purgeRows(PROGRESS, 'user')],
};
