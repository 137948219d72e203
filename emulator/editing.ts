// Changing display memory at the cursor. The host's text and the user's obey the same rules.
// It follows the HP 2624A and 2625A/2628A manuals on editing.
import { clearMargins, enterSpan, homeUp, newLine, rightMargin, tab } from './cursor.ts';
import { continuation, nextInput, restOfField, type Span, spanAt, spansFrom } from './fields.ts';
import { SPACE } from './line.ts';
import { Mark, SHIFT_MARKS, Style } from './marks.ts';
import { type DisplayMemory, ROWS } from './memory.ts';
import type { Device } from './state.ts';

/** The column after the last that text at the cursor may use. */
function lineEnd(device: Device): number {
  const margin = rightMargin(device);
  return device.memory.column <= margin ? margin + 1 : device.memory.columns;
}

/** Stores `bytes[start..end)` at the cursor. */
export function putText(device: Device, bytes: Uint8Array, start: number, end: number): void {
  if (device.state.modes.format) putInFields(device, bytes, start, end);
  else putInLines(device, bytes, start, end);
}

/** Writing in the last column wraps at once: an HP terminal has no pending wrap. */
function putInLines(device: Device, bytes: Uint8Array, start: number, end: number): void {
  const { memory } = device;
  const { modes, straps } = device.state;
  for (let at = start; at < end; ) {
    const limit = lineEnd(device);
    const count = modes.insert || modes.spacesSkip ? 1 : Math.min(end - at, limit - memory.column);
    if (modes.insert) insertInLine(device, bytes[at] as number, limit);
    else if (!modes.spacesSkip || bytes[at] !== SPACE) memory.edit().write(memory.column, bytes, at, at + count);
    at += count;
    if (memory.column + count < limit) memory.column += count;
    else if (straps.inhibitWrap) memory.column = limit - 1;
    else newLine(device);
  }
}

/** Unverified: In insert mode with wraparound, the overflow starts the next line, or a new line if that one is full. */
function insertInLine({ memory, state }: Device, byte: number, limit: number): void {
  const lost = memory.edit().insert(memory.column, limit, byte, true);
  if (lost === undefined || !state.modes.insertWraps) return;
  if (memory.line(memory.index + 1).length >= limit) memory.insertLine(memory.row + 1);
  memory.edit(memory.row + 1).insert(state.leftMargin, limit, lost, true);
}

/** The field that takes the next character: on a protected cell, the cursor first jumps to one. */
export function reachField(device: Device): Span | undefined {
  const span = spanAt(device.memory);
  if (span) return span;
  tab(device);
  return spanAt(device.memory);
}

function putInFields(device: Device, bytes: Uint8Array, start: number, end: number): void {
  const { memory, state } = device;
  for (let at = start; at < end; ) {
    const span = reachField(device);
    if (!span) return;
    const count = state.modes.insert ? 1 : Math.min(end - at, span.end - memory.column);
    if (state.modes.insert) insertInField(device, span, bytes[at] as number);
    else memory.edit().write(memory.column, bytes, at, at + count);
    at += count;
    if (memory.column + count < span.end) memory.column += count;
    else leaveSpan(device, span);
  }
}

function insertInField({ memory, state }: Device, first: Span, byte: number): void {
  let carried: number | undefined = byte;
  for (const span of state.modes.insertWraps ? restOfField(memory, first) : [first]) {
    if (carried === undefined) return;
    carried = memory.line(span.index).insert(span === first ? memory.column : 0, span.end, carried, false);
  }
}

/** On to the next field. After the last, the cursor rests just outside it if the screen has such a cell. */
function leaveSpan(device: Device, span: Span): void {
  const { memory } = device;
  const next = continuation(memory, span) ?? nextInput(memory);
  if (next) enterSpan(memory, next);
  else if (span.end < memory.columns) memory.column = span.end;
  else if (memory.row < ROWS - 1) memory.moveTo(memory.index + 1, 0);
  else homeUp(device);
}

export function deleteCharacter(device: Device, wraps: boolean): void {
  const { memory, state } = device;
  if (state.modes.format) {
    deleteInField(memory, wraps);
    return;
  }
  const limit = lineEnd(device);
  if (memory.column >= memory.line(memory.index).length) return;
  memory.edit().remove(memory.column, limit, true);
  const below = memory.line(memory.index + 1);
  if (!wraps || below.length <= state.leftMargin) return;
  memory.edit().put(limit - 1, below.byteAt(state.leftMargin));
  below.remove(state.leftMargin, limit, true);
}

function deleteInField(memory: DisplayMemory, wraps: boolean): void {
  const first = spanAt(memory);
  if (!first) return;
  const spans = wraps ? restOfField(memory, first) : [first];
  for (const [at, span] of spans.entries()) {
    const line = memory.line(span.index);
    line.remove(span === first ? memory.column : 0, span.end, false);
    if (at + 1 < spans.length) line.put(span.end - 1, memory.line(span.index + 1).byteAt(0));
  }
}

function blankFromCursor(memory: DisplayMemory, span: Span): void {
  const start = span.index === memory.index ? Math.max(span.start, memory.column) : span.start;
  memory.line(span.index).blank(start, span.end);
}

export function clearLine({ memory, state }: Device): void {
  if (state.modes.format) {
    const first = spanAt(memory);
    for (const span of first ? restOfField(memory, first) : []) blankFromCursor(memory, span);
  } else if (memory.index < memory.length) memory.edit().truncate(memory.column);
}

export function clearDisplay(device: Device): void {
  const { memory, state } = device;
  if (state.modes.format) {
    for (const span of spansFrom(memory, memory.index, memory.column)) {
      if (!span.transmitOnly) blankFromCursor(memory, span);
    }
  } else {
    clearLine(device);
    memory.truncate(memory.column === 0 ? memory.index : memory.index + 1);
  }
}

/** Insert Line and Delete Line, which do nothing in format mode or among locked rows. */
export function changeLines({ memory, state }: Device, change: 'insertLine' | 'deleteLine'): void {
  if (state.modes.format || memory.row < memory.lockedRows) return;
  memory[change]();
  memory.column = state.leftMargin;
}

export function putMarks({ memory }: Device, marks: number): void {
  memory.edit().addMarks(memory.column, marks);
}

/** SO and SI. An SI is stored only where it ends an SO. */
export function shift(device: Device, out: boolean): void {
  const { memory, state } = device;
  const line = memory.line(memory.index);
  if (out && state.modes.lineDrawing) putMarks(device, Mark.shiftOut);
  else if (line.styleAt(memory.column - 1) & Style.lineDrawing) putMarks(device, Mark.shiftIn);
  else if (line.marked) line.removeMarks(memory.column, SHIFT_MARKS);
}

export function startFormatMode(device: Device): void {
  device.state.modes.format = true;
  device.state.filledCell = null;
  clearMargins(device);
  homeUp(device);
}
