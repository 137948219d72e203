// A job's $STDLIST. It is saved as it grows, so that a crash loses next to nothing of it.

import { HostError } from '../../base/index.ts';
import { encodeRoman8 } from '../../emulator/index.ts';
import type { Change } from '../../store/index.ts';
import { accountOwner } from '../accounts/index.ts';
import { type FileLabel, MAX_RECORD_BYTES, SPOOL_ACCOUNT } from '../files/index.ts';
import type { Host } from '../host/index.ts';
import { LISTING, type SpoolFile, SpoolOutput, spoolErrors, spooler } from '../spool/index.ts';
import type { BatchJob } from './job.ts';
import { endings } from './messages.ts';

const SAVE_AFTER_MS = 250;
const SAVE_AFTER_BYTES = 256 * 1024;
const MAX_LISTING_BYTES = 256 * 2 ** 20;
const LINE_BYTES = MAX_RECORD_BYTES - 1;

function putLines(output: SpoolOutput, text: string): void {
  for (const line of text.split('\n')) {
    const bytes = encodeRoman8(line);
    for (let at = 0; at === 0 || at < bytes.length; at += LINE_BYTES) {
      output.put(bytes, at, Math.min(at + LINE_BYTES, bytes.length));
    }
  }
}

/**
 * Adds lines to an open listing. If its account has no room for them, the spooler takes it over and prints it
 * whatever its priority, so that its owner can see why the job ended; the refusal is returned.
 */
async function append(host: Host, output: SpoolOutput, text: string): Promise<[SpoolOutput, HostError?]> {
  try {
    putLines(output, text);
    await output.save();
    return [output];
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    const change = host.disc.begin();
    await spooler(host).commit(change, '', (current) => {
      const file = current(output.number);
      change.alterArea(file.label.area, { owner: accountOwner(SPOOL_ACCOUNT) });
      return [{ ...file, overflowed: true }];
    });
    const rescued = new SpoolOutput(host, spooler(host).find(output.number) as SpoolFile, false);
    putLines(rescued, text);
    await rescued.save();
    return [rescued, error];
  }
}

export class Listing {
  readonly #host: Host;
  readonly #job: BatchJob;
  #output: SpoolOutput;
  #unsaved = '';
  #bytes = 0;
  #timer: NodeJS.Timeout | undefined;
  #saving: Promise<void> = Promise.resolve();

  /** A job whose account is full is aborted, but gets a listing that says so. */
  static async open(host: Host, job: BatchJob): Promise<Listing> {
    const { details } = job;
    const source = { id: job.id, name: details.name, identity: details };
    const file = await spooler(host)
      .create(source, LISTING, details.listing)
      .catch((refusal) => {
        job.abort(refusal);
        return spooler(host).create(source, LISTING, { ...details.listing, overflowed: true });
      });
    return new Listing(host, job, new SpoolOutput(host, file, false));
  }

  private constructor(host: Host, job: BatchJob, output: SpoolOutput) {
    this.#host = host;
    this.#job = job;
    this.#output = output;
  }

  get number(): number {
    return this.#output.number;
  }

  /** A listing that cannot take it aborts the job. */
  async write(text: string): Promise<void> {
    this.#unsaved += text;
    this.#bytes += text.length;
    if (this.#bytes > MAX_LISTING_BYTES) this.#job.abort(spoolErrors.tooLarge(LISTING, MAX_LISTING_BYTES));
    if (this.#unsaved.length > SAVE_AFTER_BYTES) await this.#save();
    else this.#timer ??= setTimeout(() => void this.#save(), SAVE_AFTER_MS);
  }

  /** Writes on a line of its own. */
  writeLine(text: string): Promise<void> {
    const isFresh = this.#unsaved === '' || this.#unsaved.endsWith('\n');
    return this.write(`${isFresh ? '' : '\n'}${text}\n`);
  }

  /** Saves all that was written, and returns the file as it stands. */
  async saved(): Promise<FileLabel | undefined> {
    await this.#save();
    return spooler(this.#host).find(this.number)?.label;
  }

  /** `also` makes further edits in the same step. */
  close(settings: Partial<SpoolFile>, also: (change: Change) => void): Promise<void> {
    return this.#output.close(settings, also);
  }

  abandon(): void {
    clearTimeout(this.#timer);
    this.#output.abandon();
  }

  #save(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const lastBreak = this.#unsaved.lastIndexOf('\n');
    const end = this.#unsaved.length - lastBreak > LINE_BYTES ? this.#unsaved.length : lastBreak;
    if (end < 0) return this.#saving;
    const text = this.#unsaved.slice(0, end);
    this.#unsaved = this.#unsaved.slice(end + 1);
    this.#saving = this.#saving.then(async () => {
      const [output, refusal] = await append(this.#host, this.#output, text).catch((error) => [this.#output, error]);
      this.#output = output;
      if (refusal) this.#job.abort(refusal);
    });
    return this.#saving;
  }
}

/** Of the spool files that a crash left open, a listing is marked and printed, and the rest are dropped. */
export async function closeCutOff(host: Host, file: SpoolFile, restarts: boolean): Promise<void> {
  const found = new SpoolOutput(host, file, false);
  try {
    if (file.designator !== LISTING) return;
    const [output] = await append(host, found, endings.cutOff(restarts).message);
    await output.close({ incomplete: true, jobAborted: true });
  } catch (error) {
    // A full disc must not keep the host from starting.
    host.log.error({ err: error, job: file.jobId }, 'listing lost');
  } finally {
    if (spooler(host).find(file.number)?.phase === 'open') found.abandon();
  }
}
