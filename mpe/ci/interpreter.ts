// The command interpreter of one job or session: what it remembers from one command to the next.
// The interpreter follows HP's Command Interpreter Access and Variables (32650-90493).

import type { Logon } from '../process/index.ts';
import { Catalog } from './catalog.ts';
import type { Foreground } from './foreground.ts';
import { Frame } from './frame.ts';
import { History } from './history.ts';
import { ciErrors } from './messages.ts';
import { checkWeight, type Script } from './script.ts';

const MAX_CALL_DEPTH = 100;
/** About what a running program or script takes before it has done anything. */
const CALL_BYTES = 16_384;

const interpreters = new WeakMap<Logon, Interpreter>();

export class Interpreter {
  readonly #logon: Logon;
  readonly catalog: Catalog;
  readonly history = new History();
  /** The last message seen for each error number, for HPCIERRMSG. */
  readonly errorTexts = new Map<number, string>();
  /** The frame whose command is running, or ran last. */
  frame = new Frame();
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

  static of(logon: Logon): Interpreter {
    const interpreter = interpreters.get(logon) ?? new Interpreter(logon);
    interpreters.set(logon, interpreter);
    return interpreter;
  }

  private constructor(logon: Logon) {
    this.#logon = logon;
    this.catalog = new Catalog(logon);
  }

  get inBreak(): boolean {
    return this.suspended !== undefined;
  }

  /** Runs a script or a program, one level further in. */
  async call(work: () => Promise<void>, script?: Script): Promise<void> {
    if (this.#calls.length >= MAX_CALL_DEPTH) throw ciErrors.calledTooDeep(MAX_CALL_DEPTH);
    checkWeight([...this.#calls, script].filter((each) => each !== undefined));
    const isLoaded = this.#calls.some((each) => each?.lines === script?.lines);
    const memory = this.#logon.memory.reserve(CALL_BYTES + (script && !isLoaded ? script.weight : 0));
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
}
