// A text as a run of records, kept from one save to the next so that only the lines that differ are encoded.
import { LENGTH_BYTES, roman8Bytes } from '../../mpe/index.ts';
import { commonEnds } from '../spec/plain.ts';

const LONGEST_LINE = 0xffff;

export class TextRun {
  #lines: readonly string[] = [];
  #bytes = Buffer.alloc(0);
  #length = 0;

  /** The run for these lines of Roman-8, good until the next call. Undefined if one is too long for a run. */
  of(lines: readonly string[]): Uint8Array | undefined {
    const { head, tail } = commonEnds(this.#lines, lines);
    const fresh = lines.slice(head, lines.length - tail);
    if (fresh.some((line) => line.length > LONGEST_LINE)) return undefined;
    const start = this.#skip(0, head);
    const end = this.#skip(start, this.#lines.length - head - tail);
    this.#shift(
      end,
      fresh.reduce((at, line) => at + LENGTH_BYTES + line.length, start),
    );
    let at = start;
    for (const line of fresh) {
      this.#bytes.set(roman8Bytes(line), this.#bytes.writeUInt16BE(line.length, at));
      at += LENGTH_BYTES + line.length;
    }
    this.#lines = lines;
    return this.#bytes.subarray(0, this.#length);
  }

  #skip(start: number, records: number): number {
    let at = start;
    for (let left = records; left > 0; left--) at += LENGTH_BYTES + this.#bytes.readUInt16BE(at);
    return at;
  }

  /** Moves the records that start at `from` and after. */
  #shift(from: number, to: number): void {
    const length = this.#length + to - from;
    if (length > this.#bytes.length) this.#bytes = Buffer.concat([this.#bytes], length + (length >> 2));
    if (to !== from) this.#bytes.copyWithin(to, from, this.#length);
    this.#length = length;
  }
}
