// Any text, print or spool file, as the pages that a line printer would make of it.
import { setImmediate } from 'node:timers/promises';
import { printable } from '../../base/index.ts';
import { decodeRoman8 } from '../../emulator/index.ts';
import type { AreaHolder, FileLabel } from '../files/index.ts';
import { FileCursor, fileErrors, fullName, isNumbered, SEQUENCE_COLUMNS } from '../files/index.ts';
import { Carriage, FIRST_PAGE, NEW_PAGE, NO_MOVEMENT, type PageMark, SINGLE_SPACE } from './carriage.ts';

export const FORM_FEED = 0x0c;
const BLANK = 0x20;
const FORM_FEED_SAMPLE = 1000;
const BYTES_PER_STEP = 2 ** 16;
const TIME_SLICE_MS = 4;

/** A file to print. A spool file has marks, which let reading start near any page. */
export interface Printable {
  readonly label: FileLabel;
  readonly marks?: readonly PageMark[];
}

export interface Page {
  /** From 1. */
  readonly number: number;
  readonly lines: string[];
  /** What was printed on top of other characters, which `lines` cannot show. */
  readonly overstrikes: { readonly row: number; readonly text: string }[];
}

export function checkPrintable(label: FileLabel): void {
  if (label.ksam) throw fileErrors.noPages(fullName(label));
}

/** As on a line printer, a control character in the data prints as a blank. */
function printedText(bytes: Buffer, start: number, end: number): string {
  const text = bytes.toString('latin1', start, end);
  return /[^ -~]/.test(text) ? printable(decodeRoman8(bytes, start, end)) : text;
}

/** Prints on a row that may have text already. Letters stay on view rather than their underlining. */
function strike({ lines, overstrikes }: Page, row: number, text: string): void {
  while (lines.length < row) lines.push('');
  const below = lines[row];
  if (!below) {
    lines[row] = text;
    return;
  }
  let shown = '';
  let hidden = '';
  for (let column = 0; column < Math.max(below.length, text.length); column++) {
    const [old, added] = [below[column] ?? ' ', text[column] ?? ' '];
    const replaces = old === ' ' || (old === '_' && added !== ' ');
    shown += replaces ? added : old;
    hidden += replaces ? old : added;
  }
  lines[row] = shown;
  if (hidden.trim()) overstrikes.push({ row, text: hidden.trimEnd() });
}

/** A file without carriage control that has form feeds of its own is paged by them alone. */
function hasFormFeeds(label: FileLabel, cursor: FileCursor): boolean {
  while (!label.cctl && cursor.recordNumber < FORM_FEED_SAMPLE && cursor.next()) {
    if (cursor.length > 0 && cursor.bytes[cursor.offset] === FORM_FEED) return true;
  }
  return false;
}

/** Also yields undefined now and then, since a page that is printed over and over may be of any size. */
function* pagesFrom(
  label: FileLabel,
  cursor: FileCursor,
  carriage: Carriage,
  margin: number,
): Generator<Page | undefined, void> {
  let page: Page | undefined;
  let column = 0;
  let work = 0;
  while (cursor.next()) {
    work += label.recordBytes;
    if (work > BYTES_PER_STEP) {
      work = 0;
      yield;
    }
    const { bytes } = cursor;
    let start = cursor.offset;
    let end = start + cursor.length - margin;
    const control = label.cctl && start < end ? (bytes[start++] as number) : SINGLE_SPACE;
    while (end > start && bytes[end - 1] === BLANK && control !== NO_MOVEMENT) end--;
    if (!label.cctl && start < end && bytes[start] === FORM_FEED) {
      carriage.feed(NEW_PAGE, true);
      if (++start === end) continue;
    }
    if (!carriage.feed(control, start === end)) continue;
    if (page?.number !== carriage.page) {
      if (page) yield page;
      page = { number: carriage.page, lines: [], overstrikes: [] };
      column = 0;
    }
    const text = ' '.repeat(column) + printedText(bytes, start, end);
    strike(page, carriage.row, text);
    column = control === NO_MOVEMENT && text.length < label.recordBytes ? text.length : 0;
  }
  if (page) yield page;
}

/** The pages from `first` on. They stay readable to the end even if the file is deleted, and others get their turn. */
export async function* readPages(
  files: AreaHolder,
  { label, marks = [] }: Printable,
  first = 1,
): AsyncGenerator<Page, void> {
  checkPrintable(label);
  const area = files.hold(label.area);
  try {
    const autoEject = !hasFormFeeds(label, new FileCursor(label, area.block));
    const mark = marks.findLast(({ page }) => page <= first) ?? { ...FIRST_PAGE, autoEject };
    const cursor = new FileCursor(label, area.block, mark.record);
    let sliceStart = performance.now();
    for (const page of pagesFrom(label, cursor, new Carriage(mark), isNumbered(files, label) ? SEQUENCE_COLUMNS : 0)) {
      if (page && page.number >= first) yield page;
      if (performance.now() - sliceStart < TIME_SLICE_MS) continue;
      await setImmediate();
      sliceStart = performance.now();
    }
  } finally {
    area.release();
  }
}

/** The file as text, a page at a time, with a form feed between pages. */
export async function* renderText(files: AreaHolder, file: Printable, copies = 1): AsyncGenerator<string, void> {
  let separator = '';
  for (let copy = 0; copy < copies; copy++) {
    for await (const { lines } of readPages(files, file)) {
      yield `${separator}${lines.join('\n')}\n`;
      separator = '\f';
    }
  }
}
