// Lines and pages of a program's listing, on the terminal, in a file or on the printer.
import { HostError } from '../../../base/index.ts';
import { DEFAULT_ATTRIBUTES, type FileAttributes } from '../../files/index.ts';
import { openOutput } from '../../io/index.ts';
import type { Process } from '../../process/index.ts';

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

export interface Listing {
  /** Whether it can start a new page. */
  readonly paged: boolean;
  write(...lines: string[]): Promise<void>;
  /** Where there are no pages, a blank line stands for the break. */
  newPage(): Promise<void>;
  flush(): Promise<void>;
  close(): Promise<void>;
}

type Options = Partial<Parameters<typeof openOutput>[2]>;

export async function openListing(process: Process, name: string, options: Options): Promise<Listing> {
  const output = await openOutput(process, name, { attributes: LISTING_FILE, existing: 'overwrite', ...options });
  const paged = output.attributes.cctl;
  let count = 0;

  async function flush(): Promise<void> {
    await process.pace();
    await output.drain();
  }

  async function write(...lines: string[]): Promise<void> {
    for (const line of lines) {
      output.putLine(controlsAsDots(line).trimEnd());
      if (++count % LINES_PER_DRAIN === 0) await flush();
    }
  }

  const newPage = async (): Promise<void> => (paged ? output.put(NEW_PAGE) : write(''));
  return { paged, write, newPage, flush, close: () => output.close() };
}
