// A form of each stored value that sorts as plain bytes. KSAM's trees store it, so it must never change.
import { copyFewBytes } from '../base/index.ts';
import { writeBinary } from './binary.ts';
import { numberReader } from './numbers.ts';
import { type ItemType, isRealType } from './types.ts';

/** Turns stored values into bytes that sort in the values' order, and are equal when the values are. */
export interface KeyCoder {
  readonly width: number;
  /** Fills the first `width` bytes of `to`. */
  encode(from: Uint8Array, offset: number, to: Uint8Array): void;
}

const SIGN_BIT = 0x80;
const DecimalClass = { NEGATIVE: 0, NOT_NEGATIVE: 1, JUNK: 2 } as const;

function binaryCoder(width: number, flipped: number): KeyCoder {
  return {
    width,
    encode(from, offset, to) {
      copyFewBytes(from, offset, to, 0, width);
      to[0] = (to[0] as number) ^ flipped;
    },
  };
}

/** HP's reals and IEEE's are both a sign and a magnitude. Minus zero is zero. */
function realCoder(width: number): KeyCoder {
  return {
    width,
    encode(from, offset, to) {
      copyFewBytes(from, offset, to, 0, width);
      let magnitude = (to[0] as number) & ~SIGN_BIT;
      for (let at = 1; at < width; at++) magnitude |= to[at] as number;
      if (magnitude === 0 || (to[0] as number) < SIGN_BIT) to[0] = (to[0] as number) | SIGN_BIT;
      else for (let at = 0; at < width; at++) to[at] = ~(to[at] as number);
    },
  };
}

/** Bytes that are no number sort after all that are. */
function decimalCoder(type: ItemType): KeyCoder {
  const [read, size] = [numberReader(type), type.bytes];
  return {
    width: size + 1,
    encode(from, offset, to) {
      const value = read(from, offset);
      if (value === undefined) {
        to[0] = DecimalClass.JUNK;
        copyFewBytes(from, offset, to, 1, size);
      } else {
        to[0] = value < 0 ? DecimalClass.NEGATIVE : DecimalClass.NOT_NEGATIVE;
        writeBinary(value, to, 1, size);
      }
    },
  };
}

export function keyCoder(type: ItemType): KeyCoder {
  if (isRealType(type)) return realCoder(type.bytes);
  if (type.letter === 'P' || type.letter === 'Z') return decimalCoder(type);
  return binaryCoder(type.bytes, type.letter === 'I' || type.letter === 'J' ? SIGN_BIT : 0);
}

/** The order of `itemComparer`. It differs from `keyCoder` in that reals which are no numbers come last, whatever their sign. */
export function sortKeyCoder(type: ItemType): KeyCoder {
  const coder = keyCoder(type);
  if (!isRealType(type)) return coder;
  const read = numberReader(type);
  return {
    width: 1 + coder.width,
    encode(from, offset, to) {
      const isJunk = read(from, offset) === undefined;
      to[0] = Number(isJunk);
      if (isJunk) copyFewBytes(from, offset, to, 1, type.bytes);
      else coder.encode(from, offset, to.subarray(1));
    },
  };
}
