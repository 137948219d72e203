// Records on their way from a report's thread to the host. A parcel holds a run of one file's records, each after its
// length, as they lie in a file of variable-length records.

import { copyBytes, viewOf } from '../../base/binary.ts';
import { LENGTH_BYTES } from '../../mpe/files/records.ts';
import { RUN_ERRORS } from '../engine/messages.ts';
import type { Sink } from '../engine/print-file.ts';

const LONGEST_RECORD = 0xffff;
const PARCEL_BYTES = 256 * 1024;

/** Its memory is shared. Once a thread has given a buffer away, V8 checks at every access whether it was that one. */
export type Parcel = Uint8Array<SharedArrayBuffer>;

export class Packer implements Sink {
  readonly #file: string;
  readonly #send: (parcel: Parcel) => void;
  readonly #spare: SharedArrayBuffer[];
  #view: DataView<SharedArrayBuffer>;
  #used = 0;

  /** `send` may keep each parcel. Memory that comes back in `spare` is filled again. */
  constructor(file: string, send: (parcel: Parcel) => void, spare: SharedArrayBuffer[]) {
    this.#file = file;
    this.#send = send;
    this.#spare = spare;
    this.#view = this.#empty();
  }

  put(bytes: Uint8Array, start: number, end: number, view = viewOf(bytes)): void {
    const length = end - start;
    if (length > LONGEST_RECORD) throw RUN_ERRORS.longRecord(this.#file, length);
    if (this.#used + LENGTH_BYTES + length > PARCEL_BYTES) this.flush();
    this.#view.setUint16(this.#used, length);
    copyBytes(view, start, this.#view, this.#used + LENGTH_BYTES, length);
    this.#used += LENGTH_BYTES + length;
  }

  /** Sends what is held. */
  flush(): void {
    if (this.#used === 0) return;
    this.#send(new Uint8Array(this.#view.buffer, 0, this.#used));
    this.#view = this.#empty();
    this.#used = 0;
  }

  #empty(): DataView<SharedArrayBuffer> {
    return new DataView(this.#spare.pop() ?? new SharedArrayBuffer(PARCEL_BYTES));
  }
}

const unpacked = /* @__PURE__ */ new Uint8Array(PARCEL_BYTES);

/** A copy, good until the next call. Shared memory is slow to copy from, except from the start of a word. */
export function unpack(parcel: Parcel): Uint8Array {
  unpacked.set(parcel);
  return unpacked.subarray(0, parcel.length);
}

/** Whether it is from a report that prints much. */
export const isFull = (parcel: Uint8Array): boolean => parcel.length > PARCEL_BYTES / 2;
