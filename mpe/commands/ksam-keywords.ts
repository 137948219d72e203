// The keywords of BUILD and FILE that make a file a KSAM file.

import type { Arguments, Field, ValueType } from '../ci/index.ts';
import {
  choice,
  flag,
  integer,
  keyword,
  oneOf,
  pointingAt,
  sequence,
  slice,
  split,
  syntaxErrors,
} from '../ci/index.ts';
import { type FileAttributes, type KsamKey, MAX_RECORD_BYTES } from '../files/index.ts';
import { loadText, openDiscFile } from '../io/index.ts';
import { KEY_TYPES, ksamErrors } from '../ksam/index.ts';
import type { Process } from '../process/index.ts';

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

export const KSAM_SYNTAX = '[;KSAMXL;KEY=(type,location,size[,DUP|RDUP][;...])[;FIRSTREC=0|1][;REUSE]]';

export const KSAM_KEYWORDS = {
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
export async function withKsam(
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
