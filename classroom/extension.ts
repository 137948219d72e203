import { type Extension, purgeRows } from '../mpe/process/extension.ts';
import { PROGRESS, STUDENTS } from './lessons/tables.ts';

export const CLASSROOM_EXTENSION: Extension = {
  name: 'classroom',
  purge: [purgeRows(STUDENTS, 'user'), purgeRows(PROGRESS, 'user')],
};
