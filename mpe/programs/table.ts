// The programs that come with MPE. The body of each is loaded on first use.
import type { Program } from '../process/program.ts';
import { PasswordMask } from './dbschema/passwords.ts';

const dbschema: Program = {
  name: 'DBSCHEMA',
  summary: "Checks a database's schema and makes its root file.",
  syntax: 'RUN DBSCHEMA.PUB.SYS[;PARM=n]',
  operation:
    'Reads the schema from $STDIN, or with PARM=1 from the file that DBSTEXT is equated to. PARM=2 sends the ' +
    'listing to DBSLIST, and PARM=3 does both. The root file is made in the logon group; DBUTIL CREATE comes next. ' +
    "INFO has no effect, nor have a schema's devices, JUMBO and LARGESET. Chains sort by bytes in any LANGUAGE.",
  example: 'FILE DBSTEXT=TOYDBSC\nRUN DBSCHEMA.PUB.SYS;PARM=1',
  inputMask: () => new PasswordMask(),
  run: async (process) => (await import('./dbschema/dbschema.ts')).run(process),
};

const dbutil: Program = {
  name: 'DBUTIL',
  summary: 'Creates, erases, purges and describes databases.',
  syntax: 'RUN DBUTIL.PUB.SYS[,CREATE|ERASE|PURGE][;INFO="command"]',
  operation:
    'Prompts with >> for CREATE, ERASE, PURGE, SHOW, SET, ENABLE, DISABLE, RELEASE, SECURE, HELP and EXIT. With ' +
    'an entry point it asks only for the name of the database. INFO gives one command. Equations for DBUTIN and DBUTOUT ' +
    'redirect its input and output.',
  example: 'RUN DBUTIL.PUB.SYS;INFO="SHOW TOYDB CAPACITY"',
  entries: ['CREATE', 'ERASE', 'PURGE'],
  // Unverified: The names of DBUTIL's formal files, DBUTIN and DBUTOUT, are from memory.
  formalFiles: { input: 'DBUTIN', output: 'DBUTOUT' },
  run: async (process) => (await import('./dbutil/dbutil.ts')).run(process),
};

const query: Program = {
  name: 'QUERY',
  summary: 'Finds, lists, adds, changes and deletes the entries of a database.',
  syntax: 'RUN QUERY.PUB.SYS[;INFO="command"]',
  operation:
    'Prompts with > for commands. BASE=name opens a database, FORM shows its structure, FIND selects entries, and ' +
    'REPORT ALL prints them. HELP lists the other commands, and EXIT ends it. INFO gives a first command. ' +
    'Equations for QSIN and QSOUT redirect its input and output, and with QSIN it behaves as in a job.',
  example: 'QUERY',
  formalFiles: { input: 'QSIN', output: 'QSOUT' },
  run: async (process) => (await import('./query/query.ts')).run(process),
};

const editor: Program = {
  name: 'EDITOR',
  summary: 'Makes and changes text files, line by line.',
  syntax: 'EDITOR [file|*listfile|"commands"]',
  operation:
    'Prompts with / and works on a copy of the text. TEXT reads a file, ADD takes lines until //, LIST ALL shows ' +
    'them, and CHANGE, MODIFY, REPLACE and DELETE alter them. KEEP saves the text, with line numbers unless UNN is ' +
    'given. HELP lists the other commands, and EXIT ends it. In a job, its commands are the lines without !.',
  example: 'EDITOR\nADD\nBuy ribbons\n//\nKEEP NOTES,UNN\nEXIT',
  subsystem: true,
  run: async (process) => (await import('./editor/editor.ts')).run(process),
};

const fcopy: Program = {
  name: 'FCOPY',
  summary: 'Copies, dumps and compares files, and loads and unloads KSAM files.',
  syntax:
    'FCOPY FROM=[file];TO=[file|(file)][;NEW][;KEY=location][;SUBSET=...]\n' +
    '  [;IGNERR[=most]][;UPSHIFT][;CHAR][;HEX|;OCTAL][;COMPARE]',
  operation:
    'An empty FROM is $STDIN, up to :EOD, and an empty TO is $STDLIST. Without NEW the TO file must exist, and its ' +
    'records are replaced unless a file equation has ACC=APPEND. A KSAM file is read by its primary key, by the ' +
    'key at a location, or with KEY=0 as it was written; TO=(file) copies it with its keys. FCOPY alone prompts ' +
    'with > until EXIT, and its HELP explains the options.',
  example: 'FCOPY FROM=TOYDBSC.PUB;TO=SPARE;NEW',
  subsystem: true,
  run: async (process) => (await import('./fcopy/fcopy.ts')).run(process),
};

const ksamutil: Program = {
  name: 'KSAMUTIL',
  summary: 'Finds, updates and removes the records of a KSAM file.',
  syntax: 'KSAMUTIL ["command"]',
  operation:
    'Prompts with > for FIND, UPDATE, REMOVE, ERASE, VERIFY, HELP and EXIT. FIND shows records with their ' +
    'numbers, which UPDATE and REMOVE take. BUILD makes a KSAM file, and FCOPY adds records to it.',
  example: 'KSAMUTIL "FIND STAFF;KEY=5;EQ=SM"',
  run: async (process) => (await import('./ksamutil/ksamutil.ts')).run(process),
};

export const MPE_PROGRAMS: readonly Program[] = [dbschema, dbutil, editor, fcopy, ksamutil, query];
