import { encodeRoman8, firstNonRoman8 } from '../../emulator/index.ts';
import type { Change } from '../disc/change.ts';
import { fileErrors } from '../messages/files.ts';
import type { FileLabel } from './label.ts';
import { fullName } from './names.ts';
import { BLOCK_BYTES, BLOCK_HEADER_BYTES, LENGTH_BYTES, recordsPerBlock } from './records.ts';

const SPILL_BYTES = 4 * 2 ** 20;
const BLANK = 0x20;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Adds records to the end of a file's area, as part of a change. It neither commits nor stores the label. */
export class RecordWriter {
  readonly #change: Change;
  readonly #label: FileLabel;
  readonly #fixed: boolean;
  readonly #buffer: Buffer;
  readonly #view: DataView;
  #source: Uint8Array | undefined;
  #sourceView: DataView | undefined;
  #blockNumber: number;
  #used = 0;
  #eof: number;

  constructor(change: Change, label: FileLabel) {
    this.#change = change;
    this.#label = label;
    this.#fixed = label.format === 'F';
    this.#eof = label.eof;
    this.#blockNumber = Math.max(0, label.blocks - 1);
    this.#buffer = Buffer.allocUnsafe(
      this.#fixed
        ? recordsPerBlock(label) * label.recordBytes
        : Math.max(BLOCK_BYTES, BLOCK_HEADER_BYTES + LENGTH_BYTES + label.recordBytes),
    );
    this.#view = viewOf(this.#buffer);
    this.#used = change.block(label.area, this.#blockNumber)?.copy(this.#buffer) ?? 0;
  }

  /** Adds one record, with its carriage control if the file has it. Only trailing blanks are ever cut off. */
  put(bytes: Uint8Array, start = 0, end = bytes.length): void {
    const { recordBytes, ascii, limit } = this.#label;
    if (limit !== undefined && this.#eof >= limit) throw fileErrors.endOfFile(fullName(this.#label), limit);
    let length = end - start;
    while (ascii && length > recordBytes && bytes[start + length - 1] === BLANK) length--;
    if (length > recordBytes) throw fileErrors.recordTooLong(fullName(this.#label), this.#eof + 1, length, recordBytes);

    const buffer = this.#buffer;
    if (this.#used + (this.#fixed ? recordBytes : LENGTH_BYTES + length) > buffer.length) {
      this.#storeBlock();
      this.#blockNumber++;
      this.#used = 0;
    }
    let at = this.#used;
    if (!this.#fixed) at = buffer.writeUInt16BE(length, at === 0 ? buffer.writeUInt32BE(this.#eof, 0) : at);
    this.#copy(bytes, start, at, length);
    at += length;
    this.#used = this.#fixed ? this.#used + recordBytes : at;
    if (at < this.#used) buffer.fill(ascii ? BLANK : 0, at, this.#used);
    this.#eof++;
  }

  /** Adds one line of text, single-spaced if the file has carriage control. */
  putLine(text: string): void {
    const lacking = firstNonRoman8(text);
    if (lacking) throw fileErrors.notRoman8(fullName(this.#label), this.#eof + 1, lacking);
    this.put(encodeRoman8(this.#label.cctl ? ` ${text}` : text));
  }

  /** Keeps memory bounded. Await it now and then while writing a file of unknown size. */
  async drain(): Promise<void> {
    if (this.#change.dirtyBytes >= SPILL_BYTES) await this.#change.spill();
  }

  /** Hands the last block to the change, and returns the label that describes the file now. Writing may go on. */
  finish(modified: Date): FileLabel {
    if (this.#used > 0) this.#storeBlock();
    const blocks = this.#used > 0 ? this.#blockNumber + 1 : 0;
    return { ...this.#label, eof: this.#eof, blocks, modified: modified.getTime() };
  }

  /** Records that come one after another from the same bytes, as a report's do, are copied a word at a time. */
  #copy(bytes: Uint8Array, start: number, at: number, length: number): void {
    let done = 0;
    if (bytes === this.#source) {
      this.#sourceView ??= viewOf(bytes);
      const from = this.#sourceView;
      const to = this.#view;
      for (; done + 4 <= length; done += 4) to.setInt32(at + done, from.getInt32(start + done, true), true);
    } else {
      this.#source = bytes;
      this.#sourceView = undefined;
    }
    for (; done < length; done++) this.#buffer[at + done] = bytes[start + done] as number;
  }

  #storeBlock(): void {
    const block = Buffer.allocUnsafeSlow(this.#used);
    this.#buffer.copy(block, 0, 0, this.#used);
    this.#change.putBlock(this.#label.area, this.#blockNumber, block);
  }
}
