// FCOPY's messages. Those in capitals are HP's as recalled, without HP's numbers; the rest are ours.
import { HostError, own } from '../../../base/index.ts';

export const fcopyTexts = {
  title: 'FILE COPIER',
  interrupted: '< CONTROL Y >',
  endOfFile: (records: number) =>
    records > 0 ? `EOF FOUND IN FROMFILE AFTER RECORD ${records - 1}` : 'EOF FOUND IN FROMFILE, WHICH IS EMPTY',
  summary: (records: number, errors: number) =>
    `${records} RECORD${records === 1 ? '' : 'S'} PROCESSED *** ${errors} ERROR${errors === 1 ? '' : 'S'}`,
  skipped: (record: number) => `Record ${record} of the FROM file was left out.`,
  recordHeading: (record: number) => `RECORD ${record} (%${record.toString(8)}, $${record.toString(16).toUpperCase()})`,
  help: [
    'FROM=[file];TO=[file][;option...] copies. No name means $STDIN or $STDLIST.',
    '  NEW                  makes the TO file; TO=(file) makes it with the same keys',
    '  KEY=location         reads a KSAM file by that key, or with 0 as it was written',
    '  SUBSET=first[,count] or first:last, from 0; or "text"[,column][,EXCLUDE]',
    '  IGNERR[=most]        leaves out records that are too long or repeat a key',
    '  UPSHIFT              turns small letters into capitals',
    '  CHAR, HEX, OCTAL     show each record as a dump',
    '  COMPARE              only checks that the two files are the same',
    'EXIT ends FCOPY, and :command gives a command to MPE.',
  ],
};

export const fcopyErrors = {
  needsBoth: () => own('Give both FROM= and TO=, as in FROM=OLD;TO=SPARE;NEW. HELP lists the options.'),
  subset: () => own('Give first[,count], first:last or "text"[,column][,EXCLUDE].'),
  noTarget: (cause: HostError) => new HostError('To make a new file, add ;NEW.', { cause }),
  notKsam: (option: string) => own(`${option} needs a KSAM file to copy from.`),
  keyFile: () => own('A KSAM file has no key file here: write TO=(name).'),
  previous: () => own('A * alone is not supported. To add to a file, use FILE with ;ACC=APPEND.'),
  stopped: (record: number, cause: HostError) =>
    new HostError(`FCOPY stopped at record ${record} of the FROM file. The TO file is as it was.`, { cause }),
  tooMuchTyped: (bytes: number) => own(`A new file takes ${bytes} bytes from $STDIN. BUILD it first.`),
  differs: (record: number, column: number) => own(`The files differ at record ${record}, column ${column}.`),
  shorter: (which: string, records: number) => own(`The ${which} file ends first, after ${records} records.`),
};
