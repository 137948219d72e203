// The commands' messages. Those in capitals with a number are HP's; the others are ours.
import { cierr, ciwarn, own } from '../../base/index.ts';

export const commandErrors = {
  buildFailed: (name: string) => cierr(279, `BUILD OF FILE ${name} FAILED.`),
  renameFailed: () => cierr(373, 'RENAME FAILED DUE TO SYSTEM ERROR, NOT RENAMED.'),
  purgeWhat: () => cierr(381, 'REQUIRES FILE NAME TO BE PURGED.'),
  nothingToPurge: (name: string) => ciwarn(383, `FILE ${name} NOT FOUND, NO PURGE DONE.`),
  purgeFailed: (name: string) => cierr(384, `UNABLE TO PURGE FILE ${name}.`),
  emptyFileSet: () => ciwarn(431, 'NO FILES FOUND IN FILE-SET.'),
  noFile: () => cierr(907, 'NON-EXISTENT FILE.'),
  printFailed: () => cierr(9080, 'THE PRINT COMMAND FAILED.'),
  somePurgesFailed: (count: number) => own(`${count} of the files could not be purged.`),
  notReplaced: (name: string) => own(`${name} already exists, so nothing was copied.`),
  needsDiscFile: (name: string) =>
    own(`A negative ${name} counts from the end of a disc file, and this input is none.`),
  copyOntoItself: () => own('A file cannot be copied onto itself.'),
  oldpassNeedsName: () => own('SAVE $OLDPASS needs a name for the file.'),
  catalogued: (name: string) => own(`${name} is a catalogued UDC file; give SETCATALOG ${name};DELETE first.`),
  noEquation: (name: string) => own(`There is no file equation for ${name}.`),
  tooManyEquations: (limit: number) => own(`A job or session may have ${limit} file equations.`),

  escaped: (number?: number) => own(`ESCAPE${number === undefined ? '' : ` ${number}`} was executed.`),
  elseIf: () => own('Write ELSEIF as one word, or put the IF on a line of its own.'),
  afterElse: (name: string) => own(`${name} cannot follow ELSE.`),
  onlyInScript: (name: string) => own(`${name} belongs in a command file or UDC.`),
  onlyInHeader: (name: string) => own(`${name} belongs at the top of a command file or UDC.`),
  noUdcs: (name: string) => own(`${name} holds no UDC.`),
  notCatalogued: (name: string) => own(`${name} is not in the catalog.`),
  tooManyUdcFiles: (limit: number) => own(`A catalog may name ${limit} files.`),

  noProgram: (name: string) => cierr(622, `PROGRAM FILE ${name} NOT FOUND.`),
  notOnPath: () => own('No program or command file of this name is along HPPATH.'),
  programAborted: () => cierr(989, 'PROGRAM ABORTED PER USER REQUEST.'),
  onlyInBreak: () => ciwarn(1686, 'COMMAND ONLY ALLOWED IN BREAK.'),
  noSuchHistory: () => own('No such command is in the redo stack.'),
  noHelp: (topic: string) => own(`There is no help for ${topic}.`),
  helpRefused: (name: string) => own(`${name} has OPTION NOHELP.`),

  noVariable: (name: string) => own(`There is no variable ${name}.`),
  predefined: (name: string) => own(`${name} is predefined, and cannot be deleted.`),
  jcwRange: () => cierr(1712, 'VALUE NOT IN RANGE - LEGAL RANGE IS 0 TO 65535'),
  jcwName: () => cierr(1725, 'JCWNAME CANNOT BE A VALID JCW VALUE'),
  notJcw: (name: string) => own(`${name} is not a job control word.`),
};
