import type { Program } from '../../process/index.ts';

export const ksamutil: Program = {
  name: 'KSAMUTIL',
  summary: 'Finds, updates and removes the records of a KSAM file.',
  syntax: 'KSAMUTIL ["command"]',
  operation:
    'Prompts with > for FIND, UPDATE, REMOVE, ERASE, VERIFY, HELP and EXIT. FIND shows records with their ' +
    'numbers, which UPDATE and REMOVE take. BUILD makes a KSAM file, and FCOPY adds records to it.',
  example: 'KSAMUTIL "FIND STAFF;KEY=5;EQ=SM"',
  run: async (process) => (await import('./ksamutil.ts')).run(process),
};
