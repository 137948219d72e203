import type { Program } from '../../process/index.ts';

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
  run: async (process) => (await import('./query.ts')).run(process),
};
