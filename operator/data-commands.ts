// The arguments of hp3000 load, unload and import.

import { type Command, InvalidArgumentError, Option } from 'commander';
import { isEncoding } from '../mpe/index.ts';
import type { ReadingOptions } from '../tabular/index.ts';
import { fileName, integer, logonOption, repeated } from './arguments.ts';
import { perform } from './perform.ts';
import { operatorErrors } from './system/index.ts';

const rowNumber = integer(1, 2 ** 31 - 1);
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

const passwordOption = (): Option =>
  new Option('--password <password>', "a database's password (default: its creator's ;)");

/** What an option's own parser cannot check: it sees no other option, and cannot wait for the table of encodings. */
async function checkReading({ encoding, headerRow, skipRow }: ReadingOptions): Promise<void> {
  if (encoding !== undefined && !(await isEncoding(encoding))) throw operatorErrors.unknownEncoding(encoding);
  if (headerRow && skipRow?.includes(headerRow)) throw operatorErrors.headingsSkipped(headerRow);
}

/** Each settles what is otherwise worked out from the file. */
function addReadingOptions(command: Command): void {
  command
    .option('--date-order <order>', 'dmy, mdy or ymd: how to read 03/04/05', dateOrder)
    .option('--decimal <mark>', 'point or comma: how to read 1,234', decimalMark)
    .option('--delimiter <mark>', 'comma, semicolon, tab or another character', delimiter)
    .option('--encoding <name>', 'such as utf-8, windows-1250, cp850, macintosh or hp-roman8')
    .option('--header-row <row>', 'the row that holds the headings, from 1', integer(1, 1000))
    .option('--skip-row <row>', 'leave this row out, such as a row of units; may be repeated', repeated(rowNumber))
    .addOption(
      new Option('--totals <what>', 'what to do with a last row that starts with Total').choices(['skip', 'keep']),
    )
    .option('--ignore <heading>', 'leave this column out; may be repeated', repeated(String))
    .hook('preAction', () => checkReading(command.opts()));
}

export function addDataCommands(hp3000: Command): void {
  const load = hp3000
    .command('load')
    .description('add the rows of a CSV file to a data set or a file: all of them, or none')
    .argument('<database>', 'a database, or a KSAM or MPE file')
    .argument('<set>', "one of its sets, or the file's format in the dictionary")
    .argument('<csv>', 'the local file, or - for standard input; its headings are item names')
    .addOption(logonOption())
    .addOption(passwordOption())
    .action((location, name, local, options) =>
      perform('load', { ...options, location, name, local }, { ...options, input: local }),
    );
  addReadingOptions(load);

  hp3000
    .command('unload')
    .description('write a data set or a file as CSV')
    .argument('<database>', 'a database, or a KSAM or MPE file')
    .argument('<set>', "one of its sets, or the file's format in the dictionary")
    .addOption(logonOption())
    .addOption(passwordOption())
    .option('-o, --output <local>', 'the local file (default: standard output)')
    .action((location, name, options) => perform('unload', { ...options, location, name }, options));

  const importSheet = hp3000
    .command('import')
    .description('make a CSV file into a file that BRW can report on, and add it to the dictionary')
    .argument('<csv>', 'the local file, or - for standard input; it needs a row of headings')
    .addOption(logonOption())
    .option(
      '--as <mpefile>',
      "the new file (default: the first eight letters and digits of the local file's name)",
      fileName('--as'),
    )
    .option('--replace', 'overwrite a file of that name')
    .action((local, options) => {
      if (local === '-' && !options.as) throw operatorErrors.importNeedsName();
      return perform('import', { ...options, local }, { ...options, input: local });
    });
  addReadingOptions(importSheet);
}
