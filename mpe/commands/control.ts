// IF, WHILE and the other commands that steer a script or a job. Commands Reference (32650-90864).

import type { Block, Command, Field, Invocation } from '../ci/index.ts';
import {
  command,
  evaluate,
  expectType,
  integer,
  messageFence,
  optional,
  parseOptions,
  pointingAt,
  rest,
  scopeOf,
  slice,
  substitute,
  Unwind,
} from '../ci/index.ts';
import type { Process } from '../process/index.ts';
import { commandErrors } from './messages.ts';

// Unverified: The text after the colon in the *** EXPRESSION markers of IF and WHILE is from memory.
const MARKERS = {
  skipBranch: '*** EXPRESSION FALSE: COMMANDS IGNORED UNTIL MATCHING ELSEIF/ELSE/ENDIF',
  skipRest: '*** EXPRESSION TRUE: COMMANDS IGNORED UNTIL MATCHING ENDIF',
  skipLoop: '*** EXPRESSION FALSE: COMMANDS IGNORED UNTIL MATCHING ENDWHILE',
  resume: '*** RESUME EXECUTION OF COMMANDS',
};

/** Markers go with commands that are shown: those typed, those of a job, and those of a script under OPTION LIST. */
async function mark(marker: keyof typeof MARKERS, process: Process, { frame, source }: Invocation): Promise<void> {
  const shown = frame.script ? frame.options.LIST : !source.replayed;
  if (shown && messageFence(process) < 16) await process.print(MARKERS[marker]);
}

async function holds(written: Field, closer: string, process: Process, ci: Invocation): Promise<boolean> {
  const scope = scopeOf(process, ci.frame.parameters);
  ci.text = (await substitute(ci.text, scope)).text;
  const field = slice({ text: ci.text, column: 0 }, written.column);
  const value = await evaluate(field, scope, closer);
  return pointingAt(field, () => expectType('boolean', value));
}

/** Moves an IF to its next branch, which `taken` decides unless an earlier one has run. */
async function branch(name: string, taken: () => Promise<boolean>, process: Process, ci: Invocation): Promise<Block> {
  const block = ci.frame.expect('IF', name);
  if (block.afterElse) throw commandErrors.afterElse(name);
  const before = block.state;
  block.state = 'done';
  if (before === 'running') await mark('skipRest', process, ci);
  if (before !== 'waiting') return block;
  const runs = await taken();
  block.state = runs ? 'running' : 'waiting';
  await mark(runs ? 'resume' : 'skipBranch', process, ci);
  return block;
}

async function close(kind: Block['kind'], process: Process, ci: Invocation): Promise<void> {
  const { live, state } = ci.frame.close(kind);
  if (live && state !== 'running') await mark('resume', process, ci);
}

const BLOCK = { verbatim: 'block', refusedIn: ['program'] } as const;
const CONDITION = { condition: rest('An expression that is TRUE or FALSE.') };
const REMARK = { remark: rest('Any text, which is ignored.') };
const IF_EXAMPLE =
  'IF HPHOUR < 12 THEN\n  ECHO Good morning\nELSEIF HPHOUR < 18 THEN\n  ECHO Good afternoon\n' +
  'ELSE\n  ECHO Good evening\nENDIF';
const WHILE_EXAMPLE = 'SETVAR N 0\nWHILE SETVAR(N, N + 1) <= 3 DO\n  ECHO Pass !N\nENDWHILE';

function headerLine(name: string, summary: string, syntax: string, operation: string, example: string): Command {
  const params = { parameters: rest('Names, each with =default unless it is required.') };
  const run = (): never => {
    throw commandErrors.onlyInHeader(name);
  };
  return command({ name, summary, syntax, operation, example, verbatim: 'remark', params, run });
}

export const CONTROL_COMMANDS: readonly Command[] = [
  command({
    name: 'IF',
    summary: 'Runs the commands that follow only if a condition holds.',
    syntax: 'IF condition [THEN]',
    operation:
      'The block ends at ENDIF, and may hold ELSEIF and ELSE. Skipped lines are not substituted. ' +
      'If the condition is faulty, no branch runs.',
    example: IF_EXAMPLE,
    ...BLOCK,
    params: CONDITION,
    async run({ condition }, process, ci) {
      const block = ci.frame.open('IF');
      if (!block.live) return;
      block.state = (await holds(condition, 'THEN', process, ci)) ? 'running' : 'waiting';
      if (block.state === 'waiting') await mark('skipBranch', process, ci);
    },
  }),
  command({
    name: 'ELSEIF',
    summary: 'Starts a branch of an IF that has a condition of its own.',
    syntax: 'ELSEIF condition [THEN]',
    operation: 'The condition is evaluated only if no earlier branch has run.',
    example: IF_EXAMPLE,
    ...BLOCK,
    params: CONDITION,
    async run({ condition }, process, ci) {
      await branch('ELSEIF', () => holds(condition, 'THEN', process, ci), process, ci);
    },
  }),
  command({
    name: 'ELSE',
    summary: 'Starts the last branch of an IF.',
    syntax: 'ELSE',
    operation: 'The branch runs if no other has. For another condition write ELSEIF, as one word.',
    example: IF_EXAMPLE,
    ...BLOCK,
    params: REMARK,
    async run({ remark }, process, ci) {
      if (/^IF\b/i.test(remark.text)) throw commandErrors.elseIf().with({ column: remark.column });
      const block = await branch('ELSE', async () => true, process, ci);
      block.afterElse = true;
    },
  }),
  command({
    name: 'ENDIF',
    summary: 'Ends an IF.',
    syntax: 'ENDIF',
    operation: 'It must be in the same command file or UDC as its IF.',
    example: IF_EXAMPLE,
    ...BLOCK,
    params: REMARK,
    run: (_, process, ci) => close('IF', process, ci),
  }),
  command({
    name: 'WHILE',
    summary: 'Repeats commands for as long as a condition holds.',
    syntax: 'WHILE condition [DO]',
    operation:
      'The loop ends at ENDWHILE. Its lines are substituted afresh on each pass. At the prompt the first pass ' +
      'runs as it is typed. Break stops a loop.',
    example: WHILE_EXAMPLE,
    ...BLOCK,
    params: CONDITION,
    async run({ condition }, process, ci) {
      const block = ci.frame.open('WHILE');
      if (!block.live) return;
      if (await holds(condition, 'DO', process, ci)) block.state = 'running';
      else await mark('skipLoop', process, ci);
    },
  }),
  command({
    name: 'ENDWHILE',
    summary: 'Ends a WHILE loop.',
    syntax: 'ENDWHILE',
    operation: 'It must be in the same command file or UDC as its WHILE.',
    example: WHILE_EXAMPLE,
    ...BLOCK,
    params: REMARK,
    run: (_, process, ci) => close('WHILE', process, ci),
  }),
  command({
    name: 'CONTINUE',
    summary: 'Lets the next command fail without ending the job or script.',
    syntax: 'CONTINUE',
    operation:
      'It guards one command, whichever that is. If that is a command file or UDC, an error in it ends it, and ' +
      'the caller goes on. CIERROR tells what happened.',
    example: 'ERRCLEAR\nCONTINUE\nPRINT NOSUCH\nIF CIERROR <> 0 THEN\n  ECHO No notes today\nENDIF',
    params: {},
    run(_, __, { frame }) {
      frame.guardsNext = true;
    },
  }),
  command({
    name: 'RETURN',
    summary: 'Leaves the running command file or UDC.',
    syntax: 'RETURN',
    operation: 'The caller goes on with its next command.',
    example: 'IF NOT FINFO("NOTES", "EXISTS") THEN\n  RETURN\nENDIF',
    params: {},
    run(_, __, { frame }) {
      if (!frame.script) throw commandErrors.onlyInScript('RETURN');
      frame.returned = true;
    },
  }),
  command({
    name: 'ESCAPE',
    summary: 'Leaves all running command files and UDCs, as an error would.',
    syntax: 'ESCAPE [number]',
    operation: 'It stops at the nearest caller that is guarded by CONTINUE or HPAUTOCONT. With none, a job is flushed.',
    example: 'IF HPJOBTYPE = "J" THEN\n  ESCAPE 907\nENDIF',
    params: { errnum: optional(integer(-65_535, 65_535), 'HPCIERR gets this number, and CIERROR its absolute value.') },
    run({ errnum }, { variables }, { frame }) {
      if (errnum !== undefined) {
        variables.set('HPCIERR', errnum);
        variables.setJcw('CIERROR', Math.abs(errnum));
      }
      throw new Unwind(commandErrors.escaped(errnum), frame.script && frame);
    },
  }),
  command({
    name: 'COMMENT',
    summary: 'Does nothing.',
    syntax: 'COMMENT [text]\n# [text]',
    operation: 'The text is not substituted.',
    example: 'COMMENT Runs every night',
    verbatim: 'remark',
    params: REMARK,
    run() {},
  }),
  command({
    name: 'OPTION',
    summary: 'Sets the options of a command file or UDC.',
    syntax: 'OPTION option[,...]',
    operation:
      'LIST shows each command as it runs. NOHELP keeps the text from HELP. NOBREAK disables Break, in what it ' +
      'calls too. LOGON runs a UDC at logon. RECURSION lets a UDC call itself and earlier ones. NOPROGRAM refuses ' +
      'a call from a program. Below the header only LIST, NOLIST, RECURSION and NORECURSION may be set.',
    example: 'OPTION LIST, NOBREAK',
    params: { options: rest('The options, or their opposites NOLIST, HELP, BREAK, NOLOGON, NORECURSION and PROGRAM.') },
    run({ options }, _, { frame }) {
      const chosen = parseOptions(options);
      if (!frame.script) throw commandErrors.onlyInScript('OPTION');
      const fixed = Object.keys(chosen).find((name) => name !== 'LIST' && name !== 'RECURSION');
      if (fixed) throw commandErrors.onlyInHeader(`OPTION ${fixed}`);
      Object.assign(frame.options, chosen);
    },
  }),
  headerLine(
    'PARM',
    'Declares the parameters of a command file or UDC.',
    'PARM name[=default][,...]',
    'It stands at the top of the file. A parameter is text, and !name pastes it. The caller gives arguments in ' +
      'order or as name=value, separated by blanks, commas or semicolons.',
    'PARM FILESET=@, FORMAT=2\nLISTF !FILESET,!FORMAT',
  ),
  headerLine(
    'ANYPARM',
    'Declares a last parameter that takes the rest of the line.',
    'ANYPARM name[=default]',
    'The argument is taken as it was typed, with its delimiters and quotes.',
    'ANYPARM TEXT=Nothing to say\nECHO !HPUSER: !TEXT',
  ),
];
