// A form as its user meets it: fields with names, and places to click.
import { restOfField, type Span, spanAt, spansInLine } from './fields.ts';
import { Style } from './marks.ts';
import { type DisplayMemory, ROWS } from './memory.ts';

export interface Field {
  /** Where it starts on the screen, counted from 0. */
  readonly row: number;
  readonly column: number;
  readonly width: number;
  /** The protected text to its left, or else the heading of its column; empty if it has neither. */
  readonly label: string;
  /** Without trailing spaces; empty if hidden. */
  readonly value: string;
  readonly hidden: boolean;
  readonly transmitOnly: boolean;
  readonly hasCursor: boolean;
}

/** Words with single spaces between them. Rules, boxes and brackets are no part of a label. */
const PHRASE = /[^\s[\]|\u2500-\u259f]+(?: [^\s[\]|\u2500-\u259f]+)*/g;
/** What leads the eye from a label to its field. */
const LEADER = /[ .:_]+$/;
const WORDY = /[\p{L}\p{N}]/u;
const MAX_HEADING_ROWS = 2;

interface Phrase {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** The phrases in the protected text of a line. */
function phrases(memory: DisplayMemory, index: number): Phrase[] {
  let text = memory.line(index).shown();
  for (const { start, end } of spansInLine(memory, index)) {
    text = text.slice(0, start) + '|'.repeat(end - start) + text.slice(end);
  }
  return [...text.matchAll(PHRASE)]
    .filter(([phrase]) => WORDY.test(phrase))
    .map(({ 0: phrase, index: start }) => ({ text: phrase.replace(LEADER, ''), start, end: start + phrase.length }));
}

function labelToTheLeft(memory: DisplayMemory, span: Span): string {
  const previousEnd = spansInLine(memory, span.index).findLast(({ start }) => start < span.start)?.end ?? 0;
  return (
    phrases(memory, span.index).findLast(({ start, end }) => start >= previousEnd && end <= span.start)?.text ?? ''
  );
}

/** The nearest text straight above, looking past the other fields of the column. */
function headingAbove(memory: DisplayMemory, span: Span): string {
  const rows: string[] = [];
  for (let index = span.index - 1; index >= memory.top && rows.length < MAX_HEADING_ROWS; index--) {
    const over = phrases(memory, index).filter(({ start, end }) => start < span.end && end > span.start);
    if (over.length > 0) rows.unshift(over.map(({ text }) => text).join(' '));
    else if (rows.length > 0) break;
  }
  return rows.join(' ');
}

function describe(memory: DisplayMemory, first: Span): Field {
  const spans = restOfField(memory, first);
  const left = labelToTheLeft(memory, first);
  // A bare number to the left is the row of a table, whose column still needs naming.
  const label = /^\d*$/.test(left) ? `${headingAbove(memory, first)} ${left}`.trim() : left;
  return {
    row: first.index - memory.top,
    column: first.start,
    width: spans.reduce((sum, { start, end }) => sum + end - start, 0),
    label,
    value: spans
      .map(({ index, start, end }) => memory.line(index).shown(start, end))
      .join('')
      .trimEnd(),
    hidden: (memory.line(first.index).styleAt(first.start) & Style.hidden) !== 0,
    transmitOnly: first.transmitOnly,
    hasCursor: spans.some(
      ({ index, start, end }) => index === memory.index && start <= memory.column && memory.column < end,
    ),
  };
}

/** The fields that start on the screen, in order. */
export function fieldsOnScreen(memory: DisplayMemory): Field[] {
  return Array.from({ length: ROWS }, (_, row) => spansInLine(memory, memory.top + row))
    .flat()
    .filter((span) => !span.continued)
    .map((span) => describe(memory, span));
}

export function fieldAtCursor(memory: DisplayMemory): Field | undefined {
  let span = spanAt(memory);
  while (span?.continued) span = spanAt(memory, span.index - 1, memory.columns - 1);
  return span && describe(memory, span);
}

/** A click in a field goes there, but not beyond its text. One beside a field, as on its label, goes to its start. */
export function clickInForm(memory: DisplayMemory, row: number, column: number): void {
  const spans = spansInLine(memory, memory.top + row).filter((span) => !span.transmitOnly);
  const span = spans.find(({ end }) => column < end) ?? spans.at(-1);
  if (!span) return;
  const textEnd = span.start + memory.line(span.index).shown(span.start, span.end).trimEnd().length;
  memory.moveTo(span.index, column >= span.start && column < span.end ? Math.min(column, textEnd) : span.start);
}
