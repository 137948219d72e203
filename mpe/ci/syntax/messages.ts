// The command interpreter's messages. Those in capitals with a number are HP's; the others are ours.
import { cierr, ciwarn, type HostError, own } from '../../../base/error.ts';

const upper = (text: string): string => text.toUpperCase();
const either = (words: readonly string[]): string =>
  words.length > 1 ? `${words.slice(0, -1).join(', ')} or ${words.at(-1)}` : words.join('');

export const syntaxErrors = {
  missingParameter: (name: string) => own(`The parameter ${upper(name)} is required.`),
  tooManyParameters: () => own('There are too many parameters.'),
  givenTwice: (name: string) => own(`${upper(name)} is given twice.`),
  takesNoValue: (name: string) => own(`${upper(name)} takes no value.`),
  needsValue: (name: string) => own(`${upper(name)} needs "=" and a value.`),
  unknownKeyword: (known: readonly string[]) =>
    own(known.length > 0 ? `Expected the keyword ${either(known.map(upper))}.` : 'This command has no such keyword.'),
  unsupportedOption: (name: string) => own(`${upper(name)} is not supported on this system.`),
  conflict: (names: readonly string[]) => own(`Give only one of ${either(names.map(upper))}.`),
  openQuote: () => own('The closing quote is missing.'),
  openBracket: () => own('The closing bracket is missing.'),
  expected: (what: string) => own(`Expected ${what}.`),
  expectedInteger: (lowest: number, highest: number) => own(`Expected a number from ${lowest} to ${highest}.`),
  expectedName: () => own('Expected 1 to 8 letters or digits, with a letter first.'),
  expectedFile: () => own('Expected a file name.'),
  expectedOneOf: (words: readonly string[]) => own(`Expected ${either(words)}.`),
  posixName: () =>
    own('POSIX file names are not supported on this system, except /ACCOUNT/GROUP/FILE and ./FILE in capitals.'),
  lineTooLong: (limit: number) => own(`A command may have ${limit} characters.`),
  expansionTooLong: (limit: number) => own(`After substitution a command may have ${limit} characters.`),
  substitutionTooDeep: (limit: number) => own(`Variables may refer to one another ${limit} levels deep.`),
  tooManyReferences: (limit: number) => own(`One command may follow ${limit} references to variables.`),
  unfinishedLine: () => own('The last line ends with "&", but nothing follows it.'),
};

const PLACES = { session: 'in a session', job: 'in a job', program: 'from a program', break: 'in Break' };

function lacksCapability(needs: readonly string[]): HostError {
  if (needs.join() === 'SM') return cierr(956, 'THIS COMMAND REQUIRES SYSTEM MANAGER CAPABILITY.');
  if (needs.includes('AM')) return cierr(957, 'THIS COMMAND REQUIRES ACCOUNT MANAGER CAPABILITY.');
  return own(`This command requires ${either(needs)} capability.`);
}

export const ciErrors = {
  unknownCommand: () => cierr(975, 'UNKNOWN COMMAND NAME.'),
  suggestion: (name: string) => own(`Did you mean ${name}?`),
  unsupportedCommand: (name: string, advice: string) =>
    own(`${name} is an MPE command that this system does not have. ${advice}`.trim()),
  lacksCapability,
  refusedHere: (name: string, place: keyof typeof PLACES) => own(`${name} is not allowed ${PLACES[place]}.`),
  internal: () => own('The command failed through a fault of the host. The operator has the details in the log.'),
  endOfInput: () => cierr(900, 'END OF FILE ON INPUT.'),
  inputTimedOut: () => ciwarn(9003, 'THE INPUT TIMED OUT.'),
  expectedYesOrNo: () => own('Expected the answer YES or NO, so nothing was done.'),
  strayData: (line: number) =>
    own(`Line ${line} of the job is data, but no program is running to read it. A command has "!" in column 1.`),
  escaped: (number?: number) => own(`ESCAPE${number === undefined ? '' : ` ${number}`} was executed.`),

  noOpener: (name: string, opener: string) => own(`${name} has no matching ${opener}.`),
  elseIf: () => own('Write ELSEIF as one word, or put the IF on a line of its own.'),
  afterElse: (name: string) => own(`${name} cannot follow ELSE.`),
  unclosed: (opener: string) => own(`${opener} has no matching END${opener}.`),
  nestedTooDeep: (limit: number) => own(`IF and WHILE may be nested ${limit} deep.`),
  loopTooLong: (limit: number) => own(`A WHILE loop may have ${limit} lines.`),
  calledTooDeep: (limit: number) => own(`Command files, UDCs and programs may call one another ${limit} deep.`),
  tooMuchText: (bytes: number) =>
    own(`The command files that run at once, or the UDC files of one catalog, may have ${bytes / 2 ** 20} MB of text.`),
  onlyInScript: (name: string) => own(`${name} belongs in a command file or UDC.`),
  onlyInHeader: (name: string) => own(`${name} belongs at the top of a command file or UDC.`),
  substitutedBlock: (name: string) => own(`${name} must be written out, and cannot come from a variable.`),
  inScript: (name: string, line: number) => own(`In ${name}, line ${line}:`),
  missingArgument: (script: string, name: string) => own(`${script} requires the parameter ${name}.`),
  afterAnyparm: () => own('No parameter may follow ANYPARM.'),
  positionAfterKeyword: () => own('After a parameter given by name, the others must be given by name too.'),
  notExecutable: (name: string) => own(`${name} is neither a program nor a command file.`),
  noUdcs: (name: string) => own(`${name} holds no UDC.`),
  notCatalogued: (name: string) => own(`${name} is not in the catalog.`),
  tooManyUdcFiles: (limit: number) => own(`A catalog may name ${limit} files.`),
  udcFileSkipped: (name: string) => own(`The UDCs in ${name} are not available.`),

  noProgram: (name: string) => cierr(622, `PROGRAM FILE ${name} NOT FOUND.`),
  notOnPath: () => own('No program or command file of this name is along HPPATH.'),
  notProgram: (name: string) => own(`${name} is not a program that this system can run.`),
  noEntry: (name: string, entry: string) => own(`${name} has no entry point ${entry}.`),
  programFailed: () => cierr(976, 'PROGRAM TERMINATED IN AN ERROR STATE.'),
  programAborted: () => cierr(989, 'PROGRAM ABORTED PER USER REQUEST.'),
  onlyInBreak: () => ciwarn(1686, 'COMMAND ONLY ALLOWED IN BREAK.'),
  notInBreak: () => own('Another program is suspended; type RESUME or ABORT first.'),

  noSuchHistory: () => own('No such command is in the redo stack.'),
  badEdit: () => own('The text to change is not in the line.'),
  noHelp: (topic: string) => own(`There is no help for ${topic}.`),
  helpRefused: (name: string) => own(`${name} has OPTION NOHELP.`),
};

export const variableErrors = {
  notFound: (name: string) =>
    cierr(8106, 'VARIABLE NOT FOUND IN VARIABLE TABLE.').with({ cause: own(`There is no variable ${name}.`) }),
  missing: (name: string) => own(`There is no variable ${name}.`),
  badName: () => own('A variable name has up to 255 letters, digits or underscores, and no digit first.'),
  reserved: (name: string) => own(`${name} is a reserved word.`),
  readOnly: (name: string) => own(`${name} is read-only.`),
  predefined: (name: string) => own(`${name} is predefined, and cannot be deleted.`),
  wrongType: (name: string, type: string) => own(`${name} takes ${type}.`),
  outOfRange: (name: string, lowest: number, highest: number) => own(`${name} takes ${lowest} to ${highest}.`),
  tooMany: (limit: number) => own(`A job or session may have ${limit} variables.`),
  jcwRange: () => cierr(1712, 'VALUE NOT IN RANGE - LEGAL RANGE IS 0 TO 65535'),
  jcwName: () => cierr(1725, 'JCWNAME CANNOT BE A VALID JCW VALUE'),
  notJcw: (name: string) => own(`${name} is not a job control word.`),
};

export const expressionErrors = {
  expectedValue: () => own('Expected a number, a string, a variable or a function.'),
  expectedOperator: () => own('Expected an operator or the end of the expression.'),
  tooDeep: (limit: number) => own(`An expression may be nested ${limit} deep.`),
  unknownFunction: (name: string) => own(`There is no function ${name}; HELP FUNCTIONS lists them.`),
  usage: (syntax: string) => own(`Expected ${syntax}.`),
  expectedType: (wanted: string, found: string) => own(`Expected ${wanted}, but this is ${found}.`),
  mixedTypes: (operator: string, left: string, right: string) => own(`${operator} cannot join ${left} and ${right}.`),
  cannotCompare: (left: string, right: string) => own(`Cannot compare ${left} with ${right}.`),
  patternTooLong: (limit: number) => own(`A pattern may have ${limit} characters.`),
  overflow: () => own('The number is outside -2147483648 to 2147483647.'),
  divisionByZero: () => own('Division by zero.'),
  stringTooLong: (limit: number) => own(`A string may have ${limit} characters.`),
  atLeast: (lowest: number) => own(`Expected a number of at least ${lowest}.`),
  unknownItem: (name: string, item: string) => own(`${name} has no item ${item}; HELP ${name} lists them.`),
};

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
};
