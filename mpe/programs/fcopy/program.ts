import type { Program } from '../../process/index.ts';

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
  run: async (process) => (await import('./fcopy.ts')).run(process),
};
