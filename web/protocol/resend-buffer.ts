/** Bytes that were sent but not yet acknowledged. Both ends of a link keep one, to send again after a drop. */
export class ResendBuffer {
  /** The number of bytes acknowledged since the line opened. */
  #start: number;
  #buffer = new Uint8Array(0);
  #length = 0;

  constructor(start = 0) {
    this.#start = start;
  }

  get length(): number {
    return this.#length;
  }

  /** The number of bytes added since the line opened. */
  get end(): number {
    return this.#start + this.#length;
  }

  add(bytes: Uint8Array): void {
    const length = this.#length + bytes.length;
    if (length > this.#buffer.length) {
      const larger = new Uint8Array(length * 2);
      larger.set(this.#buffer);
      this.#buffer = larger;
    }
    this.#buffer.set(bytes, this.#length);
    this.#length = length;
  }

  /** Forgets all before `count`. Returns false, and changes nothing, if that lies outside the buffer. */
  acknowledge(count: number): boolean {
    if (count < this.#start || count > this.end) return false;
    this.#buffer.copyWithin(0, count - this.#start, this.#length);
    this.#length = this.end - count;
    this.#start = count;
    return true;
  }

  bytes(): Uint8Array<ArrayBuffer> {
    return this.#buffer.slice(0, this.#length);
  }
}
