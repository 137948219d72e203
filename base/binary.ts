// Big-endian words of four bytes, and halfwords of two. Buffer's own methods check their arguments, which in a short
// report costs a tenth of the time.

export function wordAt(bytes: Uint8Array, at: number): number {
  const high = ((bytes[at] as number) << 24) | ((bytes[at + 1] as number) << 16);
  return high | ((bytes[at + 2] as number) << 8) | (bytes[at + 3] as number);
}

export function setWordAt(bytes: Uint8Array, at: number, value: number): void {
  bytes[at] = value >> 24;
  bytes[at + 1] = value >> 16;
  bytes[at + 2] = value >> 8;
  bytes[at + 3] = value;
}

export const halfwordAt = (bytes: Uint8Array, at: number): number =>
  ((bytes[at] as number) << 8) | (bytes[at + 1] as number);

export function setHalfwordAt(bytes: Uint8Array, at: number, value: number): void {
  bytes[at] = value >> 8;
  bytes[at + 1] = value;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function copyBytes(from: DataView, start: number, to: DataView, at: number, length: number): void {
  if (length < 4) {
    for (let byte = 0; byte < length; byte++) to.setUint8(at + byte, from.getUint8(start + byte));
    return;
  }
  // The last word may overlap the one before it. Each `| 0` spares a check for overflow.
  const last = length - 4;
  for (let byte = 0; byte < last; byte = (byte + 4) | 0) {
    to.setInt32((at + byte) | 0, from.getInt32((start + byte) | 0, true), true);
  }
  to.setInt32((at + last) | 0, from.getInt32((start + last) | 0, true), true);
}

/** For a few bytes this beats making a view to pass to `set`. */
export function copyFewBytes(from: Uint8Array, start: number, to: Uint8Array, at: number, length: number): void {
  for (let done = 0; done < length; done++) to[at + done] = from[start + done] as number;
}
