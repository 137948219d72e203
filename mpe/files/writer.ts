import { copyBytes, copyFewBytes, halfwordAt, viewOf } from '../../base/index.ts';
import { encodeRoman8, firstNonRoman8 } from '../../emulator/index.ts';
import type { Change } from '../../store/index.ts';
import type { FileLabel } from './label.ts';
import { fileErrors } from './messages.ts';
import { fullName } from './names.ts';
import { BLOCK_BYTES, BLOCK_HEADER_BYTES, LENGTH_BYTES, recordsPerBlock, withoutFirst } from './records.ts';

const SPILL_BYTES = 4 * 2 ** 20;
const BLANK = 0x20;

/** The records of a run, in which each follows its length as in a block of variable-length ones. */
export function* recordsIn(run: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < run.length; ) {
    const start = at + LENGTH_BYTES;
    at = start + halfwordAt(run, at);
    yield run.subarray(start, at);
  }
}

/** Adds records to a file's area, as part of a change. It neither commits nor stores the label. */
export abstract class FileWriter {
  protected readonly change: Change;
  readonly label: FileLabel;
  /** What fills a short record. */
  protected readonly padding: number;

  constructor(change: Change, label: FileLabel) {
    this.change = change;
    this.label = label;
    this.padding = label.ascii ? BLANK : 0;
  }

  /** Adds one record, with its carriage control if the file has it. Only trailing blanks are ever cut off. */
  abstract put(bytes: Uint8Array, start?: number, end?: number): void;

  putRun(run: Uint8Array): void {
    for (const record of recordsIn(run)) this.put(record);
  }

  /** Returns the label that describes the file now, once the change has all its blocks. Writing may go on. */
  abstract finish(modified: Date): FileLabel;

  /** How a message names the record in hand. */
  protected abstract get nextLine(): number;

  /** Adds one line of text, single-spaced if the file has carriage control. */
  putLine(text: string): void {
    const lacking = firstNonRoman8(text);
    if (lacking) throw fileErrors.notRoman8(fullName(this.label), this.nextLine, lacking);
    this.put(encodeRoman8(this.label.cctl ? ` ${text}` : text));
  }

  /** Keeps memory bounded. Await it now and then while writing a file of unknown size. */
  abstract drain(): Promise<void>;

  /** How much of a record to store. Throws unless all that is left out is blank. */
  protected fittedLength(bytes: Uint8Array, start: number, end: number): number {
    const { recordBytes, ascii } = this.label;
    let length = end - start;
    while (ascii && length > recordBytes && bytes[start + length - 1] === BLANK) length--;
    if (length > recordBytes) throw fileErrors.recordTooLong(fullName(this.label), this.nextLine, length, recordBytes);
    return length;
  }
}

/** Adds to the end of a plain file. */
export class RecordWriter extends FileWriter {
  readonly #fixed: boolean;
  /** The block being filled. */
  #buffer: Buffer;
  #view: DataView;
  /** Full blocks that the change holds. Once written they are filled again, so a large file leaves no garbage. */
  #lent: Buffer[] = [];
  #inFlight: Buffer[] = [];
  #spare: Buffer[] = [];
  #source: Uint8Array | undefined;
  #sourceView: DataView | undefined;
  #blockNumber: number;
  #used: number;
  #eof: number;

  constructor(change: Change, label: FileLabel) {
    super(change, label);
    this.#fixed = label.format === 'F';
    this.#eof = label.eof;
    this.#blockNumber = Math.max(0, label.blocks - 1);
    const blockBytes = this.#fixed
      ? recordsPerBlock(label) * label.recordBytes
      : Math.max(BLOCK_BYTES, BLOCK_HEADER_BYTES + LENGTH_BYTES + label.recordBytes);
    this.#buffer = Buffer.allocUnsafeSlow(blockBytes);
    this.#view = viewOf(this.#buffer);
    this.#used = change.block(label.area, this.#blockNumber)?.copy(this.#buffer) ?? 0;
  }

  protected get nextLine(): number {
    return this.#eof + 1;
  }

  put(bytes: Uint8Array, start = 0, end = bytes.length): void {
    const { recordBytes, circular } = this.label;
    const limit = circular ? undefined : this.label.limit;
    if (limit !== undefined && this.#eof >= limit) throw fileErrors.endOfFile(fullName(this.label), limit);
    const length = this.fittedLength(bytes, start, end);

    const needed = this.#fixed ? recordBytes : (this.#used === 0 ? BLOCK_HEADER_BYTES : 0) + LENGTH_BYTES + length;
    if (this.#used + needed > this.#buffer.length) this.#nextBlock();
    const buffer = this.#buffer;
    let at = this.#used;
    if (!this.#fixed) {
      if (at === 0) at = buffer.writeUInt32BE(this.#eof + (this.label.dropped ?? 0), 0);
      this.#view.setUint16(at, length);
      at += LENGTH_BYTES;
    }
    this.#copy(bytes, start, at, length);
    at += length;
    this.#used = this.#fixed ? this.#used + recordBytes : at;
    if (at < this.#used) buffer.fill(this.padding, at, this.#used);
    this.#eof++;
  }

  override putRun(run: Uint8Array): void {
    let at = 0;
    while (!this.#fixed && at < run.length) {
      const end = at + LENGTH_BYTES + halfwordAt(run, at);
      this.put(run, at + LENGTH_BYTES, end);
      at = this.#copyWhatFits(run, end);
    }
    for (const record of recordsIn(run.subarray(at))) this.put(record);
  }

  async drain(): Promise<void> {
    if (this.change.dirtyBytes < SPILL_BYTES) return;
    await this.change.spill();
    this.#spare = this.#spare.concat(this.#inFlight);
    this.#inFlight = this.#lent.splice(0);
  }

  finish(modified: Date): FileLabel {
    if (this.#used > 0) this.change.putBlock(this.label.area, this.#blockNumber, this.#lastBlock());
    this.#lent = [];
    const blocks = this.#used > 0 ? this.#blockNumber + 1 : 0;
    const label = Object.assign({}, this.label, { eof: this.#eof, blocks, modified: modified.getTime() });
    const { circular, eof, limit = eof } = label;
    return circular && eof > limit ? withoutFirst(label, eof - limit) : label;
  }

  /** A copy, since writing may go on. */
  #lastBlock(): Buffer {
    const block = Buffer.allocUnsafeSlow(this.#used);
    this.#buffer.copy(block, 0, 0, this.#used);
    return block;
  }

  /** Records that come one after another from the same bytes, as a report's do, are copied a word at a time. */
  #copy(bytes: Uint8Array, start: number, at: number, length: number): void {
    if (bytes === this.#source) {
      this.#sourceView ??= viewOf(bytes);
      copyBytes(this.#sourceView, start, this.#view, at, length);
    } else {
      this.#source = bytes;
      this.#sourceView = undefined;
      copyFewBytes(bytes, start, this.#buffer, at, length);
    }
  }

  /** Adds the records that can go into this block just as they are, and gives the place of the next. */
  #copyWhatFits(run: Uint8Array, start: number): number {
    const { recordBytes, limit = Number.POSITIVE_INFINITY } = this.label;
    const last = start + this.#buffer.length - this.#used;
    let [end, eof] = [start, this.#eof];
    for (; end < run.length && eof < limit; eof++) {
      const length = halfwordAt(run, end);
      if (length > recordBytes || end + LENGTH_BYTES + length > last) break;
      end += LENGTH_BYTES + length;
    }
    this.#buffer.set(run.subarray(start, end), this.#used);
    this.#used += end - start;
    this.#eof = eof;
    return end;
  }

  #nextBlock(): void {
    this.change.putBlock(this.label.area, this.#blockNumber++, this.#buffer.subarray(0, this.#used));
    this.#lent.push(this.#buffer);
    this.#buffer = this.#spare.pop() ?? Buffer.allocUnsafeSlow(this.#buffer.length);
    this.#view = viewOf(this.#buffer);
    this.#used = 0;
  }
}
