// What one run of EDITOR knows.

import { visible } from '../../ci/index.ts';
import { lineNumber } from '../../commands/index.ts';
import type { DiscFile } from '../../files/index.ts';
import type { Process } from '../../process/index.ts';
import { Subsystem } from '../subsystem/index.ts';
import { editorTexts as texts } from './messages.ts';
import { type Line, UNIT, WorkFile } from './work-file.ts';

/** The file that was last read or kept, as it was then. */
export interface Origin extends DiscFile {
  readonly numbered: boolean;
}

/** What SET can say. Absent, the length and the format follow the file. */
export interface Settings {
  from: number;
  delta: number;
  length?: number;
  format?: 'F' | 'V';
  quiet: boolean;
}

export const numberColumn = (number: number): string => lineNumber(number / UNIT);

export class Session extends Subsystem {
  readonly #workMemory = this.process.reserve();
  work = new WorkFile([], this.#workMemory);
  origin: Origin | undefined;
  readonly settings: Settings = { from: UNIT, delta: UNIT, quiet: false };
  /** Where LIST ...,OFFLINE goes, if not to the printer. */
  listFile: string | undefined;
  /** The running command was given with a Q. */
  quiet = false;
  /** The line at which the command before stopped, if that was FIND. */
  found: Line | undefined;

  constructor(process: Process) {
    super(process, { prompt: '/', interrupted: texts.interrupted });
  }

  /** These lines, for which there is room, take the place of the whole text. */
  startAfresh(lines: Line[]): void {
    this.work = new WorkFile(lines, this.#workMemory);
  }

  /** Shows the lines that a command has touched, unless it is to be quiet. */
  async show(lines: readonly Line[]): Promise<void> {
    if (this.quiet || this.settings.quiet) return;
    for (const { number, text } of lines) {
      await this.pace();
      await this.process.print((numberColumn(number) + visible(text)).trimEnd());
    }
  }

  /** Asks before changes that have not been kept are thrown away. */
  async mayClear(): Promise<boolean> {
    if (!this.work.changed) return true;
    await this.process.print(texts.okToClear);
    const agreed = await this.confirm(texts.clear);
    if (!agreed) await this.process.print(texts.notCleared);
    return agreed;
  }

  /** Where lines go that are added at the end. */
  get end(): number {
    return this.work.lines.at(-1)?.number ?? this.settings.from;
  }
}
