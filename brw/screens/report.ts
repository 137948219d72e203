// The specification in hand. It is locked against other users, and every accepted change is written to its file.
import { HostError, SourceError } from '../../base/index.ts';
import { FieldError } from '../../forms/index.ts';
import type { DiscFile, FileReference, Process } from '../../mpe/index.ts';
import { DiscOutput, FILE_CODES, fullName, writeLines } from '../../mpe/index.ts';
import { textFile, textOf } from '../reports/index.ts';
import { type Specification, writeSpecification } from '../spec/index.ts';
import { Checked, newSpecification } from './check.ts';
import { MESSAGES } from './messages.ts';
import { locate, newProblems, type Places } from './places.ts';
import type { ScreenStack } from './screen-stack.ts';
import { checkDraft, parseText, reviseText, type StoredText } from './stored-text.ts';

interface State {
  readonly stored: StoredText;
  readonly checked: Checked;
}

export class Report {
  readonly stack: ScreenStack;
  /** Lets other users have the specification. */
  readonly close: () => void;
  #file: DiscFile;
  #state: State;

  /** Takes a file that has been opened for writing. Throws, naming the other user, if one has it. */
  static async open(stack: ScreenStack, file: DiscFile): Promise<Report> {
    const unlock = stack.process.files.lock(file);
    try {
      const stored = await readReport(stack.process, file);
      const checked = await Checked.of(stack.process, stored.specification);
      return new Report(stack, file, { stored, checked }, unlock);
    } catch (error) {
      unlock();
      throw error;
    }
  }

  /** Makes a new file, empty or with the text of `original`. */
  static async create(stack: ScreenStack, name: FileReference, original?: DiscFile): Promise<Report> {
    const { process } = stack;
    const text = original
      ? (await readReport(process, original)).text
      : writeSpecification(await newSpecification(process));
    const attributes = textFile(FILE_CODES.RSPEC);
    await writeLines(await DiscOutput.open(process.files, name, { attributes, existing: 'refuse' }), linesOf(text));
    stack.lockwords.set(fullName(name), name.lockword);
    return Report.open(stack, await process.files.open(name, 'W', { domain: 'permanent' }));
  }

  private constructor(stack: ScreenStack, file: DiscFile, state: State, unlock: () => void) {
    this.stack = stack;
    this.close = unlock;
    this.#file = file;
    this.#state = state;
  }

  /** Read it only; `draft` gives one to change. */
  get specification(): Specification {
    return this.#state.stored.specification;
  }

  get checked(): Checked {
    return this.#state.checked;
  }

  get password(): string {
    return this.stack.lockwords.get(fullName(this.#file.label)) ?? '';
  }

  /** For the banner. */
  subject(part?: string): string {
    const { file } = this.#file.label;
    return part ? `${file}: ${part}` : file;
  }

  draft(): Specification {
    return structuredClone(this.specification);
  }

  /** What the compiler would make of `draft`. */
  async examine(draft: Specification): Promise<Checked> {
    return Checked.of(this.stack.process, await this.#withinLimits(draft), this.checked);
  }

  /** What is wrong with the stored specification in these places. */
  fault(places: Places | (() => Places)): FieldError | undefined {
    return locate(this.checked.problems, places);
  }

  /** Stores `draft`, unless it brings a new error to one of `places`. Errors elsewhere wait for the compiler. */
  async store(draft: Specification, places: Places | (() => Places) = []): Promise<void> {
    const wanted = await this.#withinLimits(draft);
    const checked = await Checked.of(this.stack.process, wanted, this.checked);
    const fault = locate(newProblems(this.checked.problems, checked.problems), places);
    const needsTable = draft.tables.length === 0 && fault?.faults[0]?.field.startsWith('item.');
    if (fault) throw needsTable ? new FieldError(MESSAGES.noTableYet(fault.message), ...fault.faults) : fault;
    await this.stack.process.pace();
    this.#state = { stored: await this.#save(wanted), checked };
  }

  /** The password is the file's lockword. */
  async setPassword(password: string): Promise<void> {
    if (password === this.password) return;
    const { files } = this.stack.process;
    const { label, domain } = this.#file;
    const lockword = password || undefined;
    files.checkCreator(this.#file);
    this.#file = await files.move(this.#file, { ...label, lockword }, domain);
    this.stack.lockwords.set(fullName(label), lockword);
  }

  #withinLimits(draft: Specification): Promise<Specification> {
    return checkDraft(this.stack.process, this.#state.stored, draft).catch(refuseExcess);
  }

  async #save(specification: Specification): Promise<StoredText> {
    const { stored } = this.#state;
    try {
      const revised = await reviseText(this.stack.process, stored, specification).catch(refuseExcess);
      if (revised !== stored) await this.#write(revised.text);
      return revised;
    } catch (error) {
      // The document has been changed, and the file has not.
      if (stored.document) this.#state = { ...this.#state, stored: await parseText(this.stack.process, stored.text) };
      throw error;
    }
  }

  async #write(text: string): Promise<void> {
    const attributes = textFile(this.#file.label.code);
    const output = DiscOutput.over(this.stack.process.files, this.#file, { attributes, existing: 'replace' });
    try {
      for (const line of linesOf(text)) output.putLine(line);
      this.#file = await output.keep();
    } finally {
      output.abandon();
    }
  }
}

const linesOf = (text: string): string[] => text.replace(/\n$/, '').split('\n');

/** The specification in a file that has been opened. Throws a HostError if it holds anything else. */
export async function readReport(process: Process, file: DiscFile): Promise<StoredText> {
  const text = `${await textOf(process, file)}\n`;
  try {
    return await parseText(process, text);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    throw new HostError(MESSAGES.unreadable(fullName(file.label), error.message.split('\n')[0] ?? ''));
  }
}

function refuseExcess(error: unknown): never {
  throw error instanceof SourceError ? new FieldError(MESSAGES.tooLarge(error.faults[0]?.message ?? '')) : error;
}
