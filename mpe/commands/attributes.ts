// The keywords that describe a file, which BUILD and FILE share.
import type { Arguments, ValueType } from '../ci/index.ts';
import { choice, flag, integer, keyword, oneOf, onlyGiven, sequence, syntaxErrors } from '../ci/index.ts';
import { FILE_CODES, type FileAttributes, MAX_RECORD_BYTES } from '../files/index.ts';
import type { Process } from '../process/index.ts';
import { KSAM_KEYWORDS, KSAM_SYNTAX, withKsam } from './ksam-keywords.ts';

/** In bytes. A positive size is in words, and a negative one in bytes. */
const recordBytes: ValueType<number> = (field) => {
  const size = integer(-MAX_RECORD_BYTES, Math.floor(MAX_RECORD_BYTES / 2))(field);
  if (size === 0) throw syntaxErrors.expected('a record size other than 0');
  return size < 0 ? -size : size * 2;
};

const recordFormat: ValueType<FileAttributes['format']> = (field) => {
  if (/^B$/i.test(field.text)) throw syntaxErrors.unsupportedOption('B (byte stream)');
  return oneOf('F', 'V', 'U')(field);
};

const fileCode: ValueType<number> = (field) =>
  Object.entries(FILE_CODES).find(([mnemonic]) => mnemonic === field.text.toUpperCase())?.[1] ??
  integer(0, 32_767)(field);

export const ATTRIBUTE_SYNTAX = `[;REC=size[,block[,F|V|U[,ASCII|BINARY]]]][;DISC=limit[,extents]]\n  [;CODE=code][;CCTL|;NOCCTL][;MSG|;CIR]\n  ${KSAM_SYNTAX}\n  `;

export const ATTRIBUTE_KEYWORDS = {
  rec: keyword(
    sequence(recordBytes, integer(1, 255), recordFormat, oneOf('ASCII', 'BINARY')),
    'The record size, in words or, if negative, in bytes; records to a block; fixed, variable or undefined length; ' +
      'text or binary.',
  ),
  disc: keyword(
    sequence(integer(1, 2 ** 31 - 1), integer(1, 32), integer(0, 32)),
    'The most records that the file may hold, and its extents, which have no effect: space is taken as it is filled.',
  ),
  code: keyword(fileCode, 'A file code: a number, or a mnemonic as LISTF shows it.'),
  cctl: flag('Each record starts with a byte of carriage control, which is added to its size.'),
  nocctl: flag('Records have no carriage control.'),
  std: flag('A plain file, which is the default.'),
  norio: flag('No effect: no file is a relative one.'),
  msg: flag('A message file, from which each record is gone once it has been read.'),
  cir: flag('A circular file, which at its limit drops the oldest records to take new ones.'),
  ...KSAM_KEYWORDS,
};

/** Only what was given. */
export function attributesFrom(
  args: Arguments<typeof ATTRIBUTE_KEYWORDS>,
  process: Process,
): Promise<Partial<FileAttributes>> {
  const { rec: [size, blocking, format, coding] = [], disc: [limit, extents] = [], code } = args;
  // The kind that is asked for takes the place of whatever kind the file would have had.
  const kind = choice(args, 'std', 'msg', 'cir', args.ksam64 ? 'ksam64' : 'ksamxl');
  const plain = kind && { message: undefined, circular: undefined, ksam: undefined };
  const carriage = choice(args, 'cctl', 'nocctl');
  const attributes: Partial<FileAttributes> = {
    recordBytes: size,
    ascii: coding && coding === 'ASCII',
    cctl: carriage && carriage === 'CCTL',
    message: args.msg || undefined,
    circular: args.cir || undefined,
    ...{ blocking, format, limit, extents, code },
  };
  return withKsam({ ...plain, ...onlyGiven(attributes) }, args, process);
}
