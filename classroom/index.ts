export {
  allStudents,
  DEFAULT_LIMITS,
  enrolStudents,
  giveFile,
  type Limits,
  MAX_CLASS_SIZE,
  newPasswords,
  readRoster,
  removeAccounts,
  resetAccounts,
  resultsCsv,
  slipsCsv,
  standingOf,
  studentsCsv,
  studentsNamed,
} from './accounts/index.ts';
export { checkWork } from './checks/index.ts';
export { CLASSROOM_EXTENSION } from './extension.ts';
export {
  addLesson,
  allLessons,
  beginLesson,
  instructionsOf,
  type Lesson,
  lessonDocument,
  lessonNamed,
  paragraphsOf,
  progressOf,
  recordAnswer,
  recordPlace,
  removeLesson,
  spansOf,
} from './lessons/index.ts';
