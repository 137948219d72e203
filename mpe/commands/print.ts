// PRINT. Commands Reference (32650-90864).
import { failingAs } from '../../base/index.ts';
import { decodeRoman8, encodeRoman8 } from '../../emulator/index.ts';
import { type Arguments, command, fileName, flag, integer, optional, visible } from '../ci/index.ts';
import type { FileAttributes, FileLabel } from '../files/index.ts';
import { DEFAULT_ATTRIBUTES, isNumbered, MAX_RECORD_BYTES, recordText, SEQUENCE_COLUMNS } from '../files/index.ts';
import { consuming, type Input, openInput, openOutput, readRecords } from '../io/index.ts';
import type { Process } from '../process/index.ts';
import { Carriage, NO_MOVEMENT, PAGE_LINES, SINGLE_SPACE } from '../spool/index.ts';
import { commandErrors } from './messages.ts';

const SCREEN_LINES = 23;
const NUMBER_WIDTH = 10;
const RECORD_NUMBER = integer(-(2 ** 31), 2 ** 31 - 1);

const PARAMS = {
  file: optional(fileName, 'The file. Without one, lines are read from $STDIN until :EOD.'),
  out: optional(fileName, 'A temporary file, or *equation, to write in place of $STDLIST.'),
  start: optional(RECORD_NUMBER, 'The first record, counting from 1, or from the end of a disc file if negative.'),
  end: optional(RECORD_NUMBER, 'The last record, counted likewise.'),
  page: optional(integer(0, 32_767), 'Lines between pauses at a terminal. The default is 23, and 0 never pauses.'),
  num: flag('Number the lines.'),
  unn: flag('Do not number them, which is the default.'),
  nonum: flag('Show the last eight columns even if they look like sequence numbers.'),
};
type Request = Arguments<typeof PARAMS>;

interface Row {
  /** From 1. */
  readonly number: number;
  readonly text: string;
  readonly control: number;
}

const position = (given: number, eof: number): number => Math.max(1, given < 0 ? eof + given + 1 : given);

function* fileRows(label: FileLabel, first: number, request: Request, { host }: Process): Generator<Row> {
  const numbered = !request.nonum && isNumbered(host.disc, label);
  let number = first;
  for (const record of readRecords(host.disc, label, first - 1)) {
    const control = label.cctl ? (record[0] ?? SINGLE_SPACE) : SINGLE_SPACE;
    const body = record.subarray(Number(label.cctl), numbered ? -SEQUENCE_COLUMNS : undefined);
    const text = control === NO_MOVEMENT ? decodeRoman8(body) : recordText(body);
    const shown = numbered ? Number(recordText(record.subarray(-SEQUENCE_COLUMNS))) / 1000 : number;
    yield { number: number++, text: request.num ? lineNumber(shown) + text : text, control };
  }
}

/** As EDITOR shows it, with the blanks that come before the text. */
export function lineNumber(number: number): string {
  const [whole = '', fraction] = String(number).split('.');
  return `${whole.padStart(5)}${fraction ? `.${fraction}` : ''} `.padEnd(NUMBER_WIDTH);
}

async function* typedRows(input: Input, first: number, request: Request): AsyncGenerator<Row> {
  const { num, start = 1, end = -1 } = request;
  let number = 0;
  for await (const text of input.lines()) {
    if (start < 0 || end < -1) throw commandErrors.needsDiscFile(start < 0 ? 'START' : 'END');
    if (++number >= first) yield { number, text: num ? lineNumber(number) + text : text, control: SINGLE_SPACE };
  }
}

async function* rowsOf(input: Input, first: number, request: Request, process: Process): AsyncGenerator<Row> {
  const label = input.file?.label;
  const last =
    request.end === undefined ? Infinity : request.end < 0 ? (label?.eof ?? Infinity) + request.end + 1 : request.end;
  if (first > last) return;
  const rows = input.file
    ? consuming(process, input.file, fileRows(input.file.label, first, request, process), first - 1)
    : typedRows(input, first, request);
  for await (const row of rows) {
    yield row;
    if (row.number >= last) return;
  }
}

/** The rows with carriage control turned into empty lines. A new page is one; an overprint gets its own line. */
async function* spaced(rows: AsyncIterable<Row>, cctl: boolean): AsyncGenerator<Row> {
  const carriage = new Carriage();
  let last = { page: 1, row: -1 };
  let open = '';
  for await (const row of rows) {
    if (!cctl) yield row;
    if (!cctl || !carriage.feed(row.control, row.text === '')) continue;
    const turned = carriage.page > last.page && last.row < PAGE_LINES - 1;
    const gap = carriage.page > last.page ? Number(turned) + carriage.row : carriage.row - last.row - 1;
    for (let blank = 0; blank < gap; blank++) yield { ...row, text: '' };
    last = { page: carriage.page, row: carriage.row };
    open += row.text;
    if (row.control === NO_MOVEMENT && open.length < MAX_RECORD_BYTES) continue;
    yield { ...row, text: open };
    open = '';
  }
  if (open) yield { number: 0, text: open, control: SINGLE_SPACE };
}

/** Shows rows from `first` on. Returns the record to go on from, if the user asks for another. */
async function showFrom(first: number, input: Input, request: Request, process: Process): Promise<number | undefined> {
  const label = input.file?.label;
  const page = label && !label.message && process.tty.kind === 'line' ? (request.page ?? SCREEN_LINES) : 0;
  let shown = 0;
  for await (const { number, text } of spaced(rowsOf(input, first, request, process), label?.cctl ?? false)) {
    if (page > 0 && shown++ === page) {
      const answer = (await process.ask(`(${number}/${label?.eof}) Continue?`))?.trim() ?? 'NO';
      if (/^[NQE/]/i.test(answer)) return undefined;
      if (/^[+-]?\d{1,9}$/.test(answer)) return Math.max(1, Number(answer) + (/^\d/.test(answer) ? 0 : number));
      shown = 1;
    }
    await process.print(visible(text));
  }
  return undefined;
}

function outputAttributes(label: FileLabel | undefined, { num }: Request): FileAttributes {
  const width = Math.max(label?.recordBytes ?? 256, 80) + (num ? NUMBER_WIDTH + 5 : 0);
  const { format = 'V', cctl = false } = label ?? {};
  return { ...DEFAULT_ATTRIBUTES, ascii: true, cctl, format, recordBytes: Math.min(width, MAX_RECORD_BYTES) };
}

/** Carriage control is passed on to an output that has it, and acted on for one that has not. */
async function copyTo(out: string, first: number, input: Input, request: Request, process: Process): Promise<void> {
  const label = input.file?.label;
  const attributes = outputAttributes(label, request);
  const options = { literal: true, attributes, existing: 'replace', domain: 'temporary' } as const;
  const output = await openOutput(process, out, options);
  const passesOn = label?.cctl && output.attributes.cctl;
  const rows = rowsOf(input, first, request, process);
  for await (const { text, control } of passesOn ? rows : spaced(rows, label?.cctl ?? false)) {
    if (passesOn) output.put(Buffer.concat([Uint8Array.of(control), encodeRoman8(text)]));
    else output.putLine(text);
    await output.drain();
  }
  await output.close();
}

async function print(request: Request, process: Process): Promise<void> {
  const input = await openInput(process, request.file ?? '$STDINX', { literal: true });
  const first = position(request.start ?? 1, input.file?.label.eof ?? 0);
  const { out = '$STDLIST' } = request;
  if (process.files.equations.resolve(out, false).actual !== '$STDLIST')
    return copyTo(out, first, input, request, process);
  for (let from: number | undefined = first; from !== undefined; ) from = await showFrom(from, input, request, process);
}

export const PRINT_COMMAND = command({
  name: 'PRINT',
  summary: 'Shows a file, or copies its text.',
  syntax: 'PRINT [file][;OUT=file][;START=m][;END=n][;PAGE=lines][;NUM|;UNN][;NONUM]',
  operation:
    'At a terminal it pauses after each screen: Return goes on, N stops, and a number, +n or -n goes to a record. ' +
    'Control characters are spelt out, as ^[ for Escape. PRINT O12.OUT.HPSPOOL shows a spool file.',
  example: 'LISTF @.PUB.SYS,6 >NAMES\nPRINT NAMES;START=-2;NUM',
  params: PARAMS,
  run: (request, process) => failingAs(commandErrors.printFailed(), () => print(request, process)),
});
