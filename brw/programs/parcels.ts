// Records on their way from a report's thread to the host. A parcel holds a run of one file's records, each after its
// length, as they lie in a file of variable-length records.
import { LENGTH_BYTES } from '../../mpe/index.ts';
import { RUN_ERRORS } from '../engine/messages.ts';
import { viewOf } from '../engine/pool.ts';
import type { Sink } from '../engine/print-file.ts';

const LONGEST_RECORD = 0xffff;
const SHORT_BYTES = 512;
const PARCEL_BYTES = 256 * 1024;

export class Packer implements Sink {
  readonly #send: (parcel: Uint8Array<ArrayBuffer>) => void;
  readonly #spare: ArrayBuffer[];
  #bytes = Buffer.allocUnsafeSlow(PARCEL_BYTES);
  #view = viewOf(this.#bytes);
  #used = 0;

  /** `send` may keep each parcel, or give its memory away. Memory that comes back in `spare` is filled again. */
  constructor(send: (parcel: Uint8Array<ArrayBuffer>) => void, spare: ArrayBuffer[]) {
    this.#send = send;
    this.#spare = spare;
  }

  put(bytes: Uint8Array, start: number, end: number): void {
    if (end - start > LONGEST_RECORD) throw RUN_ERRORS.longRecord(end - start);
    const whole = start <= LENGTH_BYTES && bytes.length <= SHORT_BYTES;
    if (this.#used + LENGTH_BYTES + (whole ? bytes.length : end - start) > PARCEL_BYTES) this.flush();
    const at = this.#used + LENGTH_BYTES;
    // A line is quicker to copy with its whole buffer than to cut out. What lies round it is then overwritten.
    if (whole) this.#bytes.set(bytes, at - start);
    else this.#bytes.set(bytes.subarray(start, end), at);
    this.#view.setUint16(this.#used, end - start);
    this.#used = at + end - start;
  }

  /** Sends what is held. */
  flush(): void {
    if (this.#used === 0) return;
    this.#send(this.#bytes.subarray(0, this.#used));
    const spare = this.#spare.pop();
    this.#bytes = spare ? Buffer.from(spare) : Buffer.allocUnsafeSlow(PARCEL_BYTES);
    this.#view = viewOf(this.#bytes);
    this.#used = 0;
  }
}

/** Whether it is from a report that prints much. */
export const isFull = (parcel: Uint8Array): boolean => parcel.length > PARCEL_BYTES / 2;
