// What load, unload and import say. All of it is ours.

import { counted, DATE, HostError } from '../base/index.ts';
import { spelled } from '../dictionary/index.ts';
import type { DateOrder, DecimalMark } from './options.ts';

/** A cell that can be read in two ways. Every row would say the same, so the first ends the reading. */
export class Unsettled extends HostError {}

const MARK_NAMES = { '.': 'point', ',': 'comma' } as const;
const ORDER_NAMES = { dmy: 'day, month, year', mdy: 'month, day, year', ymd: 'year, month, day' } as const;

/** A cell's control characters must not reach the user's terminal. */
const visible = (text: string): string => text.replace(/\n/g, ' ').replace(/[\0-\x1f\x7f-\x9f]/g, '\ufffd');
export const shortened = (text: string): string => visible(text.length > 40 ? `${text.slice(0, 37)}...` : text);
const quoted = (text: string): string => `"${shortened(text)}"`;
const isoDate = (date: number): string => spelled(date, 'yyyy-mm-dd', DATE);
const cellError = (text: string, rest: string): HostError => new HostError(`${quoted(text)} ${rest}`);

export const placeErrors = {
  setTitle: (database: string, set: string) => `${set} of ${database}`,
  missing: (name: string) => new HostError(`There is no database or file ${name}. DBUTIL or BUILD makes one.`),
  passwordForFile: (name: string) =>
    new HostError(`${name} is not a database, so it takes no --password. A lockword goes in the name: FILE/LOCKWORD.`),
  noFormat: (file: string, name: string, known: readonly { name: string }[]) =>
    new HostError(
      `${file} is not a database, and no dictionary describes a file or format ${shortened(name)}. ` +
        (known.length > 0 ? `They describe ${known.map(({ name }) => name).join(', ')}.` : 'BRWGEND adds one.'),
    ),
};

export const sheetErrors = {
  notText: (file: string) => new HostError(`${file} is not text. If it is a workbook, save the sheet as CSV.`),
  noHeadings: (file: string) => new HostError(`${file} has no row of headings.`),
  mixedEncodings: (file: string) =>
    new HostError(`${file} is partly UTF-8 and partly not. Save it again, or name its encoding with --encoding.`),
  longRow: (file: string, row: number, limit: number) =>
    new HostError(`${file}, row ${row}: the row has more than ${limit} characters. Is a closing quote missing?`),
  noItems: (file: string, title: string, names: readonly string[]) =>
    new HostError(`${file} has no row of headings that names items of ${title}. They are ${names.join(', ')}.`),
  totals: (file: string, row: number, cell: string) =>
    new HostError(
      `${file}, row ${row}: the last row starts with ${quoted(cell)}, and may be totals or data. ` +
        'Give --totals skip or --totals keep. Nothing was loaded.',
    ),
  dataAbove: (file: string, row: number, headings: number) =>
    new HostError(
      `${file}, row ${row}: this looks like data, but is above the headings in row ${headings}. ` +
        `Move the headings up, or give --header-row ${headings} to leave out what is above them.`,
    ),
  nothingToSkip: (file: string, row: number) => new HostError(`${file} has no row ${row} for --skip-row to leave out.`),
  nothingToIgnore: (file: string, heading: string) =>
    new HostError(`${file} has no column ${quoted(heading)} for --ignore to leave out.`),
};

export const sheetNotes = {
  windows1252: () => 'The file is not UTF-8, and was read as Windows-1252. --encoding names another.',
  likelyMark: (cell: string, mark: DecimalMark) =>
    `Numbers such as ${quoted(cell)} were read with a decimal ${MARK_NAMES[mark]}. --decimal names the other.`,
  dayFirst: () => 'Dates with points in them were read as day, month, year. --date-order names another order.',
  spoilt: (row: number, name: string, cell: string, padded?: string) =>
    `Row ${row} has ${name} ${quoted(cell)}, which was stored as it is. ` +
    (padded ? `Others are like ${quoted(padded)}: has it lost its leading zeros?` : 'Has a spreadsheet rounded it?'),
  zeroForEmpty: (name: string) =>
    `Empty cells of ${name} were stored as 0, since it is not NULLABLE. A new import would keep them as NO_VALUE.`,
  totalsSkipped: (row: number) => `Row ${row} was left out as a row of totals.`,
  fullTitle: (row: number, headings: number) =>
    `Row ${row} was left out as a title, since it is above the headings in row ${headings}. --header-row names another row.`,
  repeatSkipped: (row: number) => `Row ${row} repeats the headings. It was left out, with any later repeat.`,
  shuffled: (row: number) =>
    `Row ${row} has the headings in another order, and was read as data. If the columns below it have moved, ` +
    'their cells are in the wrong items.',
  subtotals: (row: number, cell: string) =>
    `Row ${row} is the first that starts like ${quoted(cell)}, and was read as data. If it holds totals, ` +
    `they now count twice: --skip-row ${row} leaves it out.`,
  units: (rows: readonly number[], names: readonly string[]) =>
    `${rows.length === 1 ? 'Row' : 'Rows'} ${rows.join(' and ')} may be units or more headings, but came in as data ` +
    `and made text of ${names.join(', ')}. To leave ${rows.length === 1 ? 'it' : 'them'} out, import again with ` +
    `--replace ${rows.map((row) => `--skip-row ${row}`).join(' ')}.`,
  shortRow: (row: number) =>
    `Row ${row} is the first with fewer cells than there are headings. The cells missing from the end were read as empty.`,
  shortYears: () => 'Years of two digits were read as 1950 to 2049.',
};

export const rowErrors = {
  located(file: string, row: number, at: number | undefined, heading: string | undefined, message: string) {
    const column = at === undefined ? '' : `, column ${at + 1}${heading ? ` (${shortened(heading)})` : ''}`;
    return `${file}, row ${row}${column}: ${visible(message)}`;
  },
  refused(lines: readonly string[], advice: readonly string[], stopped: boolean) {
    const extent = stopped ? ', and there may be more' : '';
    return new HostError(
      [...lines, ...advice, `${counted(lines.length, 'fault')}${extent}. Nothing was loaded.`].join('\n'),
    );
  },
  units: (row: number) => `Row ${row} may be units or more headings. --skip-row ${row} leaves it out.`,
  unknownHeading: (title: string, suggestion: string) =>
    new HostError(`${title} has no such item${suggestion || '.'} --ignore leaves a column out.`),
  headingTwice: (name: string, at: number) => new HostError(`column ${at + 1} is ${name} already.`),
  noHeading: (cell: string) => cellError(cell, 'is in a column that has no heading.'),
  misquoted: () =>
    new HostError('the closing quote is missing, or has text after it. A quote inside quotes is doubled.'),
  ragged: (cells: number, width: number) =>
    new HostError(
      `the row has ${counted(cells, 'cell')}, not ${width}.${cells > width ? ' A cell with the delimiter in it needs quotes.' : ''}`,
    ),
};

export const cellErrors = {
  control: (text: string) => cellError(text, 'holds a control character.'),
  lowerCase: (text: string) => cellError(text, 'has lower-case letters, which an item of type U cannot hold.'),
  overlaid: (text: string) => cellError(text, 'disagrees with another column that describes the same bytes.'),
  notNumber: (text: string) => cellError(text, 'is not a number.'),
  otherMark: (text: string, mark: DecimalMark) =>
    cellError(text, `is not a number with a decimal ${MARK_NAMES[mark]}, as this file's are read (--decimal).`),
  whichMark: (text: string) =>
    new Unsettled(
      `${quoted(text)} may have three decimal places or a thousands separator, and no other number in the file shows which. ` +
        'Give --decimal point or --decimal comma.',
    ),
  lostDigits: (text: string) =>
    cellError(text, 'has probably lost digits in a spreadsheet. Save the column with all its digits showing.'),
  otherCurrency: (text: string, currency: string) => cellError(text, `is in a column of amounts in ${currency}.`),
  notDate: (text: string) => cellError(text, 'is not a date. Write one as 1992-04-20.'),
  dayNumber: (text: string) =>
    cellError(text, "may be a spreadsheet's day number, or a date without its leading zero. Save the column as dates."),
  otherOrder: (text: string, orders: readonly DateOrder[]) =>
    cellError(
      text,
      `is not a date in the order ${orders.map((order) => ORDER_NAMES[order]).join(' or ')}, as this file's are read (--date-order).`,
    ),
  whichOrder: (text: string, date: number, rival: number, orders: readonly DateOrder[]) =>
    new Unsettled(
      `${quoted(text)} is ambiguous: it may be ${isoDate(date)} or ${isoDate(rival)}, and no other date in the file shows which. ` +
        `Give ${orders.map((order) => `--date-order ${order}`).join(' or ')}.`,
    ),
  timeInDate: (text: string) => cellError(text, 'has a time of day, which a date item cannot hold.'),
  noDay: (text: string) => cellError(text, 'has no day.'),
  tooFine: (text: string, pattern: string) => cellError(text, `says more than the item's "${pattern}" can hold.`),
  century: (text: string, pattern: string) =>
    cellError(text, `does not fit the item's "${pattern}", which holds the years 1950 to 2049.`),
  notTime: (text: string) => cellError(text, 'is not a time. Write one as 16:22 or 16:22:05.'),
};

export const importErrors = {
  exists: (name: string) => new HostError(`${name} exists. --replace overwrites it, and --as gives another name.`),
  otherKind: (name: string) => new HostError(`${name} exists and is not a plain file. --as gives another name.`),
  described: (name: string) =>
    new HostError(`The dictionary describes another file as ${name} already. --as gives another name.`),
  describedElsewhere: (name: string, dictionary: string) =>
    new HostError(`${dictionary} describes an earlier ${name}, and you may not change it. --as gives another name.`),
  valuesForHeadings: (file: string, row: number) =>
    new HostError(
      `${file}, row ${row}: this looks like data, not headings. Add a row of headings, or name it with --header-row.`,
    ),
  twoMarks: (file: string, heading: string) =>
    new HostError(
      `${file} has columns with a decimal point and columns with a decimal comma, so the numbers under ` +
        `${quoted(heading)} may have either. Give --decimal point or --decimal comma.`,
    ),
  noRows: (file: string) =>
    new HostError(`${file} has no rows below its headings, so nothing shows what its items are.`),
  columnCount: (file: string, limit: number) => new HostError(`${file} must have 1 to ${limit} columns to import.`),
  tooWide: (bytes: number, limit: number) =>
    new HostError(`A record would need ${bytes} bytes, and can have ${limit}. --ignore leaves a column out.`),
};

/** What a column was found to hold. */
export const choices = {
  text: () => 'text',
  empty: () => 'text, all of it empty',
  code: (cell: string) => `text, to keep ${quoted(cell)} as it is`,
  spoiled: (row: number, cell: string) => `text, since row ${row} has ${quoted(cell)}`,
  notNumbers: () => 'text, since no number item holds all of it exactly',
  number: (decimals: number, currency?: string) =>
    `${decimals === 0 ? 'whole number' : `number with ${counted(decimals, 'decimal place')}`}${currency ? `, in ${currency}` : ''}`,
  real: () => 'real number',
  withEmpty: (said: string, empty: number) =>
    empty === 0 ? said : `${said}; NO_VALUE for ${counted(empty, 'empty cell')}`,
  date: () => 'date',
  time: () => 'time',
};
