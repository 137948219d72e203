// Lines and pages of a program's listing, on the terminal, in a file or on the printer.

import { HostError } from '../../../base/error.ts';
import { DEFAULT_ATTRIBUTES, type FileAttributes } from '../../files/label.ts';
import type { Output } from '../../files/output.ts';
import type { Process } from '../../process/process.ts';

const LINES_PER_DRAIN = 64;
const NEW_PAGE = Uint8Array.of(0x31);

export const LISTING_FILE: FileAttributes = {
  ...DEFAULT_ATTRIBUTES,
  recordBytes: 4200,
  format: 'V',
  ascii: true,
  cctl: true,
};

/** Stored text must not steer the terminal, so each control character in it shows as a full stop. */
export const controlsAsDots = (text: string): string => text.replace(/[\0-\x1f\x7f-\x9f]/g, '.');

/** The same error, fit to show even if it quotes stored text. */
export const printableError = (error: HostError): HostError =>
  /[\0-\t\v-\x1f\x7f-\x9f]/.test(error.message)
    ? new HostError(error.message.split('\n').map(controlsAsDots).join('\n'))
    : error;

export class Listing {
  readonly #process: Process;
  readonly #output: Output;
  #lines = 0;

  constructor(process: Process, output: Output) {
    this.#process = process;
    this.#output = output;
  }

  /** Whether it can start a new page. */
  get paged(): boolean {
    return this.#output.attributes.cctl;
  }

  async write(...lines: string[]): Promise<void> {
    for (const line of lines) {
      this.#output.putLine(controlsAsDots(line).trimEnd());
      if (++this.#lines % LINES_PER_DRAIN === 0) await this.flush();
    }
  }

  /** Where there are no pages, a blank line stands for the break. */
  async newPage(): Promise<void> {
    if (this.paged) this.#output.put(NEW_PAGE);
    else await this.write('');
  }

  async flush(): Promise<void> {
    await this.#process.pace();
    await this.#output.drain();
  }

  close(): Promise<void> {
    return this.#output.close();
  }
}
