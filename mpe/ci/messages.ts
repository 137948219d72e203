// The command interpreter's messages. Those in capitals with a number are HP's; the others are ours.
import { cierr, eitherOf, type HostError, own } from '../../base/index.ts';

export const PLACES = { session: 'in a session', job: 'in a job', program: 'from a program', break: 'in Break' };

function lacksCapability(needs: readonly string[]): HostError {
  if (needs.join() === 'SM') return cierr(956, 'THIS COMMAND REQUIRES SYSTEM MANAGER CAPABILITY.');
  if (needs.includes('AM')) return cierr(957, 'THIS COMMAND REQUIRES ACCOUNT MANAGER CAPABILITY.');
  return own(`This command requires ${eitherOf(needs)} capability.`);
}

export const ciErrors = {
  openBracket: () => own('The closing bracket is missing.'),
  lineTooLong: (limit: number) => own(`A command may have ${limit} characters.`),
  expansionTooLong: (limit: number) => own(`After substitution a command may have ${limit} characters.`),
  substitutionTooDeep: (limit: number) => own(`Variables may refer to one another ${limit} levels deep.`),
  tooManyReferences: (limit: number) => own(`One command may follow ${limit} references to variables.`),
  unfinishedLine: () => own('The last line ends with "&", but nothing follows it.'),

  unknownCommand: () => cierr(975, 'UNKNOWN COMMAND NAME.'),
  suggestion: (name: string) => own(`Did you mean ${name}?`),
  unsupportedCommand: (name: string, advice: string) =>
    own(`${name} is an MPE command that this system does not have. ${advice}`.trim()),
  lacksCapability,
  refusedHere: (name: string, place: keyof typeof PLACES) => own(`${name} is not allowed ${PLACES[place]}.`),
  internal: () => own('The command failed through a fault of the host. The operator has the details in the log.'),
  expectedYesOrNo: () => own('Expected the answer YES or NO, so nothing was done.'),
  strayData: (line: number) =>
    own(`Line ${line} of the job is data, but no program is running to read it. A command has "!" in column 1.`),

  noOpener: (name: string, opener: string) => own(`${name} has no matching ${opener}.`),
  unclosed: (opener: string) => own(`${opener} has no matching END${opener}.`),
  nestedTooDeep: (limit: number) => own(`IF and WHILE may be nested ${limit} deep.`),
  loopTooLong: (limit: number) => own(`A WHILE loop may have ${limit} lines.`),
  calledTooDeep: (limit: number) => own(`Command files, UDCs and programs may call one another ${limit} deep.`),
  tooMuchText: (bytes: number) =>
    own(`The command files that run at once, or the UDC files of one catalog, may have ${bytes / 2 ** 20} MB of text.`),
  substitutedBlock: (name: string) => own(`${name} must be written out, and cannot come from a variable.`),
  inScript: (name: string, line: number) => own(`In ${name}, line ${line}:`),
  missingArgument: (script: string, name: string) => own(`${script} requires the parameter ${name}.`),
  afterAnyparm: () => own('No parameter may follow ANYPARM.'),
  positionAfterKeyword: () => own('After a parameter given by name, the others must be given by name too.'),
  notExecutable: (name: string) => own(`${name} is neither a program nor a command file.`),
  udcFileSkipped: (name: string) => own(`The UDCs in ${name} are not available.`),

  notProgram: (name: string) => own(`${name} is not a program that this system can run.`),
  noEntry: (name: string, entry: string) => own(`${name} has no entry point ${entry}.`),
  programFailed: () => cierr(976, 'PROGRAM TERMINATED IN AN ERROR STATE.'),
  notInBreak: () => own('Another program is suspended; type RESUME or ABORT first.'),
};
