// The keywords that describe a file, which BUILD and FILE share.
import type { Arguments, Field, ValueType } from '../ci/index.ts';
import {
  choice,
  flag,
  integer,
  keyword,
  oneOf,
  onlyGiven,
  pointingAt,
  sequence,
  slice,
  split,
  syntaxErrors,
} from '../ci/index.ts';
import { FILE_CODES, type FileAttributes, type KsamKey, MAX_RECORD_BYTES } from '../files/index.ts';
import { loadText, openDiscFile } from '../io/index.ts';
import { KEY_TYPES, ksamErrors } from '../ksam/index.ts';
import type { Process } from '../process/index.ts';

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

const TYPE_NAMES = Object.keys(KEY_TYPES) as KsamKey['type'][];

const keyType: ValueType<KsamKey['type']> = ({ text }) => {
  const word = text.toUpperCase();
  const type = TYPE_NAMES.find((name) => word === name || word === KEY_TYPES[name].initial);
  if (!type) throw syntaxErrors.expectedOneOf(TYPE_NAMES);
  return type;
};

const keyParts = sequence(keyType, integer(1, MAX_RECORD_BYTES), integer(1, 255), oneOf('DUP', 'RDUP'));

function oneKey(field: Field): KsamKey {
  const [type, location, size, duplicates] = keyParts(field);
  if (!type || !location || !size) throw ksamErrors.keyForm();
  return { type, location, size, duplicates };
}

function keyList(field: Field): KsamKey[] {
  const keys = split(/^\(.*\)$/.test(field.text) ? slice(field, 1, -1) : field, ';');
  return keys.filter(({ text }) => text).map((key) => pointingAt(key, () => oneKey(key)));
}

/** The list may run over several lines, with or without `&`. */
async function keysInFile(field: Field, process: Process): Promise<KsamKey[]> {
  const { label } = await openDiscFile(process, field.text.slice(1), 'R', { literal: true });
  const lines = (await loadText(process, label)).map((line) => line.replace(/&$/, ''));
  const list = lines.join('').replace(/[\s()]/g, '');
  const keys = list.split(';');
  return keys.filter((text) => text).map((text) => oneKey({ text, column: field.column }));
}

const KSAM_SYNTAX = '[;KSAMXL;KEY=(type,location,size[,DUP|RDUP][;...])[;FIRSTREC=0|1][;REUSE]]';

const KSAM_KEYWORDS = {
  ksamxl: flag('A KSAM file, whose fixed-length records are read and found by their keys.'),
  ksam64: flag('The same as KSAMXL.'),
  key: keyword(
    (field) => field,
    'Up to 16 keys, the primary one first, or ^file to read them from a file. The type is BYTE, INTEGER, REAL, ' +
      'IEEEREAL, NUMERIC, PACKED or *PACKED, or B, I, R, E, N, P or *. The location counts bytes from 1. A key ' +
      'is unique unless it has DUP, which keeps equal keys in order of arrival, or RDUP, which need not.',
  ),
  firstrec: keyword(integer(0, 1), "The number of a KSAM file's first record. The default is 0."),
  reuse: flag('New records fill the places of removed ones, and the limit is 15% higher.'),
  noreuse: flag('New records always go to the end, which is the default.'),
};

const MAX_LIMIT = 2 ** 31 - 1;

/** What these keywords add to a file's other attributes. */
async function withKsam(
  attributes: Partial<FileAttributes>,
  args: Arguments<typeof KSAM_KEYWORDS>,
  process: Process,
): Promise<Partial<FileAttributes>> {
  const { key, firstrec: firstRecord = 0, reuse } = args;
  if (!args.ksamxl && !args.ksam64) {
    const stray = (['key', 'firstrec', 'reuse', 'noreuse'] as const).find((word) => (args[word] ?? false) !== false);
    if (stray) throw ksamErrors.needsKsam(stray.toUpperCase());
    return attributes;
  }
  choice(args, 'reuse', 'noreuse');
  if (!key) throw syntaxErrors.missingParameter('key');
  const keys = key.text.startsWith('^') ? await keysInFile(key, process) : keyList(key);
  const { limit } = attributes;
  const room = reuse && limit ? { limit: Math.min(Math.ceil((limit * 115) / 100), MAX_LIMIT) } : {};
  return { format: 'F', cctl: false, ...attributes, ...room, ksam: { keys, firstRecord, reuse } };
}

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
