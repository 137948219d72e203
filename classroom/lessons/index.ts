export { beginLesson } from './begin.ts';
export { lessonDocument } from './document.ts';
export { instructionsOf, paragraphsOf, spansOf } from './instructions.ts';
export { addLesson, allLessons, lessonNamed, readSolution, removeLesson } from './library.ts';
export { lessonErrors } from './messages.ts';
export { exerciseOf, progressOf, recordAnswer, recordCheck, recordPlace, type Score, scoreIn } from './progress.ts';
export type { Check, Hint, Lesson, ReportCheck } from './schema.ts';
export { PROGRESS, type Progress, STUDENTS, type Student, studentKey } from './tables.ts';
