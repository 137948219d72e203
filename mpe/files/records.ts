// How records lie in blocks. Fixed-length ones lie end to end, the same number in every block but the last.
// A block of variable-length ones starts with the number of its first record, and each has its length before it.
import { decodeRoman8 } from '../../emulator/index.ts';
import type { RecordCursor } from '../../records/index.ts';
import { discErrors } from '../../store/index.ts';
import type { FileAttributes, FileLabel } from './label.ts';

export type BlockReader = (number: number) => Buffer | undefined;

export const BLOCK_BYTES = 16_384;
export const BLOCK_HEADER_BYTES = 4;
export const LENGTH_BYTES = 2;

export const recordsPerBlock = ({ recordBytes }: FileAttributes): number =>
  Math.max(1, Math.floor(BLOCK_BYTES / recordBytes));

/** The label of the same blocks without their first `count` records. */
export function withoutFirst(label: FileLabel, count: number): FileLabel {
  return { ...label, eof: label.eof - count, dropped: (label.dropped ?? 0) + count };
}

/** Walks the records from `first` up to, but not including, `end`. */
export class FileCursor implements RecordCursor {
  bytes: Buffer = Buffer.alloc(0);
  offset = 0;
  length = 0;
  recordNumber: number;
  readonly #label: FileLabel;
  readonly #read: BlockReader;
  readonly #end: number;
  #blockNumber = -1;

  constructor(label: FileLabel, read: BlockReader, first = 0, end = label.eof) {
    this.#label = label;
    this.#read = read;
    this.#end = first < 0 ? first : Math.min(end, label.eof);
    this.recordNumber = first - 1;
  }

  next(): boolean {
    if (this.recordNumber + 1 >= this.#end) return false;
    this.recordNumber++;
    if (this.#blockNumber < 0) this.#seek();
    else this.#step();
    return true;
  }

  #step(): void {
    this.offset += this.length;
    if (this.offset >= this.bytes.length) this.#enter(this.#blockNumber + 1);
    if (this.#label.format === 'F') return;
    this.length = this.bytes.readUInt16BE(this.offset);
    this.offset += LENGTH_BYTES;
  }

  #seek(): void {
    const place = this.recordNumber + (this.#label.dropped ?? 0);
    if (this.#label.format === 'F') {
      const perBlock = recordsPerBlock(this.#label);
      this.#enter(Math.floor(place / perBlock));
      this.length = this.#label.recordBytes;
      this.offset = (place % perBlock) * this.length;
      return;
    }
    let low = 0;
    for (let high = place === 0 ? 0 : this.#label.blocks - 1; low < high; ) {
      const middle = Math.ceil((low + high) / 2);
      if (this.#block(middle).readUInt32BE(0) <= place) low = middle;
      else high = middle - 1;
    }
    this.#enter(low);
    for (let at = this.bytes.readUInt32BE(0); at <= place; at++) this.#step();
  }

  #enter(number: number): void {
    this.#blockNumber = number;
    this.bytes = this.#block(number);
    this.offset = this.#label.format === 'F' ? 0 : BLOCK_HEADER_BYTES;
  }

  #block(number: number): Buffer {
    const block = this.#read(number);
    if (!block) throw discErrors.areaGone();
    return block;
  }
}

/** A record as text, without the blanks that pad it. */
export function recordText(record: Uint8Array): string {
  let end = record.length;
  while (end > 0 && record[end - 1] === 0x20) end--;
  return decodeRoman8(record, 0, end);
}
