export { beginLesson } from './begin.ts';
export { checkWork } from './check.ts';
export { lessonDocument } from './document.ts';
export { instructionsOf, paragraphsOf, spansOf } from './instructions.ts';
export { addLesson, allLessons, lessonNamed, removeLesson } from './library.ts';
export { progressOf, recordAnswer, recordPlace, scoreIn } from './progress.ts';
