// From an item's bytes to a cell that loads as the same value. What no plain text stands for is given in hexadecimal.

import { DATE, HostError, INVALID_VALUE, NO_VALUE, TIME } from '../base/index.ts';
import { elementReader, noValueBytes, spelled } from '../dictionary/index.ts';
import { compareBytes, isTextType, numberReader, textReader, textWriter, upshiftRoman8 } from '../records/index.ts';
import { CONTROL, HEX_PREFIX, ZERO_DATE } from './cells-in.ts';
import { type Column, clear } from './columns.ts';
import { guarded } from './csv-text.ts';

/** Reads from the record that starts at `start`. */
export type CellReader = (bytes: Uint8Array, start: number) => string;

/** Undefined if no plain text will do. */
type PlainReader = (bytes: Uint8Array, at: number) => string | undefined;

export function cellReader(column: Column): CellReader {
  const { element, type, offset } = column;
  const calendar = element.date ?? element.time;
  const plain = calendar
    ? calendarReader(column, calendar)
    : isTextType(type)
      ? wordsReader(column)
      : figureReader(column);
  const none = noValueBytes(element);
  return (bytes, start) => {
    const at = start + offset;
    if (none && compareBytes(bytes, at, none, 0, none.length) === 0) return '';
    const hex = (): string => Buffer.from(bytes.subarray(at, at + type.bytes)).toString('hex');
    return plain(bytes, at) ?? HEX_PREFIX + hex().toUpperCase();
  };
}

/** Keys are compared as bytes, and shared bytes mean something else too, so these must come back bit for bit. */
const isExact = ({ element, shared }: Column): boolean => shared || element.key === true;

/** Whether a text is stored as the bytes at `at`. The empty text is stored as `clear` leaves the item. */
function storesAs(column: Column, decimals = 0): (text: string, bytes: Uint8Array, at: number) => boolean {
  const { type } = column;
  const write = textWriter(type, decimals);
  const trial = new Uint8Array(type.bytes);
  return (text, bytes, at) => {
    try {
      if (text === '') clear(column, trial, 0);
      else write(text, trial, 0);
    } catch (error) {
      if (error instanceof HostError) return false;
      throw error;
    }
    return compareBytes(trial, 0, bytes, at, type.bytes) === 0;
  };
}

function wordsReader(column: Column): PlainReader {
  const { type } = column;
  const read = textReader(type);
  const exact = isExact(column);
  return (bytes, at) => {
    const text = read(bytes, at) as string;
    if (CONTROL.test(text) || (type.letter === 'U' && upshiftRoman8(text) !== text)) return undefined;
    return exact && bytes.subarray(at, at + type.bytes).includes(0) ? undefined : guarded(text);
  };
}

function figureReader(column: Column): PlainReader {
  const { type, element } = column;
  const read = textReader(type, element.decimals);
  // J can hold more than it may be given.
  if (!isExact(column) && type.letter !== 'J') return read;
  const stores = storesAs(column, element.decimals);
  return (bytes, at) => {
    const text = read(bytes, at);
    if (text === undefined || stores(text, bytes, at)) return text;
    return stores(`+${text}`, bytes, at) ? `+${text}` : undefined;
  };
}

function calendarReader(column: Column, pattern: string): PlainReader {
  const { type, element } = column;
  const read = elementReader(element, true);
  const [kind, shown] = element.date ? [DATE, pattern.includes('d') ? 'yyyy-mm-dd' : 'yyyy-mm'] : [TIME, 'hh:mm:ss'];
  const stores = storesAs(column);
  const [text, exact] = [isTextType(type), isExact(column)];
  const isUnset = text
    ? (bytes: Uint8Array, at: number) => textReader(type)(bytes, at) === ''
    : (bytes: Uint8Array, at: number) => numberReader(type)(bytes, at) === 0;
  return (bytes, at) => {
    const value = read(bytes, at);
    if (value === INVALID_VALUE) return undefined;
    if (value !== NO_VALUE) {
      const sound = !(text || exact) || stores(spelled(value as number, pattern, kind), bytes, at);
      return sound ? spelled(value as number, shown, kind) : undefined;
    }
    if (exact ? stores('', bytes, at) : isUnset(bytes, at)) return '';
    return stores(pattern.replace(/[a-z]/g, '0'), bytes, at) ? ZERO_DATE : undefined;
  };
}
