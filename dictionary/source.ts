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
  return new Parser(new Words(source), readSchema).parse();
}

type Meaning = Omit<Element, 'offset' | 'key'>;

class Parser {
  readonly #words: Words;
  readonly #readSchema: SchemaReader;
  #title = '';
  /** The latest file of each name. */
  readonly #files = new Map<string, DictionaryFile>();
  readonly #elements = new Map<string, { meaning: Meaning; line: number }>();
  readonly #schemaItems = new Map<string, Meaning>();
  /** What must be given items before the end, and the line that defined it. */
  readonly #unfinished = new Map<DictionaryFile | Format, number>();
  readonly #schemaFormats = new Set<Format>();
  #formats: Format[] = [];
  #record: Format | undefined;

  readonly #statements = {
    TITLE: (): void => {
      this.#title = this.#words.quoted('a title');
    },
    SCHEMA: (): void => this.#schema(),
    FILE: (): void => this.#file(),
    ELEMENT: (): void => this.#element(),
    RECORD: (): void => this.#startRecord(),
    ITEM: (): void => this.#item(),
  };

  constructor(words: Words, readSchema: SchemaReader) {
    this.#words = words;
    this.#readSchema = readSchema;
  }

  parse(): { dictionary: Dictionary; target?: string } {
    const words: Words = this.#words;
    const keywords = Object.keys(this.#statements) as ('TITLE' | 'SCHEMA' | 'FILE' | 'ELEMENT' | 'RECORD' | 'ITEM')[];
    let target: string | undefined;
    while (!words.atEnd) {
      const keyword = words.expect(...keywords, 'BUILD');
      if (keyword !== 'BUILD') this.#statements[keyword]();
      else if (!words.atEnd) {
        target = words.word('a file name');
        if (!words.atEnd) words.word('nothing after BUILD', () => false);
      }
    }
    for (const [part, line] of this.#unfinished) {
      words.fail('elements' in part ? `Record ${part.name} has no ITEM` : `File ${part.name} has no RECORD`, line);
    }
    if (this.#formats.length === 0) words.fail('The source describes no data set or file');
    for (const format of this.#schemaFormats) format.elements = format.elements.map((item) => this.#overridden(item));
    return { dictionary: newDictionary(this.#title, this.#formats), ...(target && { target }) };
  }

  #schema(): void {
    const name = this.#words.word('a database name');
    const sets = this.#readSchema(name);
    if ('refusal' in sets) this.#words.fail(sets.refusal);
    for (const set of sets) {
      const file = { name: set.name, type: set.type, database: databaseName(name) };
      this.#files.set(file.name, file);
      const format = this.#addFormat(set.name, file);
      this.#schemaFormats.add(format);
      for (const { name, count, storage, key } of set.items) {
        this.#schemaItems.set(name, { name, count, storage });
        this.#place(format, { name, count, storage, offset: format.recordBytes, ...(key && { key }) });
      }
    }
  }

  /** An ELEMENT gives its meaning to the SCHEMA item of its name. */
  #overridden(item: Element): Element {
    const override = this.#elements.get(item.name);
    if (!override) return item;
    const { line, meaning } = override;
    const element = { ...item, ...meaning };
    if (elementBytes(element) === elementBytes(item)) return element;
    return this.#words.fail(`${item.name} is ${storageName(item)} in its database, and must keep that size`, line);
  }

  #file(): void {
    const words = this.#words;
    const name = words.name();
    const line = words.last.line;
    words.expect('TYPE');
    const store = words.expect('IMAGE', 'KSAM', 'MPE');
    const file: DictionaryFile = store === 'IMAGE' ? { name, ...this.#dataSet() } : { name, type: store };
    const known = this.#files.get(name);
    if (known && known.database === file.database) {
      if (this.#formats.some((format) => format.file === known && this.#schemaFormats.has(format))) return;
      words.fail(`File ${name} is defined twice`, line);
    }
    this.#files.set(name, file);
    this.#unfinished.set(file, line);
  }

  #dataSet(): Omit<DictionaryFile, 'name'> {
    const words = this.#words;
    const automatic = words.accept('AUTOMATIC');
    // HP's own example has MASTERS on one line.
    const kind = automatic ? words.expect('MASTER', 'MASTERS') : words.expect('MASTER', 'MASTERS', 'DETAIL');
    words.expect('OF');
    const type = automatic ? 'AUTOMATIC MASTER' : kind === 'DETAIL' ? kind : 'MASTER';
    return { type, database: databaseName(words.word('a database name')) };
  }

  #element(): void {
    const words = this.#words;
    const name = words.name();
    const line = words.last.line;
    if (this.#elements.has(name)) words.fail(`Element ${name} is defined twice`);
    words.expect('TYPE');
    const element: Meaning = { name, ...this.#storage() };
    if (words.accept('DECIMALS')) element.decimals = words.number(0, 18);
    else if (words.accept('DATE')) element.date = this.#pattern('date', 'yymmdd');
    else if (words.accept('TIME')) element.time = this.#pattern('time', 'hhmmss');
    if (words.accept('NULLABLE')) element.nullable = true;
    const fault = meaningFault(element);
    if (fault) words.fail(`Element ${name}: ${fault}`);
    this.#elements.set(name, { meaning: element, line });
  }

  #storage(): Pick<Element, 'count' | 'storage'> {
    const text = this.#words.word('a type such as X20, J2 or 12P8');
    const [, count, type, length] = /^(\d*)([A-Z])(\d*)$/.exec(text) ?? [];
    const parsed = elementSchema
      .pick({ count: true, storage: true })
      .safeParse({ count: Number(count || 1), storage: { type, length: Number(length || 1) } });
    const rule = 'write a count, one of X U Z P I J K R E, and a length, each number at most 255';
    return parsed.data ?? this.#words.fail(`${text.slice(0, 40)} is not a type: ${rule}`);
  }

  #pattern(kind: 'date' | 'time', example: string): string {
    const fits = (text: string): boolean => isPattern(kind, text.toLowerCase());
    return this.#words.quoted(`a ${kind} pattern such as ${example}`, fits).toLowerCase();
  }

  #startRecord(): void {
    const words = this.#words;
    const name = words.name();
    words.expect('OF');
    const fileName = words.name();
    const file =
      this.#files.get(fileName) ??
      words.fail(`File ${fileName} is not defined${suggestion(fileName, this.#files.keys())}`);
    this.#record = this.#addFormat(name, file);
    this.#unfinished.delete(file);
    this.#unfinished.set(this.#record, words.last.line);
  }

  /** A RECORD named as a set takes the place of the layout that SCHEMA gave it. */
  #addFormat(name: string, file: DictionaryFile): Format {
    const old = this.#formats.find((format) => format.name === name && format.file.database === file.database);
    if (old && !(old.file === file && this.#schemaFormats.delete(old))) this.#words.fail(`${name} is described twice`);
    if (this.#formats.length >= MAX_FORMATS) this.#words.fail(`A dictionary may have at most ${MAX_FORMATS} records`);
    const format = { name, file, recordBytes: 0, elements: [] };
    this.#formats = [...this.#formats.filter((other) => other !== old), format];
    return format;
  }

  #item(): void {
    const words: Words = this.#words;
    const record = this.#record ?? words.fail('ITEM must follow a RECORD');
    const name = words.name();
    const meaning = this.#elements.get(name)?.meaning ?? this.#schemaItems.get(name);
    if (!meaning) words.fail(`Element ${name} is not defined${suggestion(name, this.#elements.keys())}`);
    if (record.elements.some((item) => item.name === name)) words.fail(`${name} is in record ${record.name} twice`);
    const previous = record.elements.at(-1);
    const next = previous ? previous.offset + elementBytes(previous) : 0;
    const offset = words.accept('OFFSET') ? words.number(1, MAX_RECORD_BYTES) - 1 : next;
    this.#place(record, { ...meaning, offset, ...(words.accept('KEY') && { key: true }) });
    this.#unfinished.delete(record);
  }

  #place(format: Format, element: Element): void {
    format.elements.push(element);
    format.recordBytes = Math.max(format.recordBytes, element.offset + elementBytes(element));
    if (format.recordBytes > MAX_RECORD_BYTES || format.elements.length > MAX_ITEMS) {
      this.#words.fail(`Record ${format.name} has more than ${MAX_RECORD_BYTES} bytes or ${MAX_ITEMS} items`);
    }
  }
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
