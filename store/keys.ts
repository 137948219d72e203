// The layout of LevelDB's keys, as docs/storage.md describes it.
import { setWordAt } from '../base/index.ts';

const BLOCK = 0x62; // b
const GARBAGE = 0x67; // g
const ROW = 0x72; // r

export interface KeyRange {
  readonly gte: Buffer;
  readonly lt: Buffer;
}

const kindRange = (kind: number): KeyRange => ({ gte: Buffer.of(kind), lt: Buffer.of(kind + 1) });

export const ALL_ROWS = kindRange(ROW);
export const ALL_BLOCKS = kindRange(BLOCK);
export const ALL_GARBAGE = kindRange(GARBAGE);

function extentKey(kind: number, extent: number, length: number): Buffer {
  const key = Buffer.allocUnsafe(length);
  setWordAt(key, 0, extent / 2 ** 24);
  setWordAt(key, 3, extent);
  key[0] = kind;
  return key;
}

export function blockKey(extent: number, number: number): Buffer {
  const key = extentKey(BLOCK, extent, 11);
  setWordAt(key, 7, number);
  return key;
}

export const blocksOf = (extent: number): KeyRange => ({ gte: blockKey(extent, 0), lt: blockKey(extent + 1, 0) });
export const blockNumberIn = (key: Buffer): number => key.readUInt32BE(7);

/** Marks an extent that no area points to: one still being filled, or one given up. */
export const garbageKey = (extent: number): Buffer => extentKey(GARBAGE, extent, 7);
export const extentIn = (key: Buffer): number => key.readUIntBE(1, 6);

export const rowKey = (table: string, key: string): string => `r${table}/${key}`;

export interface RowName {
  readonly table: string;
  readonly name: string;
}

export function rowNameIn(key: string): RowName {
  const slash = key.indexOf('/');
  return { table: key.slice(1, slash), name: key.slice(slash + 1) };
}

export const isBlockKey = (key: Buffer): boolean => key[0] === BLOCK && key.length === 11;
export const isRowKey = (key: Buffer): boolean => key[0] === ROW;

export function describeKey(key: Buffer): string {
  if (isBlockKey(key)) return `block ${blockNumberIn(key)} of extent ${extentIn(key)}`;
  return isRowKey(key) ? `the row ${JSON.stringify(key.toString('utf8', 1))}` : `the key ${key.toString('hex')}`;
}
