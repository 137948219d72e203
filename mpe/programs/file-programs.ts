// The programs that work on files.
import type { Program } from '../process/program.ts';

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
  run: async (process) => (await import('./editor/editor.ts')).run(process),
};

export const fcopy: Program = {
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

export const ksamutil: Program = {
  name: 'KSAMUTIL',
  summary: 'Finds, updates and removes the records of a KSAM file.',
  syntax: 'KSAMUTIL ["command"]',
  operation:
    'Prompts with > for FIND, UPDATE, REMOVE, ERASE, VERIFY, HELP and EXIT. FIND shows records with their ' +
    'numbers, which UPDATE and REMOVE take. BUILD makes a KSAM file, and FCOPY adds records to it.',
  example: 'KSAMUTIL "FIND STAFF;KEY=5;EQ=SM"',
  run: async (process) => (await import('./ksamutil/ksamutil.ts')).run(process),
};
