// Starting a program, and judging how it ended.

import { HostError } from '../../base/index.ts';
import { FILE_CODES, type FileLabel, fullName } from '../files/index.ts';
import { Jcw, type Process, type ProcessOptions, type Program, programsOf } from '../process/index.ts';
import { confirm } from './confirm.ts';
import type { Invocation } from './invocation.ts';
import { ciErrors } from './messages.ts';
import { type Redirection, redirected } from './redirect.ts';
import { type Field, integer, optional, parseArguments, text } from './syntax/index.ts';

type Launch = Pick<ProcessOptions, 'info' | 'parm' | 'entry'>;

export const PARM_VALUE = integer(-32_768, 65_535);

export const isProgram = ({ code }: FileLabel): boolean => code === FILE_CODES.PROG || code === FILE_CODES.NMPRG;

function programIn(label: FileLabel, { host }: Process, entry: string | undefined): Program {
  const program = programsOf(host).find(({ name }) => name === label.program);
  if (!program) throw ciErrors.notProgram(fullName(label));
  if (entry && !program.entries?.includes(entry)) throw ciErrors.noEntry(fullName(label), entry);
  return program;
}

/** Only one program can be suspended, so another starts in Break only in its place. */
async function leaveBreak(process: Process, { interpreter }: Invocation): Promise<void> {
  if (!interpreter.inBreak) return;
  if (!(await confirm(process, 'ABORT? (YES/NO)', false))) throw ciErrors.notInBreak();
  await interpreter.abortSuspended();
}

/** What equations make of the program's $STDIN and $STDLIST. One that leads back to the terminal changes nothing. */
function equated({ formalFiles }: Program, { files: { equations } }: Process): Redirection {
  const target = (formal = '', usual: RegExp): string | undefined =>
    equations.byName.has(formal) && !usual.test(equations.resolve(formal, true).actual) ? `*${formal}` : undefined;
  const input = target(formalFiles?.input, /^\$STDINX?$/);
  return { input, output: target(formalFiles?.output, /^\$STDLIST$/), lasting: true };
}

/** Throws CIERR 976 if the program throws a HostError, or ends with JCW at FATAL or above. */
export async function runProgram(label: FileLabel, launch: Launch, parent: Process, ci: Invocation): Promise<void> {
  const program = programIn(label, parent, launch.entry);
  await leaveBreak(parent, ci);
  const { variables } = parent;
  const { foreground } = ci.interpreter;
  if (Number(variables.get('JCW')) >= Jcw.WARN) variables.setJcw('JCW', Jcw.OK);
  if (foreground) foreground.programs++;
  try {
    await ci.interpreter.call(() =>
      redirected(parent, equated(program, parent), (child) =>
        child.child(launch).run((process) => program.run(process)),
      ),
    );
  } catch (error) {
    parent.signal.throwIfAborted();
    if (Number(variables.get('JCW')) < Jcw.FATAL) variables.setJcw('JCW', Jcw.FATAL);
    throw error instanceof HostError ? ciErrors.programFailed().with({ cause: error }) : error;
  } finally {
    if (foreground) foreground.programs--;
    parent.tty.setMode('character');
  }
  if (Number(variables.get('JCW')) >= Jcw.FATAL) throw ciErrors.programFailed();
}

const IMPLIED = { info: optional(text, ''), parm: optional(PARM_VALUE, '') };

/** `prog "info",parm`. Unquoted text that does not fit that form is all INFO, as `FCOPY FROM=A;TO=B` needs. */
function impliedLaunch(args: Field): Launch {
  try {
    return parseArguments(IMPLIED, args);
  } catch (error) {
    if (/^(["',;]|(INFO|PARM) *=)/i.test(args.text)) throw error;
    return { info: args.text };
  }
}

export async function impliedRun(label: FileLabel, args: Field, process: Process, ci: Invocation): Promise<void> {
  await runProgram(label, impliedLaunch(args), process, ci);
  if (programIn(label, process, undefined).subsystem) await process.print('', 'END OF SUBSYSTEM');
}
