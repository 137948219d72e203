// Fields are not stored: they are read off the marks whenever they are needed.
// It follows the HP 2624A and 2625A/2628A manuals on fields and format mode.
import { FIELD_MARKS, FIELD_STARTS, Mark } from './marks.ts';
import type { DisplayMemory } from './memory.ts';

/** The part of a field that lies in one line: columns `[start, end)` of line `index`. */
export interface Span {
  readonly index: number;
  readonly start: number;
  readonly end: number;
  readonly transmitOnly: boolean;
  /** It carries on the field that the line above left open. */
  readonly continued: boolean;
}

/** Whether a line starts, in column 0, the same kind of field that the line above left unclosed. */
function continuesField(memory: DisplayMemory, index: number): boolean {
  if (index === 0) return false;
  const above = memory.line(index - 1);
  let column = memory.columns - 1;
  while (column > 0 && !(above.marksAt(column) & FIELD_MARKS)) column--;
  return (above.marksAt(column) & FIELD_STARTS) === (memory.line(index).marksAt(0) & FIELD_MARKS);
}

export function spansInLine(memory: DisplayMemory, index: number): Span[] {
  const line = memory.line(index);
  const spans: Span[] = [];
  for (let start = 0; line.marked && start < memory.columns; start++) {
    const marks = line.marksAt(start);
    if (!(marks & FIELD_STARTS)) continue;
    let end = start + 1;
    while (end < memory.columns && !(line.marksAt(end) & FIELD_MARKS)) end++;
    const continued = start === 0 && continuesField(memory, index);
    spans.push({ index, start, end, transmitOnly: (marks & Mark.transmitOnly) !== 0, continued });
  }
  return spans;
}

/** The span that holds a cell; by default the cursor's. */
export function spanAt(memory: DisplayMemory, index = memory.index, column = memory.column): Span | undefined {
  return spansInLine(memory, index).find((span) => span.start <= column && column < span.end);
}

/** The spans that hold or follow a cell, in order. */
export function* spansFrom(memory: DisplayMemory, index: number, column: number): Generator<Span> {
  for (let at = index; at < memory.length; at++) {
    for (const span of spansInLine(memory, at)) if (at > index || span.end > column) yield span;
  }
}

export function findSpan(spans: Iterable<Span>, wanted: (span: Span) => boolean): Span | undefined {
  for (const span of spans) if (wanted(span)) return span;
  return undefined;
}

/** Whether Tab stops here. */
export function startsInput(span: Span): boolean {
  return !span.transmitOnly && !span.continued;
}

/** The next line's part of the same field. */
export function continuation(memory: DisplayMemory, span: Span): Span | undefined {
  const next = span.end === memory.columns ? spanAt(memory, span.index + 1, 0) : undefined;
  return next?.continued ? next : undefined;
}

/** A span, and the rest of its field. */
export function restOfField(memory: DisplayMemory, first: Span): Span[] {
  const spans: Span[] = [];
  for (let span: Span | undefined = first; span; span = continuation(memory, span)) spans.push(span);
  return spans;
}

/** The first unprotected field that starts after the cursor. */
export function nextInput(memory: DisplayMemory): Span | undefined {
  const { index, column } = memory;
  const follows = (span: Span): boolean => span.index > index || span.start > column;
  return findSpan(spansFrom(memory, index, column), (span) => follows(span) && startsInput(span));
}

/** The last unprotected field that starts before the cursor. */
export function previousInput(memory: DisplayMemory): Span | undefined {
  for (let index = memory.index; index >= 0; index--) {
    const precedes = (span: Span): boolean => index < memory.index || span.start < memory.column;
    const found = spansInLine(memory, index).findLast((span) => precedes(span) && startsInput(span));
    if (found) return found;
  }
  return undefined;
}
