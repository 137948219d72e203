// One level of the interpreter: the prompt, or one call of a command file or UDC, with its open IFs and WHILEs.

import { ciErrors } from './messages.ts';
import type { Line, Script, ScriptOptions } from './script.ts';

const MAX_NESTING = 30;
const MAX_LOOP_LINES = 10_000;

export interface Block {
  readonly kind: 'IF' | 'WHILE';
  /** `waiting`: no branch has been taken yet. `done`: nothing more of it runs. */
  state: 'running' | 'waiting' | 'done';
  afterElse: boolean;
  /** Whether the block around it was running when it opened. */
  readonly live: boolean;
  /** Where its first line is among the recorded ones. */
  readonly start: number;
}

type FrameSettings = Partial<Pick<Frame, 'script' | 'parameters' | 'inProgram'>> & { readonly caller?: Frame };

export class Frame {
  readonly script: Script | undefined;
  readonly parameters: ReadonlyMap<string, string>;
  readonly options: ScriptOptions;
  /** How many command files and UDCs are running, this one included. */
  readonly depth: number;
  readonly inProgram: boolean;
  /** CONTINUE came last. */
  guardsNext = false;
  /** RETURN was executed. */
  returned = false;
  readonly #blocks: Block[] = [];
  /** The lines since the outermost WHILE, kept for its next pass. */
  #recorded: Line[] = [];
  #position = 0;

  constructor({ script, parameters, caller, inProgram }: FrameSettings = {}) {
    this.script = script;
    this.parameters = parameters ?? new Map();
    this.options = { ...script?.options };
    this.depth = caller ? caller.depth + 1 : 0;
    this.inProgram = inProgram ?? caller?.inProgram ?? false;
  }

  get skipping(): boolean {
    return (this.innermost?.state ?? 'running') !== 'running';
  }

  get innermost(): Block | undefined {
    return this.#blocks.at(-1);
  }

  /** The next line of a loop's later pass, if one is under way. */
  replay(): Line | undefined {
    return this.#position < this.#recorded.length ? this.#recorded[this.#position++] : undefined;
  }

  /** Notes a line that has just been read, in case it belongs to a loop. */
  record({ text, number, rewind }: Line): void {
    if (!this.#blocks.some(({ kind }) => kind === 'WHILE')) this.#recorded = [];
    if (this.#recorded.length >= MAX_LOOP_LINES) {
      this.reset();
      throw ciErrors.loopTooLong(MAX_LOOP_LINES);
    }
    this.#position = this.#recorded.push({ text, number, rewind, replayed: true });
  }

  /** Puts the command that DO recalled in DO's place among the recorded lines. */
  replaceLast({ text }: Line): void {
    if (this.#position > 0) this.#recorded[this.#position - 1] = { text, replayed: true };
  }

  /** A new block skips its lines until it is told otherwise, so a faulty condition runs neither branch. */
  open(kind: Block['kind']): Block {
    if (this.#blocks.length >= MAX_NESTING) throw ciErrors.nestedTooDeep(MAX_NESTING);
    const block: Block = { kind, state: 'done', afterElse: false, live: !this.skipping, start: this.#position - 1 };
    this.#blocks.push(block);
    return block;
  }

  /** The innermost block, which the command `name` needs to be of this kind. */
  expect(kind: Block['kind'], name: string): Block {
    const block = this.innermost;
    if (block?.kind !== kind) throw ciErrors.noOpener(name, kind);
    return block;
  }

  /** Closes the innermost block. A loop that is still running goes back to its WHILE. */
  close(kind: Block['kind']): Block {
    const block = this.expect(kind, `END${kind}`);
    this.#blocks.pop();
    if (kind === 'WHILE' && block.state === 'running') this.#position = block.start;
    return block;
  }

  /** After an error at the prompt, the open loops skip to their ends. */
  abandonLoops(): void {
    const outermost = this.#blocks.findIndex(({ kind }) => kind === 'WHILE');
    if (outermost >= 0) for (const block of this.#blocks.slice(outermost)) block.state = 'done';
  }

  reset(): void {
    this.#blocks.length = 0;
    this.#recorded = [];
    this.#position = 0;
    this.guardsNext = false;
  }
}
