// Moving the cursor and the window: arrows, home, pages, tabs, margins and addresses.
// It follows the HP 2624A and 2625A/2628A manuals on the cursor and display memory.
import { findSpan, nextInput, previousInput, type Span, spansFrom, startsInput } from './fields.ts';
import { clamp, type DisplayMemory, MEMORY_LINES, ROWS } from './memory.ts';
import type { Parameter } from './parser.ts';
import type { Device } from './state.ts';

export function rightMargin({ memory, state }: Device): number {
  return state.rightMargin ?? memory.columns - 1;
}

export function enterSpan(memory: DisplayMemory, span: Span): void {
  memory.moveTo(span.index, span.start);
}

/** Moves by rows and columns, wrapping round the screen without rolling it. */
export function step({ memory }: Device, rows: number, columns: number): void {
  const cells = ROWS * memory.columns;
  const cell = ((memory.row + rows) * memory.columns + memory.column + columns + cells) % cells;
  memory.row = Math.floor(cell / memory.columns);
  memory.column = cell % memory.columns;
}

export function backspace({ memory }: Device): void {
  if (memory.column > 0) memory.column--;
}

export function carriageReturn({ memory, state }: Device): void {
  memory.column = state.leftMargin;
  state.modes.spacesSkip = state.straps.spaceOverwrite;
}

export function lineFeed({ memory, state }: Device): void {
  memory.lineFeed();
  state.modes.spacesSkip = false;
}

export function newLine(device: Device): void {
  carriageReturn(device);
  lineFeed(device);
}

/** To the top of memory; in format mode, to the first field that `stopsAt`. */
export function homeUp({ memory, state }: Device, stopsAt: (span: Span) => boolean = startsInput): void {
  memory.roll(-memory.top);
  memory.row = memory.lockedRows;
  memory.column = state.leftMargin;
  state.modes.spacesSkip = false;
  const first = state.modes.format ? findSpan(spansFrom(memory, 0, 0), stopsAt) : undefined;
  if (first) enterSpan(memory, first);
}

/** Unverified: `ESC H` stops at a transmit-only field too, so that a transfer from there includes it. */
export function homeToAnyField(device: Device): void {
  homeUp(device, () => true);
}

export function homeDown({ memory, state }: Device): void {
  memory.moveTo(Math.max(memory.length, memory.top + memory.lockedRows), state.leftMargin);
  state.modes.spacesSkip = false;
}

/** Unverified: Next Page and Previous Page put the cursor at the top of the new page, or in its first field. */
export function turnPage({ memory, state }: Device, direction: 1 | -1): void {
  memory.roll(direction * (ROWS - memory.lockedRows));
  memory.row = memory.lockedRows;
  memory.column = state.leftMargin;
  const first = state.modes.format ? findSpan(spansFrom(memory, memory.index, 0), startsInput) : undefined;
  if (first && first.index < memory.top + ROWS) enterSpan(memory, first);
}

function tabStops(device: Device): number[] {
  const { leftMargin, tabStops } = device.state;
  return [leftMargin, ...tabStops.filter((stop) => stop > leftMargin && stop <= rightMargin(device))];
}

export function tab(device: Device): void {
  const { memory, state } = device;
  state.modes.spacesSkip = false;
  if (state.modes.format) {
    const next = nextInput(memory);
    if (next) enterSpan(memory, next);
    else homeUp(device);
    return;
  }
  const stop = tabStops(device).find((column) => column > memory.column);
  if (stop === undefined) newLine(device);
  else memory.column = stop;
}

export function backTab(device: Device): void {
  const { memory, state } = device;
  if (state.modes.format) {
    const previous = previousInput(memory);
    if (previous) enterSpan(memory, previous);
    return;
  }
  const stops = tabStops(device);
  const stop = stops.findLast((column) => column < memory.column);
  if (stop !== undefined) memory.column = stop;
  else if (memory.index > 0) memory.moveTo(memory.index - 1, stops.at(-1) as number);
}

export function setTabStop({ memory, state }: Device, wanted: boolean): void {
  const others = state.tabStops.filter((stop) => stop !== memory.column);
  state.tabStops = wanted ? [...others, memory.column].sort((a, b) => a - b) : others;
}

/** A margin that would cross the other is ignored, as is any in format mode. */
export function setMargin(device: Device, side: 'leftMargin' | 'rightMargin'): void {
  const { memory, state } = device;
  const fits = side === 'leftMargin' ? memory.column <= rightMargin(device) : memory.column >= state.leftMargin;
  if (fits && !state.modes.format) state[side] = memory.column;
}

export function clearMargins({ state }: Device): void {
  state.leftMargin = 0;
  state.rightMargin = null;
}

function coordinate({ value, signed }: Parameter, size: number, current: number): number {
  return clamp((signed ? current : 0) + value, 0, size - 1);
}

/** `ESC &a`. Memory rows are ignored while rows are locked. */
export function address({ memory }: Device, parameters: readonly Parameter[]): void {
  for (const parameter of parameters) {
    const { letter } = parameter;
    if (letter === 'C' || letter === 'X') memory.column = coordinate(parameter, memory.columns, memory.column);
    else if (letter === 'Y') memory.row = coordinate(parameter, ROWS, memory.row);
    else if (letter === 'R' && memory.lockedRows === 0) {
      memory.moveTo(coordinate(parameter, Math.max(MEMORY_LINES, memory.index + 1), memory.index), memory.column);
    }
  }
}

/** Ends a look at other lines of memory, by putting the window and the cursor back where the host left them. */
export function returnToBookmark({ memory, state }: Device): void {
  if (!state.bookmark) return;
  memory.roll(state.bookmark.top - memory.top);
  memory.moveTo(state.bookmark.top + state.bookmark.row, state.bookmark.column);
  state.bookmark = null;
}
