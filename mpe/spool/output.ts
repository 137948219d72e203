// Writing an output spool file.
import { encodeRoman8, firstNonRoman8 } from '../../emulator/index.ts';
import type { Change } from '../../store/index.ts';
import type { FileAttributes, Output } from '../files/index.ts';
import { fileErrors, heldRecords, MAX_RECORD_BYTES, RecordWriter } from '../files/index.ts';
import type { Host } from '../host/index.ts';
import { Carriage, NEW_PAGE, NO_MOVEMENT, type PageMark, SINGLE_SPACE } from './carriage.ts';
import { spoolErrors } from './messages.ts';
import { FORM_FEED } from './pages.ts';
import type { PrintSettings, SpoolFile } from './spool-file.ts';
import { type SpoolSource, spooler } from './spooler.ts';

const SAVE_BYTES = 4 * 2 ** 20;
const MAX_SPOOL_FILE_BYTES = 4 * 2 ** 30;
const PAGES_PER_MARK = 100;
const BLANK = 0x20;
const EJECT = Uint8Array.of(NEW_PAGE);

/** Adds to an open spool file, saving as it goes. Every stored record has carriage control. */
export class SpoolOutput implements Output {
  readonly attributes: FileAttributes;
  readonly number: number;
  readonly #host: Host;
  readonly #change: Change;
  readonly #carriage = new Carriage();
  readonly #marks: PageMark[] = [];
  #file: SpoolFile;
  #writer: RecordWriter;
  #records = 0;
  #line = Buffer.alloc(0);
  #closed = false;
  /** A commit was refused, and took with it blocks that the writer still counts. */
  #spent = false;

  /** `cctl` says whether the records that will be put bring carriage control of their own. */
  constructor(host: Host, file: SpoolFile, cctl: boolean) {
    this.attributes = { ...file.label, cctl };
    this.number = file.number;
    this.#host = host;
    this.#file = file;
    this.#change = host.disc.begin();
    this.#writer = new RecordWriter(this.#change, file.label);
    // A file that has records already: find the place on the paper again.
    for (const record of heldRecords(host.disc, file.label)) this.#follow(record[0] as number, record.length === 1);
  }

  put(bytes: Uint8Array, start = 0, end = bytes.length): void {
    if (this.attributes.cctl && start < end) {
      this.#store(bytes, start, end);
    } else if (start < end && bytes[start] === FORM_FEED) {
      this.#store(EJECT, 0, 1);
      if (bytes.subarray(start + 1, end).some((byte) => byte !== BLANK)) this.#storeLine(bytes, start + 1, end);
    } else {
      this.#storeLine(bytes, start, end);
    }
  }

  putLine(text: string): void {
    const lacking = firstNonRoman8(text);
    if (lacking) throw fileErrors.notRoman8(this.#file.designator, this.#records + 1, lacking);
    this.put(encodeRoman8(this.attributes.cctl ? ` ${text}` : text));
  }

  async drain(): Promise<void> {
    if (this.#change.dirtyBytes < SAVE_BYTES) return;
    if (this.#host.disc.bytesIn(this.#file.label.area) > MAX_SPOOL_FILE_BYTES) {
      throw spoolErrors.tooLarge(this.#file.designator, MAX_SPOOL_FILE_BYTES);
    }
    await this.save();
  }

  /** Makes what has been put durable, and visible to PRINT. After a failure, this output is spent. */
  save(): Promise<void> {
    return this.#commit({});
  }

  /** Hands the file to the spooler. `also` makes further edits in the same step. */
  async close(settings: Partial<SpoolFile> = {}, also?: (change: Change) => void): Promise<void> {
    if (this.#closed) return;
    await this.#commit({ ...settings, phase: 'queued' }, also);
    this.#closed = true;
  }

  /** Nothing of an unfinished file prints. */
  abandon(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#change.abandon();
    spooler(this.#host).drop(this.number);
  }

  async #commit(settings: Partial<SpoolFile>, also?: (change: Change) => void): Promise<void> {
    if (this.#spent) {
      this.#change.abandon();
      throw spoolErrors.partLost(this.#file.designator);
    }
    this.#spent = true;
    const label = this.#writer.finish(this.#host.clock.now());
    const content = { label, pages: this.#carriage.page, marks: [...this.#marks] };
    const change = this.#change;
    return spooler(this.#host).commit(change, this.#file.jobId, (current) => {
      this.#file = { ...current(this.number), ...content, ...settings };
      also?.(change);
      change.onApplied(() => {
        this.#spent = false;
        if (this.#file.phase === 'open') this.#writer = new RecordWriter(change, label);
      });
      return [this.#file];
    });
  }

  #storeLine(bytes: Uint8Array, start: number, end: number): void {
    const length = end - start + 1;
    if (this.#line.length < length) this.#line = Buffer.alloc(Math.max(length, MAX_RECORD_BYTES), SINGLE_SPACE);
    this.#line.set(bytes.subarray(start, end), 1);
    this.#store(this.#line, 0, length);
  }

  #store(bytes: Uint8Array, start: number, end: number): void {
    const control = bytes[start] as number;
    let last = end;
    while (last > start + 1 && bytes[last - 1] === BLANK && control !== NO_MOVEMENT) last--;
    this.#writer.put(bytes, start, last);
    this.#follow(control, last === start + 1);
  }

  #follow(control: number, empty: boolean): void {
    const carriage = this.#carriage;
    const before = carriage.page;
    carriage.feed(control, empty);
    if (carriage.page > before && carriage.page % PAGES_PER_MARK === 0) {
      this.#marks.push({ ...carriage.mode, page: carriage.page, record: this.#records });
    }
    this.#records++;
  }
}

/** Makes a spool file and opens it for writing. Throws if the account may queue no more. */
export async function openSpoolFile(
  host: Host,
  source: SpoolSource,
  designator: string,
  settings: PrintSettings,
  cctl: boolean,
): Promise<SpoolOutput> {
  spooler(host).checkQueueLimit(source.identity.account);
  return new SpoolOutput(host, await spooler(host).create(source, designator, settings), cctl);
}
