// The loop that reads and executes the commands of one job or session.

import type { HostError } from '../../base/index.ts';
import { type Logon, Process } from '../process/index.ts';
import { callScript, checkClosed, executeLine } from './execute.ts';
import { Foreground, Interrupted } from './foreground.ts';
import { Frame } from './frame.ts';
import { Interpreter } from './interpreter.ts';
import { Invocation, Unwind } from './invocation.ts';
import { definePredefined } from './language.ts';
import { readCommand } from './prompt.ts';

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

class CommandLoop {
  readonly #logon: Logon;
  readonly #interpreter: Interpreter;
  #outcome: Outcome | undefined;
  readonly #observer: Observer | undefined;
  /** Where the command at the prompt stands in its job or script. */
  #lineNumber: number | undefined;

  constructor(logon: Logon, observer: Observer | undefined) {
    this.#logon = logon;
    this.#interpreter = Interpreter.of(logon);
    this.#observer = observer;
  }

  async run({ command: text, once, withoutUdcs, prepare }: Opening): Promise<Outcome> {
    this.#logon.onComplaint = (error) => {
      if (this.#interpreter.guards === 0 && this.#logon.variables.get('HPAUTOCONT') !== true)
        this.#observer?.complained?.(error);
    };
    const frame = new Frame();
    try {
      await prepare?.(new Process(this.#logon));
      if (!withoutUdcs) await this.#start(frame);
      if (text && this.#goesOn) await this.#step(frame, (process) => executeLine(frame, { text }, process));
      if (once) this.#interpreter.ended = true;
      this.#interpreter.mayLeaveData = false;
      while (this.#goesOn) await this.#step(frame, (process) => this.#readAndExecute(frame, process));
      return this.#outcome ?? 'ended';
    } finally {
      this.#interpreter.catalog.close();
    }
  }

  get #goesOn(): boolean {
    return !this.#interpreter.ended && this.#outcome === undefined;
  }

  /** Loads the UDCs, and runs the logon UDC of the system, the account and the user. */
  async #start(frame: Frame): Promise<void> {
    const quietly = (work: (ci: Invocation, process: Process) => Promise<void>): Promise<void> =>
      this.#step(frame, (process) => {
        const ci = new Invocation(frame, { text: '' }, process);
        return ci.reporting(process, () => work(ci, process));
      });
    const problems = await this.#interpreter.catalog.load(new Process(this.#logon));
    for (const problem of problems) await quietly((ci) => ci.warn(problem));
    for (const udc of this.#interpreter.catalog.logonUdcs()) {
      if (this.#goesOn) await quietly((ci, process) => callScript(udc, { text: '', column: 0 }, process, ci));
    }
  }

  async #readAndExecute(frame: Frame, process: Process): Promise<void> {
    const line = frame.replay() ?? (await readCommand(frame, process));
    this.#lineNumber = typeof line === 'string' ? undefined : line.number;
    if (typeof line !== 'string') {
      if (line.replayed) line.rewind?.();
      this.#interpreter.mayLeaveData = false;
      return executeLine(frame, line, process);
    }
    this.#outcome = line;
    if (line === 'end-of-input' && process.tty.kind !== 'line') await checkClosed(frame, process);
  }

  /** Does one piece of work at the prompt, where errors and Break come to rest. */
  async #step(frame: Frame, work: (process: Process) => Promise<void>): Promise<void> {
    const foreground = new Foreground(this.#logon);
    const outer = this.#interpreter.foreground;
    this.#interpreter.foreground = foreground;
    this.#logon.foreground = foreground;
    try {
      await foreground.supervise(
        () => work(foreground.process),
        () => this.#promptInBreak(foreground),
      );
    } catch (error) {
      this.#logon.signal.throwIfAborted();
      if (error instanceof Unwind) this.#failed(frame, error.error);
      else if (error instanceof Interrupted) await this.#interrupted(frame, foreground);
      else throw error;
    } finally {
      this.#interpreter.foreground = outer;
      this.#logon.foreground = outer;
    }
  }

  #failed(frame: Frame, error: HostError): void {
    frame.abandonLoops();
    this.#observer?.failed(error, this.#lineNumber);
    if (this.#logon.kind === 'job') this.#outcome = 'flushed';
  }

  async #interrupted(frame: Frame, { wasSuspended }: Foreground): Promise<void> {
    frame.reset();
    if (!wasSuspended) await this.#logon.tty.write('\n');
  }

  async #promptInBreak(foreground: Foreground): Promise<void> {
    const frame = new Frame();
    this.#interpreter.suspended = foreground;
    await this.#logon.tty.write('\n');
    while (this.#interpreter.suspended === foreground && this.#goesOn) {
      await this.#step(frame, (process) => this.#readAndExecute(frame, process));
    }
    if (!this.#goesOn) await this.#interpreter.abortSuspended();
  }
}

/** Reads and executes the commands of a job or session. If the logon is aborted, rejects with the reason. */
export function interpret(logon: Logon, observer?: Observer, opening: Opening = {}): Promise<Outcome> {
  definePredefined(logon);
  return new CommandLoop(logon, observer).run(opening);
}

/** Executes one command for a program. An error is shown on the process's $STDLIST, and returned. */
export async function runCommand(process: Process, text: string): Promise<HostError | undefined> {
  definePredefined(process.logon);
  const frame = new Frame({ inProgram: true });
  try {
    await executeLine(frame, { text: text.replace(/^\s*:/, '') }, process, false);
    return undefined;
  } catch (error) {
    if (error instanceof Unwind) return error.error;
    throw error;
  }
}
