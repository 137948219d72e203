// What the terminal has to say: the contents of the screen, its status and the cursor's address.
// It follows the HP 2624A and 2625A/2628A manuals on block transfers and status.
import { Control } from './controls.ts';
import { homeToAnyField } from './cursor.ts';
import { findSpan, restOfField, type Span, spansFrom } from './fields.ts';
import type { Line } from './line.ts';
import { Mark, spellMarks } from './marks.ts';
import { type DisplayMemory, ROWS } from './memory.ts';
import type { Device, State, Transfer } from './state.ts';

const RS = '\x1e';
const US = '\x1f';

export function lineEnding(state: State): string {
  return state.modes.autoLineFeed ? '\r\n' : '\r';
}

export function isPageMode(state: State): boolean {
  return state.modes.block && state.straps.page;
}

/** What ends a reply or a softkey's data. */
export function terminator(state: State): string {
  return isPageMode(state) ? RS : lineEnding(state);
}

export function cursorAddress(memory: DisplayMemory, rows: 'memory' | 'screen'): string {
  const digits = (value: number): string => String(value).padStart(3, '0');
  return `\x1b&a${digits(memory.column)}c${rows === 'memory' ? `${digits(memory.index)}R` : `${digits(memory.row)}Y`}`;
}

/** A status byte is hex 30 plus four bits, given here from the lowest. */
function statusByte(...bits: boolean[]): string {
  return String.fromCharCode(bits.reduce((byte, bit, place) => (bit ? byte | (1 << place) : byte), 0x30));
}

export function primaryStatus({ modes, straps, pending }: State): string {
  const waits = (kind: Transfer['kind']): boolean => pending.some((transfer) => transfer.kind === kind);
  const allMemory = '?';
  const selfTestPassed = '2';
  return [
    `\x1b\\${allMemory}`,
    statusByte(straps.transmitKeys, straps.spaceOverwrite, straps.inhibitWrap, straps.page),
    statusByte(false, false, straps.inhibitHandshake, straps.inhibitDc2),
    statusByte(modes.capsLock, modes.block, modes.autoLineFeed, true),
    statusByte(waits('cursor'), waits('softkey'), waits('enter') || waits('page'), waits('secondaryStatus')),
    `${selfTestPassed}0`,
  ].join('');
}

export function secondaryStatus(memory: DisplayMemory): string {
  const firmwareAndIdentity = '5';
  return `\x1b|0${firmwareAndIdentity}0000${statusByte(memory.lockedRows > 0, memory.lockRow !== null, memory.full)}`;
}

interface Reading {
  readonly text: string;
  /** A block terminator in memory ended it. */
  readonly terminated: boolean;
  /** The column after the last that was read. */
  readonly end: number;
}

/** Reads cells `[start, end)`, with or without their marks, up to any block terminator. */
export function readCells(line: Line, start: number, end: number, withMarks: boolean): Reading {
  let text = '';
  for (let column = start; column <= end; column++) {
    const marks = column < end || withMarks ? line.marksAt(column) : 0;
    // A terminator just behind the cursor ended the previous transfer.
    if (marks & Mark.blockTerminator && column > start) return { text, terminated: true, end: column };
    if (withMarks) text += spellMarks(marks);
    if (column === end) break;
    if (line.byteAt(column) === Control.RS) return { text, terminated: true, end: column + 1 };
    text += String.fromCharCode(line.byteAt(column));
  }
  return { text, terminated: false, end: Math.max(start, end) };
}

type Block = Omit<Reading, 'end'>;

function restCursor(memory: DisplayMemory, index: number, column: number): void {
  if (column < memory.columns) memory.moveTo(index, column);
  else if (index + 1 < memory.top + ROWS) memory.moveTo(index + 1, 0);
  else memory.moveTo(index, memory.columns - 1);
}

function endsBefore(line: Line, column: number): boolean {
  return (line.marksAt(column) & Mark.blockTerminator) !== 0;
}

/** Reads spans from the cursor on, with US between fields, and leaves the cursor after them. */
function readSpans(memory: DisplayMemory, spans: readonly Span[]): Block {
  let text = '';
  for (const [at, span] of spans.entries()) {
    const line = memory.line(span.index);
    const start = span.index === memory.index ? Math.max(span.start, memory.column) : span.start;
    const stopped = at > 0 && endsBefore(line, start);
    const reading = stopped ? { text: '', terminated: true, end: start } : readCells(line, start, span.end, false);
    text += at === 0 || span.continued || stopped ? reading.text : US + reading.text;
    if (reading.terminated || at === spans.length - 1) {
      restCursor(memory, span.index, reading.end);
      return { text, terminated: reading.terminated };
    }
  }
  return { text, terminated: true };
}

/** Reads from the cursor to the end of line `last`, and leaves the cursor there. */
function readLines(memory: DisplayMemory, last: number, ending: string): Block {
  let text = '';
  for (let index = memory.index; index <= last; index++) {
    const line = memory.line(index);
    const first = index === memory.index;
    const stopped = !first && endsBefore(line, 0);
    const start = first ? memory.column : 0;
    const reading = stopped ? { text: '', terminated: true, end: 0 } : readCells(line, start, line.length, true);
    text += reading.terminated ? reading.text : reading.text + ending;
    if (reading.terminated || index === last) {
      restCursor(memory, index, reading.end);
      return { text, terminated: reading.terminated };
    }
  }
  return { text, terminated: false };
}

function readField(memory: DisplayMemory): Block {
  const first = findSpan(spansFrom(memory, memory.index, memory.column), () => true);
  return readSpans(memory, first ? restOfField(memory, first) : []);
}

/** Unverified: In character mode, Enter leaves the cursor where the data began, so the host's echo falls on it. */
function readLine({ memory, state }: Device): Block {
  if (state.modes.block) return readLines(memory, memory.index, '');
  const line = memory.line(memory.index);
  const { text, terminated } = readCells(line, memory.column, line.length, true);
  return { text, terminated: terminated || text === '' };
}

/** What Enter sends, terminator included. Asked for by the host, it always starts at the cursor. */
export function readScreen(device: Device, byHost: boolean): string {
  const { memory, state } = device;
  const rewinds = !byHost && (!state.modes.block || state.straps.inhibitDc2);
  if (isPageMode(state)) {
    if (rewinds) homeToAnyField(device);
    const { text } = state.modes.format
      ? readSpans(memory, [...spansFrom(memory, memory.index, memory.column)])
      : readLines(memory, memory.length - 1, '\r\n');
    return text + RS;
  }
  if (rewinds && !state.modes.format) memory.column = 0;
  const { text, terminated } = state.modes.format ? readField(memory) : readLine(device);
  return text + (terminated ? RS : '') + lineEnding(state);
}
