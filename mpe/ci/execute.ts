// A line's path: substitution, redirection, and then a UDC, a built-in command or a file along HPPATH.
import { type DiscFile, fullName } from '../files/index.ts';
import type { Process } from '../process/index.ts';
import type { Command, Place } from './command.ts';
import { Frame } from './frame.ts';
import { Interpreter } from './interpreter.ts';
import { failInFrame, Invocation, messageFence, Unwind } from './invocation.ts';
import { commandsOf, scopeOf } from './language.ts';
import { impliedRun, isProgram } from './launch.ts';
import { ciErrors } from './messages.ts';
import { openOnPath } from './path.ts';
import { redirected, takeRedirection } from './redirect.ts';
import { bindArguments, type Line, MAX_LINE_LENGTH, readCommandFile, type Script } from './script.ts';
import { substitute } from './substitute.ts';
import { at, type Field, hidePasswords, slice, splitStart } from './syntax/index.ts';
import { unknownCommand } from './unknown.ts';

/** A built-in command's name ends at the first non-letter. */
function builtIn(text: string, { host }: Process): { command: Command; args: Field } | undefined {
  const [word = '', name = ''] = /^\s*([a-z]+|#)/i.exec(text) ?? [];
  const wanted = name === '#' ? 'COMMENT' : name.toUpperCase();
  const command = commandsOf(host).find((row) => row.name === wanted);
  return command && { command, args: slice({ text, column: 0 }, word.length) };
}

/** Executes one line of a frame. Throws an `Unwind` if it fails unguarded; without `mayGuard`, whenever it fails. */
export async function executeLine(frame: Frame, line: Line, process: Process, mayGuard = true): Promise<void> {
  await process.pace();
  if (!line.text.trim() && !line.stray) return;
  const verbatim = builtIn(line.text, process)?.command.verbatim;
  if (frame.skipping && verbatim !== 'block') return list(frame, line.text, process, true);

  const ci = new Invocation(frame, line, process, frame.guardsNext);
  frame.guardsNext = false;
  ci.interpreter.frame = frame;
  ci.interpreter.guards += Number(ci.guarded);
  try {
    await ci.reporting(process, () => perform(ci, process, verbatim !== undefined));
  } catch (error) {
    ci.interpreter.mayLeaveData = true;
    const guarded = mayGuard && (ci.guarded || process.variables.get('HPAUTOCONT') === true);
    if (!(error instanceof Unwind) || !guarded || error.escapes === frame) throw error;
  } finally {
    ci.interpreter.guards -= Number(ci.guarded);
  }
}

async function perform(ci: Invocation, parent: Process, verbatim: boolean): Promise<void> {
  const { frame } = ci;
  if (ci.source.stray) throw ciErrors.strayData(ci.source.number ?? 0);
  if (ci.text.length > MAX_LINE_LENGTH) throw ciErrors.lineTooLong(MAX_LINE_LENGTH);
  const written = verbatim ? builtIn(ci.text, parent) : undefined;
  if (written) {
    await list(frame, ci.text, parent, false);
    return runBuiltIn(written.command, written.args, parent, ci);
  }
  const expansion = await substitute(ci.text, scopeOf(parent, frame.parameters));
  ci.text = expansion.text;
  await list(frame, ci.text, parent, false);
  const plain = builtIn(ci.text, parent)?.command.neverRedirects;
  const { text, redirection } = plain ? { text: ci.text, redirection: {} } : takeRedirection(expansion);
  ci.text = text;
  await redirected(parent, redirection, (process) => ci.reporting(process, () => dispatch(ci, process)));
}

/** Shows a script's line under OPTION LIST or HPCMDTRACE. */
async function list({ script, options }: Frame, text: string, process: Process, skipped: boolean): Promise<void> {
  if (!script || (skipped && messageFence(process) >= 8)) return;
  const traced = process.variables.get('HPCMDTRACE') === true && !options.NOHELP;
  if (options.LIST || traced) await process.print(hidePasswords(text));
}

async function dispatch(ci: Invocation, process: Process): Promise<void> {
  const line = slice({ text: ci.text, column: 0 }, 0);
  if (!line.text) return;
  const { script, options } = ci.frame;
  const [name, args] = splitStart(line, /^[^\s,;"'=]*/);

  const udc = ci.interpreter.catalog.find(name.text.toUpperCase(), options.RECURSION ? undefined : script);
  if (udc) return callScript(udc, args, process, ci);
  const found = builtIn(ci.text, process);
  if (found?.command.verbatim === 'block') throw ciErrors.substitutedBlock(found.command.name);
  if (found) return runBuiltIn(found.command, found.args, process, ci);
  const file = await openOnPath(name.text, process);
  if (!file) throw at(name, unknownCommand(name.text.toUpperCase(), process));
  return executeFile(file, args, process, ci);
}

function runBuiltIn(command: Command, args: Field, process: Process, ci: Invocation): Promise<void> | void {
  const { kind, identity } = process.logon;
  const here: Record<Place, boolean> = {
    session: kind === 'session',
    job: kind === 'job',
    program: ci.frame.inProgram && !(command.verbatim && ci.frame.script),
    break: ci.interpreter.inBreak,
  };
  const place = command.refusedIn?.find((each) => here[each]);
  if (place) throw ciErrors.refusedHere(command.name, place);
  if (command.needs?.every((capability) => !identity.capabilities.includes(capability))) {
    throw ciErrors.lacksCapability(command.needs);
  }
  return command.execute(args, process, ci);
}

/** Runs a program or a command file that has been opened for it. */
export async function executeFile({ label }: DiscFile, args: Field, process: Process, ci: Invocation): Promise<void> {
  if (isProgram(label)) return impliedRun(label, args, process, ci);
  if (!label.ascii || label.eof === 0 || label.code > 1023) throw ciErrors.notExecutable(fullName(label));
  const script = await readCommandFile(process, label);
  // Whoever may only execute a file must not see its text, through a listing or a caret.
  const readable = process.files.may({ label, domain: 'permanent' }, 'R') || process.files.find(label, 'temporary');
  const options = readable ? script.options : { ...script.options, NOHELP: true };
  return callScript({ ...script, options }, args, process, ci);
}

async function parametersOf(script: Script, args: Field, process: Process): Promise<Map<string, string>> {
  const parameters = bindArguments(script, args);
  for (const { name, fallback } of script.parameters) {
    if (parameters.has(name)) continue;
    const end = { column: args.column + args.text.length };
    if (fallback === undefined) throw at(end, ciErrors.missingArgument(script.name, name));
    parameters.set(name, (await substitute(fallback, scopeOf(process, parameters))).text);
  }
  return parameters;
}

export async function callScript(script: Script, args: Field, process: Process, ci: Invocation): Promise<void> {
  const { interpreter } = ci;
  if (script.options.NOPROGRAM && ci.frame.inProgram) throw ciErrors.refusedHere(script.name, 'program');
  const parameters = await parametersOf(script, args, process);
  const frame = new Frame({ script, parameters, caller: ci.frame });
  const shielded = script.options.NOBREAK ? interpreter.foreground : undefined;
  if (shielded) shielded.unbreakable++;
  try {
    await interpreter.call(() => runBody(frame, script.body.values(), process), script);
  } finally {
    if (shielded) shielded.unbreakable--;
  }
}

async function runBody(frame: Frame, body: Iterator<Line, undefined>, process: Process): Promise<void> {
  while (!frame.returned && !Interpreter.of(process.logon).ended) {
    const again = frame.replay();
    const line = again ?? body.next().value;
    if (!line) return checkClosed(frame, process);
    if (!again) frame.record(line);
    await executeLine(frame, line, process);
  }
}

/** At the end of a script or of the input, an IF or WHILE that is still open is an error. */
export async function checkClosed(frame: Frame, process: Process): Promise<void> {
  const open = frame.innermost;
  if (open) await failInFrame(frame, process, ciErrors.unclosed(open.kind), frame.script?.body.at(-1)?.number);
}
