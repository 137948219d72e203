// One FCOPY command, as it is typed.
import { encodeRoman8, firstNonRoman8 } from '../../../emulator/index.ts';
import type { Arguments, ValueType } from '../../ci/index.ts';
import { fileName, flag, integer, isQuote, keyword, split, syntaxErrors, text } from '../../ci/index.ts';
import { MAX_RECORD_BYTES } from '../../files/index.ts';
import { readArguments } from '../subsystem/index.ts';
import { fcopyErrors as errors } from './messages.ts';

const UNSUPPORTED = (
  'BCDICIN BCDICOUT EBCDICIN EBCDICOUT EBCDIKIN EBCDIKOUT KANA CLEAR TITLE NORECNUM ' +
  'FILES SKIPEOF DEBLOCK NOUSERLABELS CCTL NOCCTL LANG COPYACD VERIFY'
).split(' ');

const count = integer(0, 2 ** 31 - 1);

interface Subset {
  /** Nothing is wanted from this record on. */
  readonly end: number;
  wants(record: Uint8Array, number: number): boolean;
}

const WHOLE_FILE: Subset = { end: Infinity, wants: () => true };

const byText: ValueType<Subset> = (field) => {
  const [quoted = field, ...rest] = split(field, ',');
  const exclude = rest.at(-1)?.text.toUpperCase() === 'EXCLUDE';
  const [column, extra] = exclude ? rest.slice(0, -1) : rest;
  if (extra || !text(quoted) || firstNonRoman8(quoted.text)) throw errors.subset();
  const sought = encodeRoman8(text(quoted));
  const start = column?.text ? integer(1, MAX_RECORD_BYTES)(column) - 1 : 0;
  return { end: Infinity, wants: (record) => sought.every((byte, at) => byte === record[start + at]) !== exclude };
};

const subsetOf: ValueType<Subset> = (field) => {
  if (field.text === '') return WHOLE_FILE;
  if (isQuote(field.text[0])) return byText(field);
  const [first, second, extra] = split(field, ',:').map((part) => (part.text ? count(part) : undefined));
  const start = first ?? 0;
  const end = second === undefined ? Infinity : field.text.includes(':') ? second + 1 : start + second;
  if (extra !== undefined || end <= start) throw errors.subset();
  return { end, wants: (_, number) => number >= start };
};

const nameOr =
  (absent: string): ValueType<string> =>
  (field) => {
    if (field.text === '*') throw errors.previous();
    return field.text ? fileName(field) : absent;
  };

// What each means is in FCOPY's own HELP.
const PARAMETERS = {
  from: keyword(nameOr('$STDIN'), ''),
  to: keyword(nameOr('$STDLIST'), ''),
  new: flag(''),
  key: keyword(integer(0, MAX_RECORD_BYTES), ''),
  noksam: flag(''),
  subset: keyword(subsetOf, ''),
  ignerr: keyword((field) => (field.text ? count(field) : Infinity), ''),
  upshift: flag(''),
  char: flag(''),
  hex: flag(''),
  octal: flag(''),
  compare: flag(''),
};

export interface Request extends Arguments<typeof PARAMETERS> {
  readonly from: string;
  readonly to: string;
  readonly subset: Subset;
  /** `TO=(name)`: a new file with the FROM file's keys. */
  readonly keyed: boolean;
}

const CONFLICTS = [
  ['hex', 'octal'],
  ['key', 'noksam'],
  ...(['new', 'char', 'hex', 'octal', 'ignerr'] as const).map((other) => ['compare', other] as const),
] as const;

export function readRequest(line: string): Request {
  const options = split({ text: line, column: 0 }, ';').map(({ text }) =>
    text.replace(/^(FROM|TO|IGNERR|SUBSET)$/i, '$1='),
  );
  const args = readArguments(PARAMETERS, `;${options.join(';')}`, UNSUPPORTED);
  const { from, to, subset = WHOLE_FILE } = args;
  if (!from || !to) throw errors.needsBoth();
  const conflict = CONFLICTS.find((pair) => pair.every((word) => (args[word] ?? false) !== false));
  if (conflict) throw syntaxErrors.conflict([...conflict]);
  const [, keyed] = /^\((.*)\)$/.exec(to) ?? [];
  if (keyed?.includes(',')) throw errors.keyFile();
  return { ...args, from, to: keyed ?? to, keyed: !!keyed, new: args.new || !!keyed, subset };
}
