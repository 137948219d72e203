// The checksums of our own: one at the end of each stored value, and one for each area.
import { crc32 } from 'node:zlib';
import { blockNumberIn, describeKey, extentIn } from './keys.ts';
import { discErrors } from './messages.ts';

/** It is written in hexadecimal digits, so that a row stays text. */
const CHECKSUM_BYTES = 8;

type Bytes = Buffer | string;

export function checksumOf(key: Bytes, value: Bytes): string {
  // zlib answers an empty Buffer with zero, whatever came before it.
  const crc = value.length === 0 ? crc32(key) : crc32(value, crc32(key));
  return crc.toString(16).padStart(CHECKSUM_BYTES, '0');
}

/** The value without its checksum, or undefined if the two disagree. */
export function soundValue(key: Bytes, stored: Buffer): Buffer | undefined {
  const value = stored.subarray(0, -CHECKSUM_BYTES);
  return stored.subarray(-CHECKSUM_BYTES).toString() === checksumOf(key, value) ? value : undefined;
}

/** The same, but it throws. */
export function checkedValue(key: Buffer, stored: Buffer): Buffer {
  const value = soundValue(key, stored);
  if (value === undefined) throw discErrors.corrupt(`${describeKey(key)} fails its checksum`);
  return value;
}

/** Adds a block to its area's sum, or takes it off. The sum shows a block that is missing, or is an older version. */
export function addToSum(sum: number, number: number, block: Buffer, sign: 1 | -1 = 1): number {
  return block.length === 0 ? sum : (sum + sign * crc32(block, number)) >>> 0;
}

/** What the blocks of an extent come to. */
export interface Tally {
  readonly bytes: number;
  readonly sum: number;
}

export const NO_BLOCKS: Tally = { bytes: 0, sum: 0 };

export function tallyBlock(tallies: Map<number, Tally>, key: Buffer, block: Buffer): void {
  const { bytes, sum } = tallies.get(extentIn(key)) ?? NO_BLOCKS;
  tallies.set(extentIn(key), { bytes: bytes + block.length, sum: addToSum(sum, blockNumberIn(key), block) });
}
