// The encodings that LevelDB's files share. Whatever cannot be decoded throws a RangeError.

/** Reads little-endian and variable-length numbers in turn. */
export class Cursor {
  readonly #bytes: Buffer;
  #at = 0;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  get done(): boolean {
    return this.#at >= this.#bytes.length;
  }

  byte(): number {
    return this.#bytes[this.skip(1)] as number;
  }

  /** Gives the place of the first byte that it passes over. */
  skip(length: number): number {
    if (!(this.#at + length <= this.#bytes.length)) throw new RangeError('The bytes end too soon.');
    this.#at += length;
    return this.#at - length;
  }

  fixed(length: number): number {
    return this.#bytes.readUIntLE(this.skip(length), length);
  }

  varint(): number {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.byte();
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }

  /** Without `length`, the bytes come after their own. */
  take(length = this.varint()): Buffer {
    return this.#bytes.subarray(this.skip(length), this.#at);
  }
}

/** One write to a key. Of several, the one with the highest sequence number counts. */
export interface Version {
  readonly key: Buffer;
  readonly sequence: number;
  /** Absent if it erased the key. */
  readonly value?: Buffer;
}

/** The remainder of each byte, then of each byte with one zero after it, and so on up to seven. */
const REMAINDERS = new Int32Array(8 * 256);
for (let index = 0; index < REMAINDERS.length; index++) {
  let crc = index < 256 ? index : (REMAINDERS[index - 256] as number);
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0x82f6_3b78 : 0);
  REMAINDERS[index] = crc;
}

const remainder = (zeros: number, byte: number): number => REMAINDERS[(zeros << 8) | (byte & 255)] as number;

/** CRC-32C, rotated and offset as LevelDB stores it. Node has only the other CRC-32. It takes eight bytes at a step. */
export function maskedCrc(bytes: Buffer): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let [crc, at] = [-1, 0];
  for (const end = bytes.length - 8; at <= end; at += 8) {
    const low = crc ^ view.getInt32(at, true);
    const high = view.getInt32(at + 4, true);
    crc = remainder(7, low) ^ remainder(6, low >> 8) ^ remainder(5, low >> 16) ^ remainder(4, low >> 24);
    crc ^= remainder(3, high) ^ remainder(2, high >> 8) ^ remainder(1, high >> 16) ^ remainder(0, high >> 24);
  }
  for (; at < bytes.length; at++) crc = (crc >>> 8) ^ remainder(0, crc ^ view.getUint8(at));
  return (((~crc >>> 15) | (~crc << 17)) + 0xa282_ead8) >>> 0;
}

/** Undoes Snappy, as its format_description.txt lays it out: runs of literal bytes, and copies of earlier output. */
export function uncompress(bytes: Buffer): Buffer {
  const input = new Cursor(bytes);
  const output = Buffer.alloc(input.varint());
  for (let at = 0; !input.done; ) {
    const tag = input.byte();
    const [kind, size] = [tag & 3, tag >> 2];
    if (kind === 0) {
      for (const end = at + 1 + (size < 60 ? size : input.fixed(size - 59)); at < end; at++) output[at] = input.byte();
    } else {
      const back = kind === 1 ? ((size >> 3) << 8) | input.byte() : input.fixed(kind === 2 ? 2 : 4);
      for (const end = at + (kind === 1 ? (size & 7) + 4 : size + 1); at < end; at++)
        output[at] = output[at - back] as number;
    }
  }
  return output;
}
