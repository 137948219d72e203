// The options of hp3000 load, unload and import.
import { InvalidArgumentError, Option } from 'commander';
import { isEncoding } from '../mpe/io/text.ts';
import type { ReadingOptions } from '../tabular/options.ts';
import { integer } from './arguments.ts';
import { operatorErrors } from './system/messages.ts';

const MAX_ROW = 2 ** 31 - 1;
const MARKS = new Map(Object.entries({ point: '.', '.': '.', comma: ',', ',': ',' }));
const DELIMITERS = new Map(Object.entries({ comma: ',', semicolon: ';', tab: '\t', '\\t': '\t' }));

function decimalMark(text: string): string {
  const mark = MARKS.get(text.toLowerCase());
  if (!mark) throw new InvalidArgumentError('Give point or comma.');
  return mark;
}

function delimiter(text: string): string {
  const character = DELIMITERS.get(text.toLowerCase()) ?? text;
  if (/^[^"\r\n\p{L}\p{N}]$/u.test(character) && character.length === 1) return character;
  throw new InvalidArgumentError('Give comma, semicolon, tab or one punctuation mark.');
}

function dateOrder(text: string): string {
  if (/^(dmy|mdy|ymd)$/i.test(text)) return text.toLowerCase();
  throw new InvalidArgumentError('Give dmy, mdy or ymd.');
}

export const passwordOption = (): Option =>
  new Option('--password <password>', "a database's password (default: its creator's ;)");

/** Each settles what is otherwise worked out from the file. */
export const readingOptions = (): Option[] => [
  new Option('--date-order <order>', 'dmy, mdy or ymd: how to read 03/04/05').argParser(dateOrder),
  new Option('--decimal <mark>', 'point or comma: how to read 1,234').argParser(decimalMark),
  new Option('--delimiter <mark>', 'comma, semicolon, tab or another character').argParser(delimiter),
  new Option('--encoding <name>', 'such as utf-8, windows-1250, cp850, macintosh or hp-roman8'),
  new Option('--header-row <row>', 'the row that holds the headings, from 1').argParser(integer(1, 1000)),
  new Option('--skip-row <row>', 'leave this row out, such as a row of units; may be repeated').argParser(
    (row, earlier: number[] = []) => [...earlier, integer(1, MAX_ROW)(row)],
  ),
  new Option('--totals <what>', 'what to do with a last row that starts with Total').choices(['skip', 'keep']),
  new Option('--ignore <heading>', 'leave this column out; may be repeated').argParser(
    (heading, earlier: string[] = []) => [...earlier, heading],
  ),
];

/** What an option's own parser cannot check: it sees no other option, and cannot wait for the table of encodings. */
export async function checkReading({ encoding, headerRow, skipRow }: ReadingOptions): Promise<void> {
  if (encoding !== undefined && !(await isEncoding(encoding))) throw operatorErrors.unknownEncoding(encoding);
  if (headerRow && skipRow?.includes(headerRow)) throw operatorErrors.headingsSkipped(headerRow);
}
