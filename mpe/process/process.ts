import type { HostError } from '../../base/index.ts';
import type { FileSystem } from '../files/index.ts';
import type { Host, Reservation } from '../host/index.ts';
import type { ReadRequest, Tty } from '../tty/index.ts';
import type { Logon } from './logon.ts';
import type { Variables } from './variables.ts';

const ITEMS_PER_PACE = 8;

export interface ProcessOptions {
  /** $STDIN and $STDLIST, if they are not the logon's own. */
  readonly tty?: Tty;
  readonly signal?: AbortSignal;
  readonly info?: string;
  readonly parm?: number;
  readonly entry?: string;
  /** While Break has it suspended, gives what `pace` must wait for. */
  readonly held?: () => Promise<void> | undefined;
}

/** What a running program or command has to work with. */
export class Process {
  readonly host: Host;
  readonly logon: Logon;
  readonly files: FileSystem;
  readonly variables: Variables;
  readonly tty: Tty;
  /** Fires when the process must end: ABORT, ABORTJOB, a time limit, a dropped line. */
  readonly signal: AbortSignal;
  /** RUN's INFO, PARM and entry point. */
  readonly info: string;
  readonly parm: number;
  readonly entry: string | undefined;
  readonly #cleanups: (() => void | Promise<void>)[] = [];
  readonly #held: ProcessOptions['held'];

  constructor(logon: Logon, options: ProcessOptions = {}) {
    this.host = logon.host;
    this.logon = logon;
    this.files = logon.files;
    this.variables = logon.variables;
    this.tty = options.tty ?? logon.tty;
    this.signal = options.signal ?? logon.signal;
    this.info = options.info ?? '';
    this.parm = options.parm ?? 0;
    this.entry = options.entry;
    this.#held = options.held;
  }

  /** A process that is suspended and ended with this one, and has its terminal unless given another. */
  child(options: ProcessOptions = {}): Process {
    return new Process(this.logon, { tty: this.tty, signal: this.signal, held: this.#held, ...options });
  }

  /** Writes each line to $STDLIST. */
  async print(...lines: string[]): Promise<void> {
    await this.pace();
    await this.tty.write(lines.map((line) => `${line}\n`).join(''));
  }

  /** Prints an error after which the program carries on. A script counts it as a failure all the same. */
  async complain(error: HostError): Promise<void> {
    await this.print(error.message);
    this.logon.onComplaint?.(error);
  }

  /** Reads a line from $STDIN; undefined if there is none. */
  async ask(prompt: string, request: ReadRequest = {}): Promise<string | undefined> {
    const answer = await this.tty.read({ prompt, signal: this.signal, ...request });
    return answer.kind === 'text' ? answer.text : undefined;
  }

  /** Every loop of unknown length awaits this. It lets others run, and throws once the process must end. */
  async pace(): Promise<void> {
    await this.logon.takeTurn();
    for (let hold = this.#held?.(); hold; hold = this.#held?.()) await hold;
    this.signal.throwIfAborted();
  }

  /** A loop over many small things, which awaits `pace` now and then. */
  async each<Item>(items: Iterable<Item>, visit: (item: Item, index: number) => unknown): Promise<void> {
    let count = 0;
    for (const item of items) {
      visit(item, count++);
      if (count % ITEMS_PER_PACE === 0) await this.pace();
    }
  }

  /** Counts memory against the account until the process ends. Throws a HostError if the account has no room. */
  reserve(bytes = 0): Reservation {
    const reservation = this.logon.memory.reserve(bytes);
    this.defer(reservation.release);
    return reservation;
  }

  /** Runs `cleanup` when the process ends, however it ends; the last deferred runs first. */
  defer(cleanup: () => void | Promise<void>): void {
    this.#cleanups.push(cleanup);
  }

  /** Runs `work` as this process's whole life. */
  async run<Result>(work: (process: Process) => Promise<Result>): Promise<Result> {
    try {
      return await work(this);
    } finally {
      await this.#cleanUp();
    }
  }

  /** One that fails does not keep the others from running. */
  async #cleanUp(): Promise<void> {
    const failures: unknown[] = [];
    for (const cleanup of this.#cleanups.splice(0).reverse()) {
      try {
        await cleanup();
      } catch (error) {
        failures.push(error);
      }
    }
    if (failures.length > 0) throw failures[0];
  }
}
