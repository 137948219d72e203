// I, J and K: big-endian integers of any length.
import { wordAt } from '../base/index.ts';
import { type NumberReader, narrow, type Whole } from './types.ts';

export function readBits(bytes: Uint8Array, offset: number, length: number): bigint {
  let bits = 0n;
  for (let at = offset; at < offset + length; at++) bits = (bits << 8n) | BigInt(bytes[at] as number);
  return bits;
}

export function binaryReader(length: number, signed: boolean): NumberReader {
  if (signed && length === 4) return wordAt;
  return (bytes, offset) => {
    const first = bytes[offset] as number;
    let value = signed && first > 0x7f ? first - 0x100 : first;
    for (let at = 1; at < length; at++) value = value * 0x100 + (bytes[offset + at] as number);
    if (Number.isSafeInteger(value)) return value;
    const bits = readBits(bytes, offset, length);
    return narrow(signed ? BigInt.asIntN(8 * length, bits) : bits);
  };
}

/** Two's complement. The caller has checked that it fits. */
export function writeBinary(value: Whole, bytes: Uint8Array, offset: number, length: number): void {
  let rest = value;
  for (let at = offset + length - 1; at >= offset; at--) {
    if (typeof rest === 'bigint') {
      bytes[at] = Number(rest & 0xffn);
      rest >>= 8n;
    } else {
      bytes[at] = rest & 0xff;
      rest = Math.floor(rest / 0x100);
    }
  }
}
