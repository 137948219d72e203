export { enrolStudents, newPasswords, removeAccounts, resetAccounts } from './accounts.ts';
export { giveFile } from './give.ts';
export { DEFAULT_LIMITS, type Limits, MAX_CLASS_SIZE } from './limits.ts';
export { resultsCsv, slipsCsv, standingOf, studentsCsv } from './results.ts';
export { readRoster } from './roster.ts';
export { allStudents, studentsNamed } from './students.ts';
