// Reads the students' names from a roster, as a spreadsheet or a school's system saves it.

import { text as allText } from 'node:stream/consumers';
import { decodeText, type OutsideFile } from '../../mpe/index.ts';
import { Splitter } from '../../tabular/index.ts';
import { classErrors, rosterErrors } from './messages.ts';
import { tidy } from './students.ts';

const MAX_MEGABYTES = 4;
const DELIMITERS = [',', ';', '\t', '|'];
/** A title may stand above the headings. */
const HEADING_ROWS = 10;

/** Headings, in lower case and without accents, blanks or punctuation. */
const FIRST = /^(student)?(first|firstnames?|givennames?|forenames?|vorname|prenom|nombre)$/;
const LAST = /^(student)?(last|lastname|surname|familyname|nachname|apellidos?)$/;
const WHOLE = /^((student|full|display|pupil|participant)?names?|students?|pupil|participant|nom|nombre|naam)$/;
const STAND_IN = /^(student)?(email|emailaddress|mail|username|login|id)$/;

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Roster {
  readonly names: string[];
  /** The headings of the columns that they came from. None, if the file is a plain list. */
  readonly headings: string[];
}

const plain = (heading: string): string =>
  heading
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

async function textOf(file: OutsideFile): Promise<string> {
  if (file.size > MAX_MEGABYTES * 2 ** 20) throw classErrors.largeFile(file.name, MAX_MEGABYTES);
  const text = await allText(decodeText(file));
  if (text.includes('\0')) throw rosterErrors.notText(file.name);
  // One stray byte has a UTF-8 file read as Windows-1252, which turns each accent into two characters.
  const garbled = text.search(/Ã[\u00a0-\u00bf]|\ufffd/);
  if (garbled >= 0) throw rosterErrors.garbled(file.name, text.slice(0, garbled).split('\n').length);
  // Excel's hint at the delimiter becomes an empty line, so that lines keep their numbers.
  return text.replace(/\r+\n?/g, '\n').replace(/^"?sep=.?"?$/im, '');
}

/** Without empty rows, rules and a row of totals. Undefined if a quotation mark is never closed. */
function split(text: string, delimiter: string): Row[] | undefined {
  const found = new Splitter(delimiter).split(text, true);
  if (found.at(-1)?.unclosed) return undefined;
  let line = 0;
  const rows = found.map(({ cells }) => {
    line += cells.join().split('\n').length;
    return { line, cells: cells.map(tidy) };
  });
  const saysSomething = (cell: string): boolean => /[\p{L}\p{N}]/u.test(cell) && !cell.startsWith('```');
  return rows.filter(({ cells }) => cells.some(saysSomething) && !/^totals?:?$/i.test(cells[0] ?? ''));
}

/** The columns that hold a name, if this row is the headings. */
function nameColumns({ cells }: Row, wanted: string | undefined): number[] | undefined {
  const headings = cells.map(plain);
  const column = (pattern: RegExp, after = -1): number =>
    headings.findIndex((heading, at) => at !== after && pattern.test(heading));
  const first = column(FIRST);
  const choices =
    wanted === undefined
      ? [
          [first, column(LAST)],
          [first, column(/^(name|nom)$/, first)],
          [column(WHOLE)],
          [column(LAST)],
          [first],
          [column(STAND_IN)],
        ]
      : [[headings.indexOf(plain(wanted))]];
  return choices.find((columns) => columns.every((at) => at >= 0));
}

/** The rows from the headings on, by the delimiter that gives the most headings. */
function findTable(tables: readonly Row[][], wanted: string | undefined): Row[] | undefined {
  const headed = tables.flatMap((rows) =>
    rows.slice(0, HEADING_ROWS).flatMap((row, at) => (nameColumns(row, wanted) ? [rows.slice(at)] : [])),
  );
  const width = ([head]: Row[]): number => head?.cells.filter(Boolean).length ?? 0;
  return headed.sort((a, b) => width(b) - width(a))[0];
}

function namesUnder(file: string, head: Row, rows: readonly Row[], columns: readonly number[]): string[] {
  const isHeadings = ({ cells }: Row): boolean => cells.join() === head.cells.join();
  return rows
    .filter((row) => !isHeadings(row))
    .map(({ line, cells }) => {
      const hasStrays = cells.slice(head.cells.length).some(Boolean);
      if (hasStrays && head.cells.length === 1) return cells.filter(Boolean).join(', ');
      if (hasStrays) throw rosterErrors.strayCells(file, line);
      const name = tidy(columns.map((at) => cells[at] ?? '').join(' '));
      if (name === '') throw rosterErrors.noName(file, line);
      return name;
    });
}

/**
 * A list without headings. Addresses and numbers beside a name are passed over, and `Lovelace, Ada` is one name.
 * The first table is the one split at commas.
 */
function listedNames(file: string, tables: readonly Row[][]): string[] {
  const cellCount = (rows: Row[]): number => rows.flatMap(({ cells }) => cells).length;
  const [rows = []] = tables.toSorted((a, b) => cellCount(b) - cellCount(a));
  const named = rows.map(({ line, cells }) => {
    const filled = cells.filter(Boolean);
    return { line, parts: filled.length === 1 ? filled : filled.filter((cell) => !/[@\d]/.test(cell)), filled };
  });
  // Words alone above rows that have addresses or numbers are headings that we do not know.
  const isBare = ({ parts, filled }: (typeof named)[number]): boolean => parts.length === filled.length;
  const [head, ...rest] = named;
  const headed = head && rest.length > 0 && isBare(head) && !rest.some(isBare) ? head : undefined;
  const unclear = headed ?? named.find(({ parts }) => parts.length < 1 || parts.length > 2);
  if (unclear) throw rosterErrors.unclear(file, unclear.line);
  return named.map(({ parts }) => parts.join(rows === tables[0] ? ', ' : ' '));
}

/** `column` is the heading over the names, for a roster in which they are not found without it. */
export async function readRoster(file: OutsideFile, column?: string): Promise<Roster> {
  const text = await textOf(file);
  const readings = DELIMITERS.filter((mark, at) => at === 0 || text.includes(mark)).map((mark) => split(text, mark));
  const tables = readings.filter((rows) => rows !== undefined);
  const [head, ...rows] = findTable(tables, column) ?? [];
  if (!head && tables.length < readings.length) {
    throw rosterErrors.malformed(file.name, text.slice(0, text.lastIndexOf('"')).split('\n').length);
  }
  if (!head && column !== undefined) throw rosterErrors.noColumn(file.name, column);
  const columns = (head && nameColumns(head, column)) ?? [];
  const names = head ? namesUnder(file.name, head, rows, columns) : listedNames(file.name, tables);
  if (names.length === 0) throw rosterErrors.empty(file.name);
  return { names, headings: columns.map((at) => head?.cells[at] ?? '') };
}
