// What to say of a name that is no command here.

import { type HostError, nearestWord } from '../../base/index.ts';
import { type Process, programsOf } from '../process/index.ts';
import { Interpreter } from './interpreter.ts';
import { commandsOf } from './language.ts';
import { ciErrors } from './messages.ts';

/** Commands of MPE/iX that we lack, with what to do instead. */
const MISSING: readonly [names: string, advice: string][] = [
  ['STORE RESTORE VSTORE', 'The operator uses hp3000 backup and hp3000 restore.'],
  ['NEWDIR PURGEDIR CHDIR NEWLINK PURGELINK DISKUSE', 'Files live in groups; there are no POSIX directories.'],
  ['ALTSPOOLFILE DELETESPOOLFILE', 'Use SPOOLF.'],
  ['LISTDIR LISTSEC', 'Use LISTFILE, LISTACCT, LISTGROUP or LISTUSER.'],
  ['ALLOW DISALLOW SHOWALLOW ASSOCIATE DISASSOCIATE CONSOLE', 'Users with SM or OP may give the console commands.'],
  [
    'BASIC BBASIC BBXL CCXL CCXLGO CCXLLK COB74XL COB85XL COB85XLG COB85XLK COBOL COBOLII FORTRAN FTN FTNXL PASCAL ' +
      'PASXL PASXLGO PASXLLK RPG RPGXL SPL LINK PREP PREPRUN SEGMENTER OCTCOMP DEBUG SETDUMP RESETDUMP ' +
      'ALLOCATE DEALLOCATE',
    'It has no compilers, and runs only the programs in PUB.SYS.',
  ],
  ['DSLINE DSCOPY REMOTE NETCONTROL NSCONTROL NMMGR', 'It has no network services.'],
  ['NEWJOBQ PURGEJOBQ LISTJOBQ', 'It has one job queue.'],
  [
    'ABORTIO ABORTPROC ACCEPT ALTFILE ALTLOG ALTPROC CHANGELOG DATA DISCFREE DISCRPS DISMOUNT DOWN DOWNLOAD DSTAT ERRDUMP ' +
      'FORMSALIGN GETLOG GETRIN FREERIN HEADOFF HEADON JOBPRI JOBSECURITY LDISMOUNT LISTLOG LMOUNT LOG MOUNT OPENQ RECALL REFUSE ' +
      'RELLOG REPLY RESETACCT RESUMELOG RESUMESPOOL SETCLOCK SETCOUNTER SHOWCLOCK SHOWDEV SHOWIN SHOWLOG ' +
      'SHOWLOGSTATUS SHOWPROC SHOWQ SHUTDOWN SHUTQ SPEED SPOOLER STARTSESS STARTSPOOL STOPSPOOL STREAMS ' +
      'SUSPENDSPOOL SWITCHLOG SYSGEN TUNE UP VMOUNT VSCLOSE VSOPEN VSRELEASE VSRESERVE VSUSER',
    '',
  ],
];

/** What newcomers type from habit. */
const ELSEWHERE: Readonly<Record<string, string>> = {
  LS: 'LISTF',
  DIR: 'LISTF',
  CAT: 'PRINT',
  TYPE: 'PRINT',
  RM: 'PURGE',
  DEL: 'PURGE',
  CP: 'COPY',
  MV: 'RENAME',
  CD: 'CHGROUP',
  MAN: 'HELP',
  QUIT: 'BYE',
  LOGOUT: 'BYE',
  LOGOFF: 'BYE',
  WHOAMI: 'SHOWME',
};

export function missingCommand(name: string): HostError | undefined {
  const row = MISSING.find(([names]) => names.split(' ').includes(name));
  return row && ciErrors.unsupportedCommand(name, row[1]);
}

/** The known name that a mistyped one was most likely meant to be. */
export function commandHint(typed: string, known: readonly string[]): HostError | undefined {
  const letters = (name: string): string => [...name].sort().join('');
  // Swapped letters are the commonest slip, and count as less than one.
  const weight = (name: string): number => (letters(name) === letters(typed) ? 0.4 : 1);
  const best = nearestWord(typed, known, typed.length > 5 ? 2 : 1, weight);
  const name = ELSEWHERE[typed] ?? (typed.length > 2 ? best : undefined);
  return name === undefined ? undefined : ciErrors.suggestion(name);
}

export function unknownCommand(name: string, { host, logon }: Process): HostError {
  const named = [...commandsOf(host), ...Interpreter.of(logon).catalog.udcs, ...programsOf(host)];
  const known = named.map((each) => each.name).filter((each) => each !== name);
  return missingCommand(name) ?? ciErrors.unknownCommand().with({ cause: commandHint(name, known) });
}
