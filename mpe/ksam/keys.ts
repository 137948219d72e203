// The keys of a KSAM file: their types, and a form of each value that sorts as plain bytes.

import { writeBinary } from '../../records/binary.ts';
import { numberReader } from '../../records/numbers.ts';
import type { ItemLetter } from '../../records/types.ts';
import type { FileAttributes, KsamKey } from '../files/label.ts';
import { KEY_TYPES } from './key-types.ts';
import { ksamErrors } from './messages.ts';

const MAX_KEYS = 16;

function checkKey(key: KsamKey, recordBytes: number): void {
  const { least, most } = KEY_TYPES[key.type];
  if (key.type === 'IEEEREAL' && ![4, 8, 16].includes(key.size)) throw ksamErrors.keySize(key, '4, 8 or 16');
  if (key.size < least || key.size > most) throw ksamErrors.keySize(key, `${least} to ${most}`);
  if (key.location + key.size - 1 > recordBytes) throw ksamErrors.keyOutside(key, recordBytes);
}

/** Throws if these describe a KSAM file that cannot be built. */
export function checkKsamAttributes({ ksam, format, cctl, message, recordBytes }: FileAttributes): void {
  if (!ksam) return;
  if (format !== 'F' || cctl || message) throw ksamErrors.notPlain();
  if (ksam.keys.length < 1 || ksam.keys.length > MAX_KEYS) throw ksamErrors.keyCount(MAX_KEYS);
  for (const key of ksam.keys) {
    checkKey(key, recordBytes);
    if (ksam.keys.find(({ location }) => location === key.location) !== key) throw ksamErrors.sameLocation(key);
  }
}

/** Turns stored values into bytes that sort in the key's order, and are equal when the values are. */
export interface KeyCoder {
  readonly width: number;
  /** Fills the first `width` bytes of `to`. */
  encode(from: Uint8Array, offset: number, to: Uint8Array): void;
}

const SIGN_BIT = 0x80;
const DecimalClass = { NEGATIVE: 0, NOT_NEGATIVE: 1, JUNK: 2 } as const;

function copy(from: Uint8Array, offset: number, to: Uint8Array, start: number, size: number): void {
  for (let at = 0; at < size; at++) to[start + at] = from[offset + at] as number;
}

function binaryCoder(width: number, flipped: number): KeyCoder {
  return {
    width,
    encode(from, offset, to) {
      copy(from, offset, to, 0, width);
      to[0] = (to[0] as number) ^ flipped;
    },
  };
}

/** HP's reals and IEEE's are both a sign and a magnitude. Minus zero is zero. */
function realCoder(width: number): KeyCoder {
  return {
    width,
    encode(from, offset, to) {
      copy(from, offset, to, 0, width);
      let magnitude = (to[0] as number) & ~SIGN_BIT;
      for (let at = 1; at < width; at++) magnitude |= to[at] as number;
      if (magnitude === 0 || (to[0] as number) < SIGN_BIT) to[0] = (to[0] as number) | SIGN_BIT;
      else for (let at = 0; at < width; at++) to[at] = ~(to[at] as number);
    },
  };
}

/** Bytes that are no number sort after all that are. */
function decimalCoder(letter: ItemLetter, size: number): KeyCoder {
  const read = numberReader({ letter, bytes: size });
  return {
    width: size + 1,
    encode(from, offset, to) {
      const value = read(from, offset);
      if (value === undefined) {
        to[0] = DecimalClass.JUNK;
        copy(from, offset, to, 1, size);
      } else {
        to[0] = value < 0 ? DecimalClass.NEGATIVE : DecimalClass.NOT_NEGATIVE;
        writeBinary(value, to, 1, size);
      }
    },
  };
}

export function keyCoder({ type, size }: KsamKey): KeyCoder {
  const { letter } = KEY_TYPES[type];
  if (letter === 'X' || letter === 'I') return binaryCoder(size, letter === 'I' ? SIGN_BIT : 0);
  return letter === 'R' || letter === 'E' ? realCoder(size) : decimalCoder(letter, size);
}
