// The primary address of a key in a master. These rules are part of the stored format.
import { numberReader } from '../../records/index.ts';
import type { Field } from './layout.ts';

export type Addresser = (bytes: Uint8Array, offset: number) => number;

const BLANK = 0x20;
const ZERO = 0x30;
const SERIAL_LIMIT = 1e9;

/** Scatters a 32-bit number, and leaves 0 as it is. */
function scatter(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 1;
}

function hashBytes(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ ((bytes[at] as number) + 1), 0x01000193);
  return scatter(hash);
}

/** Neighbouring numbers get neighbouring addresses. Each lap round the set starts afresh, so no stride piles up. */
function spread(start: number, serial: number, addresses: number): number {
  const lap = serial < addresses ? 0 : scatter(Math.floor(serial / addresses));
  return ((start % addresses) + (lap % addresses) + (serial % addresses)) % addresses || addresses;
}

/**
 * I, J and K keys go where HP puts them: their low 31 bits, modulo the capacity.
 * Deviation: HP's hash for keys that are not integers is unpublished. Ours keeps keys that end in consecutive numbers
 * together, so that ORD-001 is read before ORD-002 and a load in key order stays within a few blocks.
 */
export function addresser({ type, bytes: length }: Field, addresses: number): Addresser {
  if ('IJK'.includes(type.letter)) {
    return (bytes, offset) => {
      let low = 0;
      for (let at = Math.max(0, length - 4); at < length; at++) low = (low << 8) | (bytes[offset + at] as number);
      return (low & 0x7fffffff) % addresses || addresses;
    };
  }
  const readPacked = type.letter === 'P' ? numberReader(type) : undefined;
  return (bytes, offset) => {
    const packed = readPacked?.(bytes, offset);
    if (typeof packed === 'number') return spread(0, Math.abs(packed), addresses);
    let end = offset + length;
    while (end > offset && bytes[end - 1] === BLANK) end--;
    let serial = 0;
    for (let weight = 1; end > offset && weight < SERIAL_LIMIT; weight *= 10, end--) {
      const digit = (bytes[end - 1] as number) - ZERO;
      if (digit < 0 || digit > 9) break;
      serial += digit * weight;
    }
    return spread(hashBytes(bytes, offset, end), serial, addresses);
  };
}
