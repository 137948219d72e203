export { enrol, newPasswords, removeAccounts, resetAccounts } from './accounts.ts';
export { giveFile } from './give.ts';
export { resultsCsv, slipsCsv, studentsCsv } from './results.ts';
export { readRoster } from './roster.ts';
export { allStudents, studentsNamed } from './students.ts';
