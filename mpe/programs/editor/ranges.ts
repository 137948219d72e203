// Lines and ranges as commands name them: `2.1`, `LAST-1`, `"text"`, `3/*`, `ALL`.
import { editorErrors as errors } from './messages.ts';
import type { EditorScanner } from './scanner.ts';
import { type Line, type Span, UNIT, type WorkFile } from './work-file.ts';

/** A comma leads to another range, unless an option follows it. */
const NEXT_RANGE = /,(?!\s*(UNN|OFF))/iy;
const MAX_RANGES = 20;

function currentIndex(work: WorkFile): number {
  return Math.min(work.indexOf(work.pointer), work.lines.length - 1);
}

function numberAt(work: WorkFile, index: number): number {
  if (work.lines.length === 0) throw errors.empty();
  return (work.lines[index] as Line).number;
}

/** The first line from `start` on that holds the text. Deviation: EDITOR's search goes on from the last line to the first. */
function search(work: WorkFile, text: string, start: number): number {
  if (text === '') throw errors.emptyString();
  const holds = (line: Line): boolean => line.text.includes(text);
  const found = work.lines.find((line, index) => index >= start && holds(line)) ?? work.lines.find(holds);
  if (!found) throw errors.notFound(text);
  return found.number;
}

function basePosition(scanner: EditorScanner, work: WorkFile, searchFrom: number): number {
  if (scanner.take(/FIRST\b/iy)) return numberAt(work, 0);
  if (scanner.take(/LAST\b/iy)) return numberAt(work, work.lines.length - 1);
  if (scanner.take('*')) return numberAt(work, currentIndex(work));
  const text = scanner.string();
  if (text !== undefined) return search(work, text, searchFrom);
  return scanner.lineNumber() ?? scanner.fail('a line, such as 3, FIRST, LAST or *');
}

/** A line's number. One that was given in digits need not exist. */
export function readPosition(scanner: EditorScanner, work: WorkFile, searchFrom = currentIndex(work)): number {
  const base = basePosition(scanner, work, searchFrom);
  const offset = Number(scanner.take(/[+-]\s*\d{1,9}/y)?.replace(/\s/g, '') ?? 0);
  if (offset === 0) return base;
  const line = work.lines[(offset > 0 ? work.indexOf(base + 1) - 1 : work.indexOf(base)) + offset];
  if (!line) throw errors.beyond(offset);
  return line.number;
}

export function spanOf(work: WorkFile, from: number, to = from): Span {
  const span = { start: work.indexOf(from), end: work.indexOf(to + 1) };
  if (span.start < span.end) return span;
  if (work.lines.length === 0) throw errors.empty();
  throw from === to ? errors.noLine(from / UNIT) : errors.noLines(from / UNIT, to / UNIT);
}

/** Only ALL can be empty. */
export function readRange(scanner: EditorScanner, work: WorkFile): Span {
  if (scanner.take(/ALL\b/iy)) return work.all;
  const from = readPosition(scanner, work);
  return spanOf(work, from, scanner.take('/') ? readPosition(scanner, work, work.indexOf(from)) : from);
}

/** `range,range`, or if there is none the current line. */
export function readRanges(scanner: EditorScanner, work: WorkFile): Span[] {
  if (scanner.atEndOfCommand) return [spanOf(work, numberAt(work, currentIndex(work)))];
  const spans = [readRange(scanner, work)];
  while (spans.length < MAX_RANGES && scanner.take(NEXT_RANGE)) spans.push(readRange(scanner, work));
  return spans;
}

/** The lines of the ranges that end a command, each once and in the text's order. */
export function readChosen(scanner: EditorScanner, work: WorkFile): Line[] {
  const spans = readRanges(scanner, work);
  scanner.end();
  if (spans.length === 1) return work.slice(spans[0] as Span);
  return work.lines.filter((_, index) => spans.some(({ start, end }) => start <= index && index < end));
}
