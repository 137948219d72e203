// A spreadsheet's file as a table: its encoding, its delimiter, its headings and the rows below them.
import { decodeText, encodingOf, type OutsideFile } from '../mpe/index.ts';
import { sheetErrors, sheetNotes } from './messages.ts';
import { checkTitle, isTotals, labelOf, rowSifter } from './odd-rows.ts';
import type { ReadingOptions } from './options.ts';
import { type Row, Splitter } from './splitter.ts';

const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE_CHARACTERS = 2 ** 16;
const SAMPLE_ROWS = 50;
/** Small enough that a batch of rows takes no more than a time slice. */
const BATCH_CHARACTERS = 2 ** 12;
const MAX_ROW_CHARACTERS = 2 ** 20;
/** Excel's first line, which names the delimiter. */
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*(?=[\r\n])/i;
/** What UTF-8 looks like when it is read as Windows-1252. */
const MISREAD_UTF8 = /[ÂÃ][\xa0-\xbf„–œŸ‰]|â€/;
/** DOS programs end a file with Control-Z. */
const DOS_END = '\x1a';

/** The first rows that are not empty, as one delimiter splits them. */
export interface Sample {
  readonly delimiter: string;
  readonly rows: readonly Row[];
}

export interface Headings {
  readonly delimiter: string;
  readonly row: Row;
}

/** Chooses among the samples, which come with the likelier delimiters first, or throws. */
export type HeadingFinder = (samples: readonly Sample[]) => Headings;

export interface Sheet {
  readonly name: string;
  readonly delimiter: string;
  readonly headings: Row;
  /** What had to be assumed, for the user to see. Whoever reads the cells adds to it. */
  readonly notes: Set<string>;
  /** The rows below the headings, without empty or skipped ones, repeated headings or totals. It can be read many times. */
  batches(): AsyncGenerator<Row[]>;
}

export async function openSheet(file: OutsideFile, options: ReadingOptions, find: HeadingFinder): Promise<Sheet> {
  const encoding = options.encoding ?? (await encodingOf(file));
  const guessed = !options.encoding && encoding === 'windows-1252';
  async function* pieces(): AsyncGenerator<string> {
    for await (const piece of decodeText(file, encoding)) {
      const mixed = guessed ? MISREAD_UTF8.test(piece) : !options.encoding && piece.includes('\ufffd');
      if (mixed) throw sheetErrors.mixedEncodings(file.name);
      yield piece;
    }
  }
  const samples = await samplesOf(file.name, pieces(), options);
  const { delimiter, row: headings } = find(samples);
  const notes = new Set(guessed ? [sheetNotes.windows1252()] : []);
  const sampled = samples.find((sample) => sample.delimiter === delimiter)?.rows ?? [];
  const above = sampled.filter(({ number }) => number < headings.number);
  checkTitle(file.name, above, headings, notes);
  const skipped = new Set(options.skipRow);
  const isRow = (row: Row): boolean => isFilled(row) || (headings.cells.length === 1 && row.emptyQuotes === true);
  const isData = (row: Row): boolean => row.number > headings.number && isRow(row) && !skipped.has(row.number);
  async function* batches(): AsyncGenerator<Row[]> {
    const isKept = rowSifter(headings, options, notes);
    let totals: Row[] = [];
    let last = 0;
    for await (const rows of rowsIn(file.name, pieces(), delimiter)) {
      last = rows.at(-1)?.number ?? last;
      const data = [...totals, ...rows.filter(isData)];
      totals = options.totals !== 'keep' && isTotals(data.at(-1)) ? data.splice(-1) : [];
      yield data.filter(isKept);
    }
    const absent = options.skipRow?.find((number) => number > last);
    if (absent) throw sheetErrors.nothingToSkip(file.name, absent);
    for (const row of totals) {
      if (!options.totals) throw sheetErrors.totals(file.name, row.number, labelOf(row));
      notes.add(sheetNotes.totalsSkipped(row.number));
    }
  }
  return { name: file.name, delimiter, headings, notes, batches };
}

function isFilled({ cells }: Row): boolean {
  for (const cell of cells) if (cell !== '' && cell !== DOS_END) return true;
  return false;
}

async function samplesOf(name: string, pieces: AsyncIterable<string>, options: ReadingOptions): Promise<Sample[]> {
  let head = '';
  let whole = true;
  for await (const piece of pieces) {
    head += piece;
    whole = head.length < SAMPLE_CHARACTERS;
    if (!whole) break;
  }
  if (head.includes('\0') || head.startsWith('PK\x03\x04')) throw sheetErrors.notText(name);
  const [separatorLine = '', named] = SEPARATOR_LINE.exec(head) ?? [];
  const chosen = options.delimiter ?? named;
  const text = head.slice(separatorLine.length, SAMPLE_CHARACTERS);
  const wanted = (row: Row): boolean =>
    isFilled(row) && row.number >= (options.headerRow ?? 1) && !options.skipRow?.includes(row.number);
  const samples = (chosen ? [chosen] : DELIMITERS).map((delimiter) => {
    const rows = new Splitter(delimiter).split(text, whole).filter(wanted);
    return { delimiter, rows: rows.slice(0, options.headerRow ? 1 : SAMPLE_ROWS) };
  });
  if (samples.every(({ rows }) => rows.length === 0)) throw sheetErrors.noHeadings(name);
  return samples;
}

async function* rowsIn(name: string, pieces: AsyncIterable<string>, delimiter: string): AsyncGenerator<Row[]> {
  const splitter = new Splitter(delimiter);
  let unended = false;
  for await (const piece of pieces) {
    if (piece) unended = !/[\r\n]/.test(piece.slice(-1));
    for (let at = 0; at < piece.length; at += BATCH_CHARACTERS) {
      yield splitter.split(piece.slice(at, at + BATCH_CHARACTERS), false);
      const { number, length } = splitter.unfinished;
      if (length > MAX_ROW_CHARACTERS) throw sheetErrors.longRow(name, number, MAX_ROW_CHARACTERS);
    }
  }
  yield splitter.split('', true).map((row) => ({ ...row, unended }));
}
