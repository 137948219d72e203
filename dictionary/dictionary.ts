// BRWDIC: what the bytes of each data set and file mean. HP ALLBASE/BRW Reference Manual, "Dictionary File".
// Deviation: BRWDIC is versioned JSON, since HP's layout is not known.

import * as z from 'zod';
import { HostError } from '../base/index.ts';
import { MAX_RECORD_BYTES } from './limits.ts';

/** Version 2 adds `nullable`. A dictionary that has no use for it is still written as version 1. */
const VERSION = 2;
const STORAGE_LETTERS = ['X', 'U', 'Z', 'P', 'I', 'J', 'K', 'R', 'E'] as const;

export const elementSchema = z.strictObject({
  name: z.string(),
  /** From 0. */
  offset: z.int().min(0).max(MAX_RECORD_BYTES),
  /** More than 1 makes an array. */
  count: z.int().min(1).max(255),
  /** As in an IMAGE schema. */
  storage: z.strictObject({ type: z.enum(STORAGE_LETTERS), length: z.int().min(1).max(255) }),
  decimals: z.int().min(0).max(18).optional(),
  /** A pattern such as `yymmdd`. */
  date: z.string().optional(),
  /** A pattern such as `hhmmss`. */
  time: z.string().optional(),
  /** It may hold NO_VALUE, as the bytes that `noValueBytes` gives. */
  nullable: z.literal(true).optional(),
  key: z.boolean().optional(),
});

const fileSchema = z.strictObject({
  name: z.string(),
  type: z.enum(['MASTER', 'AUTOMATIC MASTER', 'DETAIL', 'KSAM', 'MPE']),
  /** Only a data set has this. */
  database: z.string().optional(),
  /** The full name of the file that `hp3000 import` made. No source describes it. */
  imported: z.string().optional(),
});

const formatSchema = z.strictObject({
  name: z.string(),
  file: fileSchema,
  /** Up to the end of its last element; a file's records may be longer. */
  recordBytes: z.int().min(1).max(MAX_RECORD_BYTES),
  elements: z.array(elementSchema),
});

const dictionarySchema = z.strictObject({
  version: z.int().min(1).max(VERSION),
  title: z.string(),
  formats: z.array(formatSchema),
});

/** An item at its place in a record. */
export type Element = z.output<typeof elementSchema>;
export type DictionaryFile = z.output<typeof fileSchema>;
/** One record layout of a file. */
export type Format = z.output<typeof formatSchema>;
export type Dictionary = z.output<typeof dictionarySchema>;

export function newDictionary(title: string, formats: Format[]): Dictionary {
  const nullable = formats.some(({ elements }) => elements.some((element) => element.nullable));
  return { version: nullable ? VERSION : 1, title, formats };
}

/**
 * The format of this name, or else the first format of the file of this name. For a data set, give its `database`:
 * that one's description is preferred, but a copy of a database under another name can use the original's.
 */
export function findFormat(dictionary: Dictionary, name: string, database?: string): Format | undefined {
  const named = [
    ...dictionary.formats.filter((format) => format.name === name),
    ...dictionary.formats.filter((format) => format.file.name === name),
  ];
  return named.find(({ file }) => file.database === database) ?? named.find(({ file }) => file.database !== undefined);
}

/** `dictionary` with the files of `addition`, each in place of an earlier description of the same file. */
export function addToDictionary(dictionary: Dictionary, addition: Dictionary): Dictionary {
  const replaced = (old: Format): boolean =>
    addition.formats.some(
      ({ name, file }) => file.database === old.file.database && (file.name === old.file.name || name === old.name),
    );
  return newDictionary(dictionary.title, [...dictionary.formats.filter((old) => !replaced(old)), ...addition.formats]);
}

/** The contents of a dictionary file. */
export function encodeDictionary(dictionary: Dictionary): Uint8Array {
  return new TextEncoder().encode(JSON.stringify(dictionary));
}

/** Blanks or zero bytes may pad the last record. Throws a HostError that names `file`. */
export function decodeDictionary(bytes: Uint8Array, file: string): Dictionary {
  let values: { version?: unknown } | undefined;
  try {
    values = JSON.parse(new TextDecoder().decode(bytes.subarray(0, bytes.findLastIndex((byte) => byte > 0x20) + 1)));
  } catch {
    values = undefined;
  }
  if (Number(values?.version) > VERSION) throw new HostError(`${file}: The dictionary needs a newer hp3000-lab`);
  const parsed = dictionarySchema.safeParse(values);
  if (!parsed.success) throw new HostError(`${file}: The dictionary is damaged; make it again with BRWGEND`);
  return parsed.data;
}

export function storageName({ count, storage }: Element): string {
  return `${count > 1 ? count : ''}${storage.type}${storage.length}`;
}

/** What an element's bytes mean, in the words of a dictionary's source. */
export function meaningWords({ decimals, date, time, nullable }: Element): string[] {
  const words = [decimals !== undefined && `DECIMALS ${decimals}`, date && `DATE "${date}"`, time && `TIME "${time}"`];
  return [...words, nullable && 'NULLABLE'].flatMap((word) => word || []);
}
