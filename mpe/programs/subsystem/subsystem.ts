// The command loop of every program that prompts for commands, at a terminal, in a script and in a job.
import { HostError } from '../../../base/index.ts';
import { type Arguments, confirm, hidePasswords, type Parameters, parseArguments, runCommand } from '../../ci/index.ts';
import { formatDateTime, PRODUCT, type Reservation, textBytes } from '../../host/index.ts';
import type { Process } from '../../process/index.ts';
import { controlsAsDots, printableError } from './listing.ts';
import { subsystemErrors as errors } from './messages.ts';

const MAX_COMMAND_LENGTH = 16_384;
const MAX_FOLLOWED_LINES = 20_000;
const ANSWER = /^\s*(?:(Y|YES)|N|NO)\s*$/i;

/** Control-Y has ended a command. */
export class Interrupted extends Error {}

/** How one subsystem's dialogue differs from another's. */
interface SubsystemOptions {
  readonly prompt: string;
  /** The prompt after a line that ends with `&`, if it is another. */
  readonly continuationPrompt?: string;
  /** The error for input that ends there, if it is another. */
  readonly unfinished?: () => HostError;
  /** Lines are obeyed as they are: `&` continues none, and `:` gives none to MPE. */
  readonly plainLines?: boolean;
  /** The answer to Control-Y. Without one, Control-Y interrupts no command, and ends the input at a prompt. */
  readonly interrupted?: string;
  /** Later commands may rest on one that has failed, so a job stops there unless this is set. */
  readonly jobGoesOn?: boolean;
}

export class Subsystem {
  readonly process: Process;
  /** The commands that have failed so far. */
  failures = 0;
  ended = false;
  /** Control-Y has been pressed. */
  protected interrupted = false;
  readonly #options: SubsystemOptions;
  /** Lines to take before any more are read, the next one last. */
  #pending: string[] = [];
  /** How many there have been since one was read, and their memory. */
  #followed = 0;
  readonly #followedMemory: Reservation;

  constructor(process: Process, options: SubsystemOptions) {
    this.process = process;
    this.#options = options;
    this.#followedMemory = process.reserve();
    if (options.interrupted === undefined) return;
    const stopListening = process.tty.onBreak((key) => {
      if (key === 'control-y') this.interrupted = true;
    });
    process.defer(stopListening);
  }

  greet(title: string, ...lines: string[]): Promise<void> {
    const date = formatDateTime(this.process.host.clock.now());
    return this.process.print(`${PRODUCT.name} ${PRODUCT.version}: ${title}  ${date}`, ...lines);
  }

  /** No command is read after this one. */
  exit(): void {
    this.ended = true;
  }

  /** Takes these lines as if they were typed next. */
  follow(lines: readonly string[]): void {
    this.#followed += lines.length;
    if (this.#followed > MAX_FOLLOWED_LINES) throw errors.endless(MAX_FOLLOWED_LINES);
    const bytes = lines.reduce((sum, line) => sum + textBytes(1, line.length), 0);
    this.#followedMemory.resize(this.#followedMemory.bytes + bytes);
    this.#pending = this.#pending.concat(lines.toReversed());
  }

  get following(): boolean {
    return this.#pending.length > 0;
  }

  /** Gives up the lines that were to follow, after a failure or Control-Y. */
  protected async abandonFile(): Promise<void> {
    this.#pending = [];
  }

  /** Every loop over lines or records awaits this. */
  pace(): Promise<void> {
    if (this.interrupted) throw new Interrupted();
    return this.process.pace();
  }

  /** Like `Process.each`, but Control-Y ends it too. */
  each<Item>(items: Iterable<Item>, visit: (item: Item, index: number) => unknown): Promise<void> {
    return this.process.each(items, (item, index) => {
      if (this.interrupted) throw new Interrupted();
      visit(item, index);
    });
  }

  /** Control-Y was meant only to end the typing. */
  forgetInterruption(): void {
    this.interrupted = false;
  }

  /** Undefined at the end of the input, or for Control-Y. */
  async read(prompt: string): Promise<string | undefined> {
    await this.pace();
    const line = this.#pending.pop();
    if (line === undefined) {
      this.#followed = 0;
      this.#followedMemory.release();
      return this.process.ask(prompt);
    }
    await this.process.print(prompt + controlsAsDots(hidePasswords(line)));
    return line;
  }

  /** A job or a file of commands may have YES or NO on its next line. If it has not, the answer is yes. */
  async confirm(question: string): Promise<boolean> {
    if (this.process.tty.kind !== 'batch' && !this.following) return confirm(this.process, question);
    const line = this.#pending.pop() ?? (await this.process.ask(''));
    const answer = ANSWER.exec(line ?? '');
    if (!answer && line !== undefined) this.follow([line]);
    const agreed = !answer || answer[1] !== undefined;
    await this.process.print(question + (agreed ? 'YES' : 'NO'));
    return agreed;
  }

  /** Runs one command, whose failure is the program's. */
  async once(work: () => Promise<void> | void): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error instanceof HostError ? printableError(error) : error;
      await this.process.print(this.#options.interrupted ?? '');
      await this.abandonFile();
    } finally {
      this.forgetInterruption();
    }
  }

  /** Passes each command to `obey`, until one calls `exit` or the input ends. */
  async converse(obey: (line: string) => Promise<void> | void): Promise<void> {
    const { process } = this;
    const stopsAtFailure = process.tty.kind === 'batch' && !this.#options.jobGoesOn;
    while (!this.ended) {
      try {
        await this.once(() => this.#obeyNext(obey));
      } catch (error) {
        if (!(error instanceof HostError) || process.signal.aborted || stopsAtFailure) throw error;
        this.failures++;
        await process.complain(error);
        await this.abandonFile();
      }
    }
  }

  /** The next command, or more of one, with its continuation lines; undefined when there is no more input. */
  async command(prompt = this.#options.prompt): Promise<string | undefined> {
    const { continuationPrompt = prompt, unfinished = errors.unfinished, plainLines } = this.#options;
    let text = (await this.read(prompt))?.trim();
    if (plainLines) return text;
    while (text?.endsWith('&') && text.length <= MAX_COMMAND_LENGTH) {
      const more = await this.read(continuationPrompt);
      await this.pace();
      if (more === undefined) throw unfinished();
      text = text.slice(0, -1) + more.trimEnd();
    }
    if (text && text.length > MAX_COMMAND_LENGTH) throw errors.tooLong(MAX_COMMAND_LENGTH);
    return text;
  }

  async #obeyNext(obey: (line: string) => Promise<void> | void): Promise<void> {
    const line = await this.command();
    await this.pace();
    if (line === undefined) this.exit();
    else if (!line.startsWith(':') || this.#options.plainLines) await (line && obey(line));
    else if (await runCommand(this.process, line)) throw errors.mpeFailed();
  }
}

/** Reads parameters as the command interpreter does. There is no caret here, so an error quotes its place. */
export function readArguments<Declared extends Parameters>(
  declared: Declared,
  text: string,
  unsupported?: readonly string[],
): Arguments<Declared> {
  try {
    return parseArguments(declared, { text, column: 0 }, unsupported);
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    const place = text.slice(text.lastIndexOf(';', error.detail.column) + 1).replace(/;.*/, '');
    throw errors.within(hidePasswords(`;${place}`).slice(1).trim(), error);
  }
}
