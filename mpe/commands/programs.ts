// Starting programs and command files, and going on from Break. Commands Reference (32650-90864).
import {
  at,
  type Command,
  ciErrors,
  clearable,
  command,
  executeFile,
  fileName,
  flag,
  integer,
  keyword,
  name,
  oneOf,
  openOnPath,
  optional,
  PARM_VALUE,
  redirected,
  required,
  rest,
  runProgram,
  sequence,
  splitStart,
  text,
} from '../ci/index.ts';
import { fullName } from '../files/index.ts';
import { Jcw } from '../process/index.ts';
import { commandErrors } from './messages.ts';

const NO_LIBRARY = 'No effect: the programs need no library.';
const MEMORY = keyword(integer(-1, 2 ** 31 - 1), 'No effect: a program gets the memory that it needs.');

export const PROGRAM_COMMANDS: readonly Command[] = [
  command({
    name: 'RUN',
    summary: 'Runs a program.',
    syntax: 'RUN program[,entry][;INFO="text"][;PARM=number][;STDIN=file][;STDLIST=file[,NEW]]',
    operation:
      'RUN does not search HPPATH, so name the group and account. A program also runs when just its name is typed, ' +
      'as in program "text",number; that does search HPPATH. If it ends with JCW at FATAL or above, that is an error.',
    example: 'RUN QUERY.PUB.SYS\nEXIT',
    unsupported: ['DEBUG', 'UNSAT', 'LMAP', 'NOPRIV'],
    params: {
      program: required(fileName, 'The program file.'),
      entry: optional(name, 'An entry point that the program offers.'),
      info: keyword(text, "Text for the program. It has no effect unless the program's HELP gives it one."),
      parm: keyword(PARM_VALUE, 'A number for the program, likewise.'),
      stdin: keyword(clearable(fileName), 'A file to read in place of $STDIN.'),
      stdlist: keyword(
        sequence(fileName, oneOf('NEW')),
        'A temporary file, or *equation, in place of $STDLIST. It is new even without NEW.',
      ),
      lib: keyword(oneOf('G', 'P', 'S'), NO_LIBRARY),
      xl: keyword(text, NO_LIBRARY),
      pri: keyword(oneOf('BS', 'CS', 'DS', 'ES'), 'No effect: all queues share the processor alike.'),
      maxdata: MEMORY,
      stack: MEMORY,
      dl: MEMORY,
      nmstack: MEMORY,
      nmheap: MEMORY,
      nocb: flag('No effect: files take no stack space.'),
    },
    async run({ program, entry, info, parm, stdin, stdlist }, process, ci) {
      const { files } = process;
      const reference = files.name(files.equations.resolve(program, false).actual);
      if (!files.find(reference)) {
        const installed = files.find({ file: reference.file, group: 'PUB', account: 'SYS' })?.label;
        const cause = installed?.program ? ciErrors.suggestion(`RUN ${fullName(installed)}`) : undefined;
        throw commandErrors.noProgram(fullName(reference)).with({ cause });
      }
      const { label } = await files.open(reference, 'X');
      await redirected(process, { input: stdin ?? undefined, output: stdlist?.[0] }, (child) =>
        runProgram(label, { entry, info, parm }, child, ci),
      );
      await process.print('', 'END OF PROGRAM');
    },
  }),
  command({
    name: 'XEQ',
    summary: 'Runs a command file or program, even if a command or UDC has its name.',
    syntax: 'XEQ file [arguments]',
    operation: 'The file is sought along HPPATH, unless its name is qualified.',
    example: 'ECHO ECHO My own SHOWME >SHOWME\nXEQ SHOWME',
    params: { call: rest('The file, and then its arguments.') },
    async run({ call }, process, ci) {
      const [typed, args] = splitStart(call, /^[^\s,;"']*/);
      const file = await openOnPath(typed.text, process);
      if (!file) throw at(typed, commandErrors.notOnPath());
      await executeFile(file, args, process, ci);
    },
  }),
  command({
    name: 'RESUME',
    summary: 'Lets the program that Break suspended go on.',
    syntax: 'RESUME',
    operation: 'If the program was waiting for input, READ pending is shown and its prompt is repeated.',
    example: 'RESUME',
    refusedIn: ['job', 'program'],
    params: {},
    run(_, __, { interpreter }) {
      if (!interpreter.inBreak) throw commandErrors.onlyInBreak();
      interpreter.suspended = undefined;
    },
  }),
  command({
    name: 'ABORT',
    summary: 'Ends the program that Break suspended.',
    syntax: 'ABORT',
    operation:
      'Work that the program has not saved is lost, any script that ran it ends too, and JCW is set to SYSTEM.',
    example: 'ABORT',
    refusedIn: ['job', 'program'],
    params: {},
    async run(_, { variables }, { interpreter }) {
      if (!interpreter.inBreak) throw commandErrors.onlyInBreak();
      await interpreter.abortSuspended();
      variables.setJcw('JCW', Jcw.SYSTEM);
      throw commandErrors.programAborted();
    },
  }),
];
