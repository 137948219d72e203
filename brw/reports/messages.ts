// What BRW's programs say. No text or number of HP's own BRW messages is known, so these are ours.

import { counted, HostError, suggestion } from '../../base/index.ts';

export const programErrors = {
  missingArgument: (name: string, usage: string) =>
    new HostError(`The ${name.toLowerCase()} is missing; give ${usage}`),
  extraArgument: (usage: string) => new HostError(`There are too many arguments; give ${usage}`),
  badParm: (program: string, parm: number, allowed: string) =>
    new HostError(`${program} does not take PARM=${parm}; it takes ${allowed}`),
  failed: (program: string, errors: number) => new HostError(`${program} ended with ${counted(errors, 'error')}.`),
  atLine: (file: string, line: number, message: string) => new HostError(`${file}, line ${line}: ${message}`),
  unreadable: (file: string, reason: string) => new HostError(`${file} ${reason}`),
  notFreeze: (word: string) => new HostError(`"${word}" is not an option of BRWCOPY; the only one is FREEZE`),
  tooManyDatabases: (limit: number) => new HostError(`A dictionary may take its sets from ${limit} databases`),
  otherItems: (file: string) => new HostError(`${file} holds other items than this report writes; purge it first`),
  tooManyLines: (file: string, limit: number) => new HostError(`${file} may have ${limit} lines`),
  noTemplate: (name: string) => new HostError(`There is no job template ${name}, and no BRWJ000.PUB.SYS`),
  overtime: (seconds: number) =>
    new HostError(
      `The report passed this account's limit of ${counted(seconds, 'CPU second')}; check that a relation joins each source`,
    ),
  stopped: () => new HostError('The report ran out of memory, or met a fault of ours; the log has the details'),
};

export const settingFaults = {
  unknown: (name: string, known: readonly string[]) =>
    `${name} is not known here${suggestion(name, known) || `; the names are ${known.join(', ')}`}`,
  repeated: (name: string) => `${name} is given twice`,
  openComment: () => 'The comment has no closing >>',
  wholeNumber: (low: number, high: number) => `Give a whole number from ${low} to ${high}`,
  oneOf: (choices: readonly string[]) => `Give ${choices.join(' or ')}`,
  tooLong: (limit: number) => `Give at most ${counted(limit, 'character')}`,
  fileName: () => 'Give a file name, as FILE[.GROUP[.ACCOUNT]]',
  frozen: (value: string) => `The value is frozen${value ? ` at ${value}` : ''} and cannot be changed`,
  controlCharacter: () => 'A value cannot hold control characters',
  notInBatch: () => 'It belongs to the job, not the report; give it on JOB or STREAM',
  sameMarks: () => 'The decimal point and the thousands separator must differ',
};

export const templateFaults = {
  noCard: () => 'a job template needs a !JOB card',
  unknown: (name: string) =>
    `{${name}} is neither a standard name, a parameter of the report nor declared above the card`,
  notAlone: () => '{$PARMS} must stand alone on its line',
  notAName: (name: string) => `the value of {${name}} must be an MPE name`,
  unsafe: (name: string, characters: string) => `the value of {${name}} cannot hold ${characters} in a command`,
  startsCommand: () => 'a value cannot begin a line with ! or :',
};

export const notices = {
  configuration: (file: string | undefined) =>
    file ? `Configuration File opened is ${file}` : 'No Configuration File; the built-in settings are used',
  totals: (errors: number, warnings: number) => `${counted(errors, 'error')}, ${counted(warnings, 'warning')}`,
  passwordsAsText: (lines: readonly number[], copy: string) => [
    `*** NOTE: A password or lockword is kept as text in the specification (line${lines.length > 1 ? 's' : ''} ${lines.join(', ')}),`,
    `    in ${copy}, and in every backup. Whoever can read one of them can read it.`,
  ],
  onlyPrinted: (name: string) => `${name} has no effect, as the report does not go to the printer`,
  onlyOnDisc: (name: string) => `${name} has no effect, as the report goes to the printer`,
  noEnvironments: (file: string) => `The printer has no environments, so ${file} is not used`,
  dictionaryMade: (file: string, formats: number) => `${file} describes ${counted(formats, 'record format')}`,
  imported: (name: string, kept: boolean) =>
    `The imported file ${name} ${kept ? 'keeps its description' : 'is now as the source describes it'}`,
  dictionaryListed: (file: string) => `${file} is listed in RPRINT; :PRINT RPRINT shows it`,
  copied: (from: string, to: string, frozen: boolean) => `${from} copied to ${to}${frozen ? ', frozen' : ''}`,
  emptied: (file: string, records: number) => `${file} emptied of ${counted(records, 'record')}`,
};
