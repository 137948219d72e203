// The programs that come with IMAGE.

import type { Program } from '../process/program.ts';
import { PasswordMask } from './dbschema/passwords.ts';

export const dbschema: Program = {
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

export const dbutil: Program = {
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

export const query: Program = {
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
