// The schema language down to its items. Reading goes on after a fault, so that one run shows them all.
import { type ItemLetter, isValidType } from '../../../records/index.ts';
import { elementsOf, type ItemDefinition, itemBytes, type Schema, type SetDefinition } from '../../image/index.ts';
import { schemaFaults as faults } from './messages.ts';
import { SchemaScanner } from './scanner.ts';
import { checkComplete, END, type Known, MAX_CLASS, readClassLists, readSet } from './sets.ts';
import type { Problem, Source } from './source.ts';

const MAX_ITEMS = 1200;
const MAX_ITEM_BYTES = 2 * 2047;
const MAX_COUNT = 255;
const MAX_PASSWORD = 8;
const DEFAULT_LANGUAGE = 'NATIVE-3000';

const PASSWORDS = /PASSWORDS\s*:/iy;
const ITEMS = /ITEMS\s*:/iy;
const SETS = /SETS\s*:/iy;
const NEXT_PART = new RegExp(`(PASSWORDS|ITEMS|SETS|NAME)\\s*:|${END.source}`, 'iy');

export type SchemaText = Pick<Source, 'lines' | 'openComment'>;

export interface ParsedSchema {
  readonly schema: Schema;
  /** By user class. */
  readonly passwords: ReadonlyMap<number, string>;
  /** The schema is fit for use only if there are none. */
  readonly problems: readonly Problem[];
  /** The lines of passwords that had blanks in them. */
  readonly blanksRemoved: ReadonlySet<number>;
}

export function parseSchema(source: SchemaText): ParsedSchema {
  const scanner = new SchemaScanner(source);
  const passwords = new Map<number, string>();
  const blanksRemoved = new Set<number>();
  const items = new Map<string, ItemDefinition | undefined>();
  const each = (read: () => void): void => {
    while (!scanner.atEnd && !scanner.peek(NEXT_PART) && !tooManyFaults(scanner)) scanner.statement(read, NEXT_PART);
  };

  const heading = scanner.statement(() => readHeading(scanner), NEXT_PART);
  if (scanner.take(PASSWORDS)) each(() => readPassword(scanner, passwords, blanksRemoved));
  scanner.statement(() => scanner.expect(ITEMS, 'ITEMS:'), /\S/y);
  each(() => readItem(scanner, items));
  scanner.statement(() => scanner.expect(SETS, 'SETS:'), /\S/y);
  const known: Known = { items, drafts: new Map() };
  const sets: SetDefinition[] = [];
  while (!scanner.atEnd && !scanner.peek(END) && !tooManyFaults(scanner)) {
    const set = readSet(scanner, known);
    if (set) sets.push(set);
  }
  if (source.openComment) scanner.note(faults.openComment(), source.openComment);
  scanner.statement(() => scanner.expect(END, 'END.'), /\S/y);
  checkComplete(scanner, known);

  const defined = [...items.values()].filter((item) => item !== undefined);
  const schema = { name: '', language: DEFAULT_LANGUAGE, ...heading, items: defined, sets };
  return { schema, passwords, problems: scanner.problems, blanksRemoved };
}

/** ERRORS= allows no more than this. */
const tooManyFaults = ({ problems }: SchemaScanner): boolean => problems.length > 1000;

function readHeading(scanner: SchemaScanner): Pick<Schema, 'name' | 'language'> {
  scanner.expect(/BEGIN\s+DATA[\s-]*BASE/iy, 'BEGIN DATA BASE');
  const name = scanner.expect(/[^\s,;]+/y, "the database's name");
  if (!/^[A-Z][A-Z0-9]{0,5}$/.test(name)) scanner.abandon(faults.badDatabaseName(name));
  let language = DEFAULT_LANGUAGE;
  if (scanner.take(',')) {
    scanner.expect(/LANGUAGE\s*:/iy, 'LANGUAGE:');
    language = scanner.expect(/[A-Z0-9-]{1,16}/iy, 'a language');
  }
  scanner.expect(';');
  return { name, language: language === '0' ? DEFAULT_LANGUAGE : language };
}

function readPassword(scanner: SchemaScanner, passwords: Map<number, string>, blanksRemoved: Set<number>): void {
  const userClass = scanner.number('a user class');
  if (userClass < 1 || userClass > MAX_CLASS) scanner.abandon(faults.badClass(userClass, 1, MAX_CLASS));
  if (passwords.has(userClass)) scanner.abandon(faults.duplicateClass(userClass));
  const written = scanner.take(/[^;\n]+/y)?.trim() ?? '';
  const password = written.replaceAll(' ', '');
  if (password !== written) blanksRemoved.add(scanner.last.line);
  if (password.length > MAX_PASSWORD || password.includes('/')) scanner.abandon(faults.badPassword(userClass));
  scanner.expect(';');
  if (password) passwords.set(userClass, password);
}

/** A faulty item keeps its name, so that the sets that use it are not blamed too. */
function readItem(scanner: SchemaScanner, items: Map<string, ItemDefinition | undefined>): void {
  const name = scanner.name('an item name');
  if (items.has(name)) scanner.abandon(faults.duplicateItem(name));
  if (items.size === MAX_ITEMS) scanner.abandon(faults.tooMany('items in a database', MAX_ITEMS));
  items.set(name, undefined);
  scanner.expect(',');
  const count = scanner.optionalNumber() ?? 1;
  const letter = scanner.expect(/[XUIJKPZRE](?![A-Z])/iy, `a type for ${name}`, faults.badType) as ItemLetter;
  const item = { name, count, letter, length: scanner.optionalNumber() ?? 1 };
  checkSize(scanner, item);
  items.set(name, { ...item, classes: readClassLists(scanner) });
  // With only its semicolon missing, the next item can still be read.
  scanner.statement(() => scanner.expect(';'), /[A-Z][^\s,;]*\s*[,:]/iy);
}

function checkSize(scanner: SchemaScanner, item: ItemDefinition): void {
  const { name, count, letter, length } = item;
  if ([count, length].some((size) => size < 1 || size > MAX_COUNT)) scanner.abandon(faults.badLength(name, MAX_COUNT));
  if (itemBytes(item) % 2 !== 0) scanner.abandon(faults.notWholeWords(name, letter === 'P' ? 4 : 2));
  if (itemBytes(item) > MAX_ITEM_BYTES) scanner.abandon(faults.longItem(name, MAX_ITEM_BYTES));
  if (letter === 'P' && length % 2 !== 0 && !scanner.controls.oddPacked) scanner.abandon(faults.oddPacked(name));
  if (!isValidType(elementsOf(item).type)) scanner.abandon(faults.badReal(name));
}
