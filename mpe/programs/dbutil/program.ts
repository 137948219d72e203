import type { Program } from '../../process/index.ts';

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
  run: async (process) => (await import('./dbutil.ts')).run(process),
};
