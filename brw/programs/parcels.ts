// Records on their way from a report's thread to the host, many to a message.
// Each has the number of its file (1 byte) and its length (4 bytes) before it.
import { viewOf } from '../engine/pool.ts';

const HEAD_BYTES = 5;
const SHORT_BYTES = 512;
const PARCEL_BYTES = 256 * 1024;

interface Sink {
  put(bytes: Uint8Array, start: number, end: number): void;
}

export class Packer {
  readonly #send: (parcel: Uint8Array<ArrayBuffer>) => void;
  readonly #spare: ArrayBuffer[] = [];
  #bytes = Buffer.allocUnsafeSlow(PARCEL_BYTES);
  #view = viewOf(this.#bytes);
  #used = 0;

  /** `send` may keep each parcel, or give its memory away. */
  constructor(send: (parcel: Uint8Array<ArrayBuffer>) => void) {
    this.#send = send;
  }

  sink(file: number): Sink {
    return { put: (bytes, start, end) => this.#put(file, bytes, start, end) };
  }

  /** Takes back the memory of a parcel, to fill it again. */
  reuse(memory: ArrayBuffer): void {
    this.#spare.push(memory);
  }

  /** Sends what is held, and makes room for at least `bytes`. */
  flush(bytes = 0): void {
    if (this.#used > 0) this.#send(this.#bytes.subarray(0, this.#used));
    const spare = bytes <= PARCEL_BYTES && this.#spare.pop();
    this.#bytes = spare ? Buffer.from(spare) : Buffer.allocUnsafeSlow(Math.max(PARCEL_BYTES, bytes));
    this.#view = viewOf(this.#bytes);
    this.#used = 0;
  }

  #put(file: number, bytes: Uint8Array, start: number, end: number): void {
    const whole = start <= HEAD_BYTES && bytes.length <= SHORT_BYTES;
    const room = HEAD_BYTES + (whole ? bytes.length : end - start);
    if (this.#used + room > this.#bytes.length) this.flush(room);
    const parcel = this.#bytes;
    const at = this.#used + HEAD_BYTES;
    // A line is quicker to copy with its whole buffer than to cut out. What lies round it is then overwritten.
    if (whole) parcel.set(bytes, at - start);
    else parcel.set(bytes.subarray(start, end), at);
    parcel[this.#used] = file;
    this.#view.setUint32(this.#used + 1, end - start, true);
    this.#used = at + end - start;
  }
}

/** Whether it is from a report that prints much. */
export const isFull = (parcel: Uint8Array): boolean => parcel.length > PARCEL_BYTES / 2;

export function unpackRecords(parcel: Uint8Array, files: readonly Sink[]): void {
  const bytes = Buffer.from(parcel.buffer, parcel.byteOffset, parcel.length);
  const view = viewOf(bytes);
  for (let at = 0; at < bytes.length; ) {
    const start = at + HEAD_BYTES;
    const end = start + view.getUint32(at + 1, true);
    files[bytes[at] as number]?.put(bytes, start, end);
    at = end;
  }
}
