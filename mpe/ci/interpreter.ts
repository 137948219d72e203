// The command interpreter of one job or session: its state, and the loop that reads and executes.

import type { HostError } from '../../base/error.ts';
import type { Logon } from '../process/logon.ts';
import { Process } from '../process/process.ts';
import { Catalog } from './catalog.ts';
import { callScript, checkClosed, executeLine } from './execute.ts';
import { Foreground, Interrupted } from './foreground.ts';
import { Frame } from './frame.ts';
import { History } from './history.ts';
import { Invocation, Unwind } from './invocation.ts';
import { definePredefined } from './predefined.ts';
import { readCommand } from './prompt.ts';
import { checkWeight, type Script } from './script.ts';
import { ciErrors } from './syntax/messages.ts';

const MAX_CALL_DEPTH = 100;
/** About what a running program or script takes before it has done anything. */
const CALL_BYTES = 16_384;

export interface Observer {
  /** An error that neither CONTINUE nor HPAUTOCONT guarded has come back to the prompt. It has been shown. */
  failed(error: HostError, line: number | undefined): void;
  /** A program that nothing guards has shown an error, and carries on. */
  complained?(error: HostError): void;
}

/** How a logon begins: what HELLO's INFO= and PARM= ask for, or what a job needs. */
export interface Opening {
  /** Runs before anything is read. */
  prepare?(process: Process): Promise<void>;
  /** Executed after the logon UDCs. */
  readonly command?: string;
  /** Ends the session after that. */
  readonly once?: boolean;
  readonly withoutUdcs?: boolean;
}

/** `ended`: by a command such as BYE. `flushed`: a job met an unguarded error. `timeout`: HPTIMEOUT ran out. */
export type Outcome = 'ended' | 'end-of-input' | 'flushed' | 'timeout';

const interpreters = new WeakMap<Logon, Interpreter>();

export class Interpreter {
  readonly logon: Logon;
  readonly catalog: Catalog;
  readonly history = new History();
  /** The last message seen for each error number, for HPCIERRMSG. */
  readonly errorTexts = new Map<number, string>();
  /** The frame whose command is running, or ran last. */
  frame = new Frame(this);
  /** What the Break key acts on. */
  foreground: Foreground | undefined;
  /** The program that waits for RESUME or ABORT. */
  suspended: Foreground | undefined;
  ended = false;
  /** How many of the running commands had CONTINUE before them. */
  guards = 0;
  /** The last command at the prompt ran a program or a script, or failed, so a job may have data left below it. */
  mayLeaveData = false;
  /** The scripts that are running, and an undefined for each program. */
  readonly #calls: (Script | undefined)[] = [];
  #outcome: Outcome | undefined;
  #observer: Observer | undefined;
  /** Where the command at the prompt stands in its job or script. */
  #lineNumber: number | undefined;

  static of(logon: Logon): Interpreter {
    const interpreter = interpreters.get(logon) ?? new Interpreter(logon);
    interpreters.set(logon, interpreter);
    return interpreter;
  }

  private constructor(logon: Logon) {
    this.logon = logon;
    this.catalog = new Catalog(logon);
    definePredefined(this);
  }

  get inBreak(): boolean {
    return this.suspended !== undefined;
  }

  async run(observer: Observer | undefined, { command: text, once, withoutUdcs, prepare }: Opening): Promise<Outcome> {
    this.#observer = observer;
    this.logon.onComplaint = (error) => {
      if (this.guards === 0 && this.logon.variables.get('HPAUTOCONT') !== true) observer?.complained?.(error);
    };
    const frame = new Frame(this);
    try {
      await prepare?.(new Process(this.logon));
      if (!withoutUdcs) await this.#start(frame);
      if (text && this.#goesOn) await this.#step(frame, (process) => executeLine(frame, { text }, process));
      if (once) this.ended = true;
      this.mayLeaveData = false;
      while (this.#goesOn) await this.#step(frame, (process) => this.#readAndExecute(frame, process));
      return this.#outcome ?? 'ended';
    } finally {
      this.catalog.close();
    }
  }

  /** Runs a script or a program, one level further in. */
  async call(work: () => Promise<void>, script?: Script): Promise<void> {
    if (this.#calls.length >= MAX_CALL_DEPTH) throw ciErrors.calledTooDeep(MAX_CALL_DEPTH);
    checkWeight([...this.#calls, script].filter((each) => each !== undefined));
    const isLoaded = this.#calls.some((each) => each?.lines === script?.lines);
    const memory = this.logon.memory.reserve(CALL_BYTES + (script && !isLoaded ? script.weight : 0));
    this.mayLeaveData = true;
    this.#calls.push(script);
    try {
      await work();
    } finally {
      memory.release();
      this.#calls.splice(this.#calls.lastIndexOf(script), 1);
    }
  }

  /** Ends the program that Break suspended, and any script that was running it. */
  async abortSuspended(): Promise<void> {
    const { suspended } = this;
    this.suspended = undefined;
    await suspended?.abort();
  }

  get #goesOn(): boolean {
    return !this.ended && this.#outcome === undefined;
  }

  /** Loads the UDCs, and runs the logon UDC of the system, the account and the user. */
  async #start(frame: Frame): Promise<void> {
    const quietly = (work: (ci: Invocation, process: Process) => Promise<void>): Promise<void> =>
      this.#step(frame, (process) => {
        const ci = new Invocation(frame, { text: '' }, process);
        return ci.reporting(process, () => work(ci, process));
      });
    const problems = await this.catalog.load(new Process(this.logon));
    for (const problem of problems) await quietly((ci) => ci.warn(problem));
    for (const udc of this.catalog.logonUdcs()) {
      if (this.#goesOn) await quietly((ci, process) => callScript(udc, { text: '', column: 0 }, process, ci));
    }
  }

  async #readAndExecute(frame: Frame, process: Process): Promise<void> {
    const line = frame.replay() ?? (await readCommand(frame, process));
    this.#lineNumber = typeof line === 'string' ? undefined : line.number;
    if (typeof line !== 'string') {
      if (line.replayed) line.rewind?.();
      this.mayLeaveData = false;
      return executeLine(frame, line, process);
    }
    this.#outcome = line;
    if (line === 'end-of-input' && process.tty.kind !== 'line') await checkClosed(frame, process);
  }

  /** Does one piece of work at the prompt, where errors and Break come to rest. */
  async #step(frame: Frame, work: (process: Process) => Promise<void>): Promise<void> {
    const foreground = new Foreground(this.logon);
    const outer = this.foreground;
    this.foreground = foreground;
    this.logon.foreground = foreground;
    try {
      await foreground.supervise(
        () => work(foreground.process),
        () => this.#promptInBreak(foreground),
      );
    } catch (error) {
      this.logon.signal.throwIfAborted();
      if (error instanceof Unwind) this.#failed(frame, error.error);
      else if (error instanceof Interrupted) await this.#interrupted(frame, foreground);
      else throw error;
    } finally {
      this.foreground = outer;
      this.logon.foreground = outer;
    }
  }

  #failed(frame: Frame, error: HostError): void {
    frame.abandonLoops();
    this.#observer?.failed(error, this.#lineNumber);
    if (this.logon.kind === 'job') this.#outcome = 'flushed';
  }

  async #interrupted(frame: Frame, { wasSuspended }: Foreground): Promise<void> {
    frame.reset();
    if (!wasSuspended) await this.logon.tty.write('\n');
  }

  async #promptInBreak(foreground: Foreground): Promise<void> {
    const frame = new Frame(this);
    this.suspended = foreground;
    await this.logon.tty.write('\n');
    while (this.suspended === foreground && this.#goesOn) {
      await this.#step(frame, (process) => this.#readAndExecute(frame, process));
    }
    if (!this.#goesOn) await this.abortSuspended();
  }
}

/** Reads and executes the commands of a job or session. If the logon is aborted, rejects with the reason. */
export function interpret(logon: Logon, observer?: Observer, opening: Opening = {}): Promise<Outcome> {
  return Interpreter.of(logon).run(observer, opening);
}

/** Executes one command for a program. An error is shown on the process's $STDLIST, and returned. */
export async function runCommand(process: Process, text: string): Promise<HostError | undefined> {
  const frame = new Frame(Interpreter.of(process.logon), { inProgram: true });
  try {
    await executeLine(frame, { text: text.replace(/^\s*:/, '') }, process, false);
    return undefined;
  } catch (error) {
    if (error instanceof Unwind) return error.error;
    throw error;
  }
}
