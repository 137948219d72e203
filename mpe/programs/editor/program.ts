import type { Program } from '../../process/index.ts';

export const editor: Program = {
  name: 'EDITOR',
  summary: 'Makes and changes text files, line by line.',
  syntax: 'EDITOR [file|*listfile|"commands"]',
  operation:
    'Prompts with / and works on a copy of the text. TEXT reads a file, ADD takes lines until //, LIST ALL shows ' +
    'them, and CHANGE, MODIFY, REPLACE and DELETE alter them. KEEP saves the text, with line numbers unless UNN is ' +
    'given. HELP lists the other commands, and EXIT ends it. In a job, its commands are the lines without !.',
  example: 'EDITOR\nADD\nBuy ribbons\n//\nKEEP NOTES,UNN\nEXIT',
  subsystem: true,
  run: async (process) => (await import('./editor.ts')).run(process),
};
