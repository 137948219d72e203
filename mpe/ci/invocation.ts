// One command as it runs: what it may ask of the interpreter, and how its errors are shown.

import { HostError } from '../../base/index.ts';
import type { Process } from '../process/index.ts';
import type { Frame } from './frame.ts';
import { Interpreter } from './interpreter.ts';
import { ciErrors } from './messages.ts';
import type { Line } from './script.ts';
import { hidePasswords, visible } from './syntax/index.ts';

// Deviation: After an error that has no number of HP's, CIERROR holds 16383, which no message prints.
const UNNUMBERED = 16_383;

/** An error that has been reported, on its way out to the nearest CONTINUE. */
export class Unwind extends Error {
  readonly error: HostError;
  /** The script that an ESCAPE leaves, whatever guards it. */
  readonly escapes: Frame | undefined;

  constructor(error: HostError, escapes?: Frame) {
    super(error.message);
    this.error = error;
    this.escapes = escapes;
  }
}

/** HPMSGFENCE: the low bits hide warnings (1) or errors too (2); 8 hides skipped commands, and 16 their markers too. */
export function messageFence({ variables }: Process): number {
  return Number(variables.get('HPMSGFENCE'));
}

/** What CIERROR gets for an error. */
export const errorNumber = ({ detail: { id } }: HostError): number =>
  id && id.catalogue !== 'FSERR' ? id.number : UNNUMBERED;

const isWarning = ({ detail }: HostError): boolean => detail.id?.catalogue === 'CIWARN';

function fileErrorNumber(error: HostError | undefined): number | undefined {
  if (!error) return undefined;
  return error.detail.id?.catalogue === 'FSERR' ? error.detail.id.number : fileErrorNumber(error.detail.cause);
}

export class Invocation {
  readonly frame: Frame;
  readonly interpreter: Interpreter;
  readonly source: Line;
  /** CONTINUE came just before. */
  readonly guarded: boolean;
  /** The line as far as it has been worked on. Carets count from its start. */
  text: string;
  #process: Process;

  constructor(frame: Frame, source: Line, process: Process, guarded = false) {
    this.frame = frame;
    this.interpreter = Interpreter.of(process.logon);
    this.source = source;
    this.guarded = guarded;
    this.text = source.text;
    this.#process = process;
  }

  /** Ends the interpreter once this command is done, from any depth of scripts or Break. */
  end(): void {
    this.interpreter.ended = true;
  }

  /** Shows a problem that does not stop the command. */
  warn(warning: HostError): Promise<void> {
    return this.#report(warning, true);
  }

  /** Runs `work`. If it fails, shows why on the process's $STDLIST and throws an `Unwind`. */
  async reporting(process: Process, work: () => Promise<void> | void): Promise<void> {
    const outer = this.#process;
    this.#process = process;
    try {
      await work();
    } catch (thrown) {
      process.signal.throwIfAborted();
      if (thrown instanceof Unwind) throw thrown;
      const error = thrown instanceof HostError ? thrown : this.#fault(thrown);
      await this.#report(error, isWarning(error));
      if (isWarning(error)) return;
      const place = this.#place();
      throw new Unwind(place ? new HostError(error.message, { cause: place }) : error);
    } finally {
      this.#process = outer;
    }
  }

  #fault(thrown: unknown): HostError {
    const { host, logon } = this.#process;
    host.log.error({ err: thrown, logon: logon.id }, 'A command failed');
    return ciErrors.internal();
  }

  /** The name and line of its script, which stand above an error. */
  #place(): HostError | undefined {
    const { script } = this.frame;
    return script && this.source.number ? ciErrors.inScript(script.file, this.source.number) : undefined;
  }

  async #report(error: HostError, warning: boolean): Promise<void> {
    this.#note(error, warning);
    if ((messageFence(this.#process) & 7) >= (warning ? 1 : 2)) return;
    const guarded = this.guarded || this.#process.variables.get('HPAUTOCONT') === true;
    const place = warning || guarded ? undefined : this.#place();
    const lines = [...(place ? [place.message] : []), ...this.#caret(error), ...error.message.split('\n')];
    await this.#process.print(...lines.map(visible));
  }

  #note(error: HostError, warning: boolean): void {
    const { variables } = this.#process;
    const number = errorNumber(error);
    variables.setJcw('CIERROR', number);
    variables.set('HPCIERR', warning ? -number : number);
    const fileError = fileErrorNumber(error);
    if (fileError !== undefined) variables.set('HPFSERR', fileError);
    this.interpreter.errorTexts.set(number, error.message.split('\n').at(-1) ?? '');
  }

  #caret({ detail: { column } }: HostError): string[] {
    if (column === undefined || this.frame.options.NOHELP) return [];
    const { tty, logon } = this.#process;
    const { shownAt, text } = this.source;
    const masked = hidePasswords(this.text.slice(0, column)).length;
    const caret = (indent: number): string => `${' '.repeat(indent)}^`;
    if (shownAt === undefined || text !== this.text || tty.kind !== logon.tty.kind) {
      return [hidePasswords(this.text), caret(masked)];
    }
    return [caret(shownAt + (tty.kind === 'line' ? column : masked))];
  }
}

/** Shows an error that belongs to no command, and throws an `Unwind`. `number` is its line in the script. */
export function failInFrame(frame: Frame, process: Process, error: HostError, number?: number): Promise<void> {
  return new Invocation(frame, { text: '', number }, process).reporting(process, () => Promise.reject(error));
}
