// From a cell's text to an item's bytes. What does not fit exactly is refused.

import { DATE, dayOf, fullYear, INVALID_VALUE, secondOf, TIME, yearOf } from '../base/index.ts';
import { elementReader, spelled } from '../dictionary/index.ts';
import { isRealType, isTextType, numberWriter, textWriter, upshiftRoman8 } from '../records/index.ts';
import type { Column } from './columns.ts';
import { unguarded } from './csv-text.ts';
import { readSpelledDate, readSpelledTime } from './dates.ts';
import { cellErrors, sheetNotes } from './messages.ts';
import type { Notation } from './notation.ts';
import { hasLostDigits, plainFigure } from './numbers.ts';

/** Any item's bytes, as `hex:40F0`. It is longer than the item, so no text that fits can be taken for it. */
export const HEX_PREFIX = 'hex:';
/** A date of zeros in a text item, as against a blank one. */
export const ZERO_DATE = '0000-00-00';
/** Tabs and line feeds are all that a cell may have of these. */
export const CONTROL = /[\0-\x08\x0b-\x1f\x7f-\x9f]/;

const BLANK = 0x20;
const TILDE = 0x7e;
const ZERO = 0x30;
const POINT = 0x2e;
const APOSTROPHE = 0x27;
const EQUALS = 0x3d;
const SAFE_DIGITS = 15;
const REMEMBERED_DATES = 20_000;

/** Puts a cell that is not empty into the record, or throws a HostError that says why not. */
export type CellWriter = (cell: string, record: Uint8Array) => void;

export interface CellContext {
  readonly notation: Notation;
  readonly notes: Set<string>;
}

export function cellWriter(column: Column, context: CellContext): CellWriter {
  const { element, type } = column;
  if (element.date || element.time) return calendarCellWriter(column, context);
  return isTextType(type) ? textCellWriter(column) : numberCellWriter(column, context);
}

/** Without the devices that make a spreadsheet keep it as text: an apostrophe before a formula, or ="007". */
export function cellText(cell: string): string {
  const text = /^="([^"]*)"$/.exec(cell)?.[1] ?? unguarded(cell);
  return text.normalize('NFC').replace(/\r\n?/g, '\n');
}

function writeHex({ type, offset }: Column, cell: string, record: Uint8Array): boolean {
  if (cell.length !== HEX_PREFIX.length + 2 * type.bytes || !cell.startsWith(HEX_PREFIX)) return false;
  const bytes = Buffer.from(cell.slice(HEX_PREFIX.length), 'hex');
  if (bytes.length === type.bytes) record.set(bytes, offset);
  return bytes.length === type.bytes;
}

function textCellWriter(column: Column): CellWriter {
  const { type, offset, shared } = column;
  const write = textWriter(type);
  const simple = type.letter === 'X' && !shared;
  return (cell, record) => {
    if (simple && cell.length <= type.bytes && copyAscii(cell, record, offset)) return;
    if (writeHex(column, cell, record)) return;
    const text = cellText(cell);
    if (CONTROL.test(text)) throw cellErrors.control(text);
    if (type.letter === 'U' && upshiftRoman8(text) !== text) throw cellErrors.lowerCase(text);
    write(text, record, offset);
  };
}

/** The quick way for most text, into an item that is blank. */
function copyAscii(cell: string, record: Uint8Array, offset: number): boolean {
  const first = cell.charCodeAt(0);
  if (first === APOSTROPHE || first === EQUALS) return false;
  for (let at = 0; at < cell.length; at++) {
    const code = cell.charCodeAt(at);
    if (code < BLANK || code > TILDE) return false;
    record[offset + at] = code;
  }
  return true;
}

function numberCellWriter(column: Column, { notation }: CellContext): CellWriter {
  const { type, offset, element } = column;
  const { decimals = 0 } = element;
  const [writeUnits, writeText] = [numberWriter(type), textWriter(type, decimals)];
  const real = isRealType(type);
  let currency: string | undefined;
  return (cell, record) => {
    const units = plainUnits(cell, decimals, notation.mark === '.');
    if (units >= 0 && writeUnits(units, record, offset)) return;
    const text = cellText(cell).trim();
    if (writeHex(column, cell, record) || text === '') return;
    const figure = notation.figure(text);
    if (!real && hasLostDigits(figure)) throw cellErrors.lostDigits(cell);
    currency ??= figure.currency;
    if (currency && figure.currency && figure.currency !== currency) throw cellErrors.otherCurrency(cell, currency);
    writeText(plainFigure(figure), record, offset);
  };
}

/** The quick way for most numbers: 12 or 12.5 in units of the last decimal place. Anything else gives -1. */
function plainUnits(cell: string, decimals: number, mayHavePoint: boolean): number {
  if (cell.length + decimals > SAFE_DIGITS) return -1;
  let units = 0;
  let places = 0;
  for (let at = 0; at < cell.length; at++) {
    const code = cell.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) units = units * 10 + code - ZERO;
    else if (code === POINT && mayHavePoint && places === 0 && at < cell.length - 1) places = cell.length - 1 - at;
    else return -1;
  }
  for (; places < decimals; places++) units *= 10;
  return places === decimals ? units : -1;
}

function calendarCellWriter(column: Column, context: CellContext): CellWriter {
  const { element, type, offset } = column;
  const write = textWriter(type);
  const known = new Map<string, Uint8Array>();
  return (cell, record) => {
    let bytes = known.get(cell);
    if (!bytes) {
      const text = cellText(cell).trim();
      if (writeHex(column, cell, record) || text === '') return;
      const spell = element.date ? storedDate : storedTime;
      bytes = new Uint8Array(type.bytes);
      write(isStoredForm(column, text) ? text : spell(text, element.date ?? element.time ?? '', context), bytes, 0);
      if (known.size < REMEMBERED_DATES) known.set(cell, bytes);
    }
    record.set(bytes, offset);
  };
}

/** Digits alone, laid out as the dictionary has them: 910601 for `yymmdd`. */
function isStoredForm({ element }: Column, text: string): boolean {
  const pattern = element.date ?? element.time ?? '';
  if (text.length !== pattern.length || !/^\d+$/.test(text)) return false;
  const read = elementReader({ ...element, storage: { type: 'X', length: text.length } }, true);
  return read(Buffer.from(text), 0) !== INVALID_VALUE;
}

function storedDate(text: string, pattern: string, { notation, notes }: CellContext): string {
  if (text === ZERO_DATE || text === '0') return pattern.replace(/[a-z]/g, '0');
  const spelling = readSpelledDate(text);
  if (!spelling) throw /^\d{5}([.,]\d+)?$/.test(text) ? cellErrors.dayNumber(text) : cellErrors.notDate(text);
  if (spelling.timed) throw cellErrors.timeInDate(text);
  const date = notation.date(text, spelling);
  const [hasDay, hasCentury] = [pattern.includes('d'), pattern.includes('yyyy')];
  if (hasDay && spelling.monthOnly) throw cellErrors.noDay(text);
  if (!hasDay && dayOf(date) !== 1) throw cellErrors.tooFine(text, pattern);
  if (!hasCentury && fullYear(yearOf(date) % 100, true) !== yearOf(date)) throw cellErrors.century(text, pattern);
  if (hasCentury && spelling.shortYear) notes.add(sheetNotes.shortYears());
  return spelled(date, pattern, DATE);
}

function storedTime(text: string, pattern: string): string {
  const time = readSpelledTime(text);
  if (time === undefined) throw cellErrors.notTime(text);
  if (!pattern.includes('s') && secondOf(time) !== 0) throw cellErrors.tooFine(text, pattern);
  return spelled(time, pattern, TIME);
}
