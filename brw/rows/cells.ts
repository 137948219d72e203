// How values lie in work files and intermediate report files. A cell is a status byte (0, or an exception's code)
// and then the value, written so that comparing bytes compares values: equal values have equal bytes, and exceptions
// come last.
//
// | Type    | Bytes | Value |
// |---|---|---|
// | S       | its length | Roman-8, padded with blanks |
// | I, D, T | 4 | big-endian, plus 2^31 |
// | N       | 9 | its units, big-endian, plus 2^71 |
// | R       | 8 | IEEE 754 with the sign bit flipped, and all other bits too if negative |
import type { Units, Value, ValueReader, ValueType } from '../../base/index.ts';
import { exceptionOf, isException, setWordAt, wordAt } from '../../base/index.ts';
import { paddedWriter, readPadded } from '../../dictionary/index.ts';

/** An item's place in a row. An array's elements follow one another, each with its own status byte. */
export interface Cell {
  readonly name: string;
  readonly type: ValueType;
  readonly elements?: number;
  readonly offset: number;
}

type ValueWriter = (bytes: Uint8Array, at: number, value: Value) => void;

const WORD = 2 ** 32;
const SIGN = 1 << 31;
const VALUE_BYTES = { I: 4, D: 4, T: 4, N: 9, R: 8 };
const WRITERS = { I: writeWhole, D: writeWhole, T: writeWhole, N: writeUnits, R: writeReal };

/** The bytes of one value, its status byte included. */
export function cellBytes(type: ValueType): number {
  return 1 + (type.kind === 'S' ? type.length : VALUE_BYTES[type.kind]);
}

/** Lays items out one after another. */
export function layOutCells(items: readonly Omit<Cell, 'offset'>[]): Cell[] {
  let offset = 0;
  return items.map(({ name, type, elements }) => {
    const cell = { name, type, ...(elements !== undefined && { elements }), offset };
    offset += cellBytes(type) * (elements ?? 1);
    return cell;
  });
}

/** Where each of its elements lies. An item that is no array has one. */
export function offsetsOf({ type, offset, elements = 1 }: Cell): number[] {
  return Array.from({ length: elements }, (_, element) => offset + element * cellBytes(type));
}

export function rowBytes(cells: readonly Cell[]): number {
  return cells.reduce((end, cell) => Math.max(end, cell.offset + cellBytes(cell.type) * (cell.elements ?? 1)), 0);
}

export function cellReader(type: ValueType): ValueReader {
  const [{ kind }, length] = [type, cellBytes(type) - 1];
  return (bytes, at) => {
    if (bytes[at] !== 0) return exceptionOf(bytes[at] as number);
    if (kind === 'N') return readUnits(bytes, at + 1);
    if (kind === 'S') return readPadded(bytes, at + 1, length);
    return kind === 'R' ? readReal(bytes, at + 1) : wordAt(bytes, at + 1) ^ SIGN;
  };
}

/** The writer takes values of `type` only. It cuts a string that is too long. */
export function cellWriter(type: ValueType): ValueWriter {
  const size = cellBytes(type);
  const write = (type.kind === 'S' ? paddedWriter(type.length) : WRITERS[type.kind]) as ValueWriter;
  return (bytes, at, value) => {
    if (isException(value)) {
      bytes[at] = value.code;
      bytes.fill(0, at + 1, at + size);
    } else {
      bytes[at] = 0;
      write(bytes, at + 1, value);
    }
  };
}

/** What `cellWriter` does with a value of type I, D or T that is no exception. */
export function writeWholeCell(view: DataView, at: number, value: number): void {
  view.setUint8(at, 0);
  view.setInt32(at + 1, value ^ SIGN);
}

function writeWhole(bytes: Uint8Array, at: number, value: number): void {
  setWordAt(bytes, at, value ^ SIGN);
}

function readUnits(bytes: Uint8Array, at: number): Units {
  const top = (bytes[at] as number) - 0x80;
  const middle = wordAt(bytes, at + 1);
  const low = wordAt(bytes, at + 5);
  // Most amounts fit 32 bits, and then all the bits above are copies of the sign.
  if (top === low >> 31 && middle === top) return low;
  const high = top * WORD + (middle >>> 0);
  const units = high * WORD + (low >>> 0);
  return Number.isSafeInteger(units) ? units : (BigInt(high) << 32n) + BigInt(low >>> 0);
}

function writeUnits(bytes: Uint8Array, at: number, units: Units): void {
  const high = typeof units === 'bigint' ? Number(units >> 32n) : Math.floor(units / WORD);
  bytes[at] = Math.floor(high / WORD) + 0x80;
  setWordAt(bytes, at + 1, high);
  setWordAt(bytes, at + 5, typeof units === 'bigint' ? Number(BigInt.asIntN(32, units)) : units);
}

const real = new DataView(new ArrayBuffer(8));

function readReal(bytes: Uint8Array, at: number): number {
  const high = wordAt(bytes, at);
  const flip = high < 0 ? 0 : -1;
  real.setInt32(0, high ^ (flip | SIGN));
  real.setInt32(4, wordAt(bytes, at + 4) ^ flip);
  return real.getFloat64(0);
}

function writeReal(bytes: Uint8Array, at: number, value: number): void {
  real.setFloat64(0, value);
  const flip = real.getInt32(0) >> 31;
  setWordAt(bytes, at, real.getInt32(0) ^ (flip | SIGN));
  setWordAt(bytes, at + 4, real.getInt32(4) ^ flip);
}
