// Where QUERY's commands and answers come from: the terminal or job, or a file given to XEQ.
import { HostError } from '../../../base/index.ts';
import type { FileLabel } from '../../files/index.ts';
import { loadText } from '../../io/index.ts';
import { answerEcho } from '../../jobs/index.ts';
import type { Process } from '../../process/index.ts';
import { controlsAsDots, Interrupted, printableError, Subsystem } from '../subsystem/index.ts';
import { queryErrors as errors, queryTexts as texts } from './messages.ts';
import { statementsIn } from './words.ts';

const MAX_STATEMENTS = 1000;
const MAX_CHAINED_FILES = 1000;

export class Dialogue extends Subsystem {
  /** Set when a job's DELETE has gone ahead without asking. A YES on the next line is then passed over. */
  confirmationSkipped = false;
  #file: { readonly lines: Iterator<string>; readonly hasAnswers: boolean } | undefined;
  readonly #fileMemory = this.process.reserve();
  #filesChained = 0;
  /** INFO, until it has been taken as the first line. */
  #opening = this.process.info;
  readonly #echo = answerEcho(this.process.host);

  constructor(process: Process) {
    const unfinished = (): HostError => errors.unfinished('the line after an &');
    super(process, { prompt: '>', continuationPrompt: '>>', unfinished, interrupted: texts.interrupted });
  }

  get inJob(): boolean {
    return this.process.tty.kind === 'batch';
  }

  /** A file replaces any that is being read. */
  async xeq(label: FileLabel, hasAnswers: boolean): Promise<void> {
    const lines = await loadText(this.process, label, this.#fileMemory);
    this.#filesChained = this.#file ? this.#filesChained + 1 : 0;
    if (this.#filesChained === MAX_CHAINED_FILES) throw errors.endlessXeq(MAX_CHAINED_FILES);
    this.#file = { lines: lines.values(), hasAnswers };
  }

  protected override async abandonFile(): Promise<void> {
    if (this.#file) await this.process.print(texts.xeqAbandoned);
    this.#closeFile();
  }

  /** Control-Y stays in force until it has ended the XEQ file. */
  override forgetInterruption(): void {
    if (!this.#file) super.forgetInterruption();
  }

  override read(prompt: string): Promise<string | undefined> {
    return this.#line(prompt, true);
  }

  override async command(prompt?: string): Promise<string | undefined> {
    const { confirmationSkipped } = this;
    this.confirmationSkipped = false;
    const line = await super.command(prompt);
    return confirmationSkipped && /^Y(ES)?$/i.test(line ?? '') ? '' : line;
  }

  /** Undefined when there is no more input. */
  optionalAnswer(prompt: string, hidden = false): Promise<string | undefined> {
    return this.#line(prompt, this.#file?.hasAnswers ?? false, hidden);
  }

  async answer(prompt: string, hidden = false): Promise<string> {
    const answer = await this.optionalAnswer(prompt, hidden);
    if (answer === undefined) throw errors.unfinished(`an answer to "${prompt}"`);
    return answer.trim();
  }

  /** Runs `attempt`. If it fails where the user can try again, says why and gives undefined. */
  async forgiving<Result>(attempt: () => Result | Promise<Result>): Promise<Result | undefined> {
    try {
      return await attempt();
    } catch (error) {
      const canRetry = !this.inJob && !this.#file?.hasAnswers;
      if (!(error instanceof HostError) || !canRetry || this.process.signal.aborted) throw error;
      await this.process.complain(printableError(error));
      return undefined;
    }
  }

  /**
   * Passes each statement to `accept`, from `start` and then from further lines, until END or a line for which it returns true.
   * A person may retype a faulty statement of a further line. Otherwise the rest are read, and the command fails.
   */
  async statements(start: string, accept: (statement: string) => boolean): Promise<void> {
    let fault: unknown;
    let count = 0;
    for (let line: string | undefined = start, first = true; line !== undefined; first = false) {
      const statements = statementsIn(line);
      let complete = false;
      for (const [index, statement] of statements.entries()) {
        const [, body = statement, end] = /^(|.*["\s])(END)$/is.exec(statement) ?? [];
        if (++count > MAX_STATEMENTS) throw errors.tooMany('statements', MAX_STATEMENTS);
        const attempt = async (): Promise<boolean> => body !== '' && accept(body);
        const forgiven = !first && this.process.tty.kind === 'line' && !this.#file;
        const completes = await (forgiven ? this.forgiving(attempt) : attempt()).catch((error) => {
          if (count === 1) throw error;
          fault ??= error;
        });
        const following = statements[index + 1];
        if (end && following) throw fault ?? errors.expected('nothing after END', following.slice(0, 24));
        complete ||= Boolean(completes || end);
      }
      if (complete && fault) throw fault;
      if (complete) return;
      line = await this.command('>>');
    }
    throw fault ?? errors.unfinished('END');
  }

  #closeFile(): void {
    this.#file = undefined;
    this.#fileMemory.release();
  }

  async #line(prompt: string, fromFile: boolean, hidden = false): Promise<string | undefined> {
    const opening = this.#opening;
    this.#opening = '';
    if (opening) return opening;
    const next = fromFile ? this.#file?.lines.next() : undefined;
    if (next && !next.done && !this.interrupted) {
      await this.process.print(prompt + controlsAsDots(this.#echo(next.value, { prompt, hidden })));
      return next.value;
    }
    if (next) {
      this.#closeFile();
      await this.process.print(texts.xeqEnd);
    }
    const { tty, signal } = this.process;
    const answer = await tty.read({ prompt, hidden, signal });
    super.forgetInterruption();
    if (answer.kind === 'control-y') throw new Interrupted();
    return answer.kind === 'text' ? answer.text : undefined;
  }
}
