// BRWGEND's source language. HP ALLBASE/BRW Reference Manual, "User-Generated Dictionary Source File".
// Unverified: the syntax of SCHEMA, ELEMENT, RECORD, ITEM and BUILD is a guess, as only their names are known from HP.
// Deviation: BRWGEND takes statements in any order, so long as a name is defined before it is used.
import { SourceError, suggestion } from '../base/index.ts';
import type { Dictionary, DictionaryFile, Element, Format } from './dictionary.ts';
import { elementSchema, newDictionary, storageName } from './dictionary.ts';
import { elementBytes } from './elements.ts';
import { MAX_RECORD_BYTES } from './limits.ts';
import { isPattern } from './patterns.ts';
import { Words } from './words.ts';

const MAX_SOURCE_CHARACTERS = 2_000_000;
export const MAX_ITEMS = 1023;
const MAX_FORMATS = 2000;

/** A data set as its root file has it. Items are in entry order; `key` marks a key or search item. */
export interface SchemaSet {
  readonly name: string;
  readonly type: 'MASTER' | 'AUTOMATIC MASTER' | 'DETAIL';
  readonly items: readonly Pick<Element, 'name' | 'count' | 'storage' | 'key'>[];
}

/** The sets of a database, named as in `SCHEMA TOYDB.PUB`, or the reason why they cannot be had. */
export type SchemaReader = (database: string) => readonly SchemaSet[] | { readonly refusal: string };

/** Reads a dictionary source, or throws a SourceError. `target` is the file that its BUILD statement names. */
export function parseDictionary(source: string, readSchema: SchemaReader): { dictionary: Dictionary; target?: string } {
  if (source.length > MAX_SOURCE_CHARACTERS) {
    throw new SourceError([{ line: 1, message: `A source may have at most ${MAX_SOURCE_CHARACTERS} characters` }]);
  }
  return parseStatements(new Words(source), readSchema);
}

type Meaning = Omit<Element, 'offset' | 'key'>;

function parseStatements(words: Words, readSchema: SchemaReader): ReturnType<typeof parseDictionary> {
  /** The latest file of each name. */
  const files = new Map<string, DictionaryFile>();
  const elements = new Map<string, { meaning: Meaning; line: number }>();
  const schemaItems = new Map<string, Meaning>();
  /** What must be given items before the end, and the line that defined it. */
  const unfinished = new Map<DictionaryFile | Format, number>();
  const schemaFormats = new Set<Format>();
  let formats: Format[] = [];
  let openRecord: Format | undefined;
  let title = '';

  function parseTitle(): void {
    title = words.quoted('a title');
  }

  function parseSchema(): void {
    const name = words.word('a database name');
    const sets = readSchema(name);
    if ('refusal' in sets) words.fail(sets.refusal);
    for (const set of sets) {
      const file = { name: set.name, type: set.type, database: databaseName(name) };
      files.set(file.name, file);
      const format = addFormat(set.name, file);
      schemaFormats.add(format);
      for (const { name, count, storage, key } of set.items) {
        schemaItems.set(name, { name, count, storage });
        place(format, { name, count, storage, offset: format.recordBytes, ...(key && { key }) });
      }
    }
  }

  /** An ELEMENT gives its meaning to the SCHEMA item of its name. */
  function overridden(item: Element): Element {
    const override = elements.get(item.name);
    if (!override) return item;
    const { line, meaning } = override;
    const element = { ...item, ...meaning };
    if (elementBytes(element) === elementBytes(item)) return element;
    return words.fail(`${item.name} is ${storageName(item)} in its database, and must keep that size`, line);
  }

  function parseFile(): void {
    const name = words.name();
    const line = words.last.line;
    words.expect('TYPE');
    const store = words.expect('IMAGE', 'KSAM', 'MPE');
    const file: DictionaryFile = store === 'IMAGE' ? { name, ...parseDataSet() } : { name, type: store };
    const known = files.get(name);
    if (known && known.database === file.database) {
      if (formats.some((format) => format.file === known && schemaFormats.has(format))) return;
      words.fail(`File ${name} is defined twice`, line);
    }
    files.set(name, file);
    unfinished.set(file, line);
  }

  function parseDataSet(): Omit<DictionaryFile, 'name'> {
    const automatic = words.accept('AUTOMATIC');
    // HP's own example has MASTERS on one line.
    const kind = automatic ? words.expect('MASTER', 'MASTERS') : words.expect('MASTER', 'MASTERS', 'DETAIL');
    words.expect('OF');
    const type = automatic ? 'AUTOMATIC MASTER' : kind === 'DETAIL' ? kind : 'MASTER';
    return { type, database: databaseName(words.word('a database name')) };
  }

  function parseElement(): void {
    const name = words.name();
    const line = words.last.line;
    if (elements.has(name)) words.fail(`Element ${name} is defined twice`);
    words.expect('TYPE');
    const element: Meaning = { name, ...parseStorage() };
    if (words.accept('DECIMALS')) element.decimals = words.number(0, 18);
    else if (words.accept('DATE')) element.date = parsePattern('date', 'yymmdd');
    else if (words.accept('TIME')) element.time = parsePattern('time', 'hhmmss');
    if (words.accept('NULLABLE')) element.nullable = true;
    const fault = meaningFault(element);
    if (fault) words.fail(`Element ${name}: ${fault}`);
    elements.set(name, { meaning: element, line });
  }

  function parseStorage(): Pick<Element, 'count' | 'storage'> {
    const text = words.word('a type such as X20, J2 or 12P8');
    const [, count, type, length] = /^(\d*)([A-Z])(\d*)$/.exec(text) ?? [];
    const parsed = elementSchema
      .pick({ count: true, storage: true })
      .safeParse({ count: Number(count || 1), storage: { type, length: Number(length || 1) } });
    const rule = 'write a count, one of X U Z P I J K R E, and a length, each number at most 255';
    return parsed.data ?? words.fail(`${text.slice(0, 40)} is not a type: ${rule}`);
  }

  function parsePattern(kind: 'date' | 'time', example: string): string {
    const fits = (text: string): boolean => isPattern(kind, text.toLowerCase());
    return words.quoted(`a ${kind} pattern such as ${example}`, fits).toLowerCase();
  }

  function parseRecord(): void {
    const name = words.name();
    words.expect('OF');
    const fileName = words.name();
    const file =
      files.get(fileName) ?? words.fail(`File ${fileName} is not defined${suggestion(fileName, files.keys())}`);
    openRecord = addFormat(name, file);
    unfinished.delete(file);
    unfinished.set(openRecord, words.last.line);
  }

  /** A RECORD named as a set takes the place of the layout that SCHEMA gave it. */
  function addFormat(name: string, file: DictionaryFile): Format {
    const old = formats.find((format) => format.name === name && format.file.database === file.database);
    if (old && !(old.file === file && schemaFormats.delete(old))) words.fail(`${name} is described twice`);
    if (formats.length >= MAX_FORMATS) words.fail(`A dictionary may have at most ${MAX_FORMATS} records`);
    const format = { name, file, recordBytes: 0, elements: [] };
    formats = [...formats.filter((other) => other !== old), format];
    return format;
  }

  function parseItem(): void {
    const record = openRecord ?? words.fail('ITEM must follow a RECORD');
    const name = words.name();
    const meaning = elements.get(name)?.meaning ?? schemaItems.get(name);
    if (!meaning) words.fail(`Element ${name} is not defined${suggestion(name, elements.keys())}`);
    if (record.elements.some((item) => item.name === name)) words.fail(`${name} is in record ${record.name} twice`);
    const previous = record.elements.at(-1);
    const next = previous ? previous.offset + elementBytes(previous) : 0;
    const offset = words.accept('OFFSET') ? words.number(1, MAX_RECORD_BYTES) - 1 : next;
    place(record, { ...meaning, offset, ...(words.accept('KEY') && { key: true }) });
    unfinished.delete(record);
  }

  function place(format: Format, element: Element): void {
    format.elements.push(element);
    format.recordBytes = Math.max(format.recordBytes, element.offset + elementBytes(element));
    if (format.recordBytes > MAX_RECORD_BYTES || format.elements.length > MAX_ITEMS) {
      words.fail(`Record ${format.name} has more than ${MAX_RECORD_BYTES} bytes or ${MAX_ITEMS} items`);
    }
  }

  const statements = {
    TITLE: parseTitle,
    SCHEMA: parseSchema,
    FILE: parseFile,
    ELEMENT: parseElement,
    RECORD: parseRecord,
    ITEM: parseItem,
  };
  const keywords = Object.keys(statements) as (keyof typeof statements)[];
  let target: string | undefined;
  while (!words.atEnd) {
    const keyword = words.expect(...keywords, 'BUILD');
    if (keyword !== 'BUILD') statements[keyword]();
    else if (!words.atEnd) {
      target = words.word('a file name');
      if (!words.atEnd) words.word('nothing after BUILD', () => false);
    }
  }
  for (const [part, line] of unfinished) {
    words.fail('elements' in part ? `Record ${part.name} has no ITEM` : `File ${part.name} has no RECORD`, line);
  }
  if (formats.length === 0) words.fail('The source describes no data set or file');
  for (const format of schemaFormats) format.elements = format.elements.map(overridden);
  return { dictionary: newDictionary(title, formats), ...(target && { target }) };
}

function databaseName(qualified: string): string {
  return qualified.split(/[./]/)[0] as string;
}

function meaningFault(element: Meaning): string | undefined {
  const { type, length } = element.storage;
  const pattern = element.date ?? element.time;
  const text = type === 'X' || type === 'U';
  const real = type === 'R' || type === 'E';
  if (type === 'P' && length % 2 === 1) return 'type P needs an even length';
  if (real && length !== 2 && length !== 4) return `type ${type} needs the length 2 or 4`;
  if (element.decimals !== undefined && (text || real)) return 'DECIMALS needs type Z, P, I, J or K';
  if (element.nullable && !'ZPJE'.includes(type)) return 'NULLABLE needs type Z, P, J or E';
  if (pattern === undefined) return undefined;
  if (real) return 'a date or time cannot be stored as a real';
  if (!text && /[^a-z]/.test(pattern)) return 'only type X or U can hold separators';
  const room = 'XUZ'.includes(type) ? length : type === 'P' ? length - 1 : Math.floor(length * 4.5);
  return pattern.length > room ? `${type}${length} is too short for "${pattern}"` : undefined;
}
