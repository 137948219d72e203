// Records on their way from a report's thread to the host. A chunk holds a run of one file's records, each after its
// length, as they lie in a file of variable-length records.
import { copyBytes, viewOf } from '../../base/index.ts';
import { LENGTH_BYTES } from '../../mpe/index.ts';
import { RUN_ERRORS } from '../engine/index.ts';
import type { Sink } from '../outputs/index.ts';

const LONGEST_RECORD = 0xffff;
const CHUNK_BYTES = 256 * 1024;

/** Its memory is shared. Once a thread has given a buffer away, V8 checks at every access whether it was that one. */
export type Chunk = Uint8Array<SharedArrayBuffer>;

export class ChunkWriter implements Sink {
  readonly #file: string;
  readonly #send: (chunk: Chunk) => void;
  readonly #spare: SharedArrayBuffer[];
  #view: DataView<SharedArrayBuffer>;
  #used = 0;

  /** `send` may keep each chunk. Memory that comes back in `spare` is filled again. */
  constructor(file: string, send: (chunk: Chunk) => void, spare: SharedArrayBuffer[]) {
    this.#file = file;
    this.#send = send;
    this.#spare = spare;
    this.#view = this.#empty();
  }

  put(bytes: Uint8Array, start: number, end: number, view = viewOf(bytes)): void {
    const length = end - start;
    if (length > LONGEST_RECORD) throw RUN_ERRORS.longRecord(this.#file, length);
    if (this.#used + LENGTH_BYTES + length > CHUNK_BYTES) this.flush();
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
    return new DataView(this.#spare.pop() ?? new SharedArrayBuffer(CHUNK_BYTES));
  }
}

const copy = /* @__PURE__ */ new Uint8Array(CHUNK_BYTES);

/** A copy, good until the next call. Shared memory is slow to copy from, except from the start of a word. */
export function copyOf(chunk: Chunk): Uint8Array {
  copy.set(chunk);
  return copy.subarray(0, chunk.length);
}

/** Whether it is from a report that prints much. */
export const isFull = (chunk: Uint8Array): boolean => chunk.length > CHUNK_BYTES / 2;
