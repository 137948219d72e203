import { Control } from '../../emulator/index.ts';

const MAX_TYPEAHEAD_BYTES = 262_144;

/** Input that no read has asked for yet. It overflows by whole lines, so half a command is never run. */
export class Typeahead {
  #bytes: number[] = [];
  #next = 0;
  /** Set from an overflow until the reader has caught up and a line has ended: no gap opens amid a paste. */
  #dropping = false;

  /** Returns false for the byte at which the buffer overflows. */
  add(byte: number): boolean {
    if (this.#dropping) {
      this.#dropping = byte !== Control.CR || this.#next < this.#bytes.length;
      return true;
    }
    if (this.#bytes.length - this.#next < MAX_TYPEAHEAD_BYTES) {
      this.#bytes.push(byte);
      return true;
    }
    this.#bytes.length = Math.max(this.#next, this.#bytes.lastIndexOf(Control.CR) + 1);
    this.#dropping = true;
    return false;
  }

  take(): number | undefined {
    if (this.#next > MAX_TYPEAHEAD_BYTES) {
      this.#bytes = this.#bytes.slice(this.#next);
      this.#next = 0;
    }
    if (this.#next < this.#bytes.length) return this.#bytes[this.#next++];
    this.#bytes.length = this.#next = 0;
    return undefined;
  }

  clear(): void {
    this.#bytes = [];
    this.#next = 0;
    this.#dropping = false;
  }
}
