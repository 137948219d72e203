// The SETS part of a schema.
import type { ClassLists, ItemDefinition, PathDefinition, SetDefinition, SetKind } from '../../image/index.ts';
import { declaredType, itemBytes, mediaHalfwords } from '../../image/index.ts';
import { readCapacity } from './capacity.ts';
import { schemaFaults as faults } from './messages.ts';
import type { SchemaScanner } from './scanner.ts';

const MAX_SETS = 240;
const MAX_SET_ITEMS = 255;
const MAX_MASTER_PATHS = 64;
const MAX_DETAIL_PATHS = 16;
export const MAX_CLASS = 63;

export const END = /END\s*(\.|;\s*$|$)/iy;
const NAME = /(NAME|N)\s*:/iy;
const ENTRY = /(ENTRY|E)\s*:/iy;
const CAPACITY = /(CAPACITY|CAP|C)\s*:/iy;
const NEXT_CLAUSE = new RegExp([NAME, ENTRY, CAPACITY, END].map(({ source }) => source).join('|'), 'iy');

const KINDS: Readonly<Record<string, SetKind>> = { M: 'manual', A: 'automatic', D: 'detail' };

/** A set as far as it has been read. */
interface Draft {
  readonly name: string;
  kind?: SetKind;
  indexed: boolean;
  classes?: ClassLists;
  readonly items: string[];
  readonly paths: (PathDefinition & { line: number })[];
  primary?: number;
  /** A master's key, the paths that it promises, and those that details have claimed. */
  key?: { readonly name: string; readonly line: number; readonly paths: number; claimed: number };
}

/** What has been read so far, by name. A faulty item has only its name. */
export interface Known {
  readonly items: ReadonlyMap<string, ItemDefinition | undefined>;
  readonly drafts: Map<string, Draft>;
}

/** `(read classes/write classes)`, if they come next. */
export function readClassLists(scanner: SchemaScanner): ClassLists | undefined {
  const readList = (): number[] => {
    const classes: number[] = [];
    for (let next = scanner.optionalNumber(); next !== undefined; next = scanner.optionalNumber()) {
      if (next > MAX_CLASS) scanner.abandon(faults.badClass(next, 0, MAX_CLASS));
      if (!classes.includes(next)) classes.push(next);
      scanner.take(',');
    }
    return classes;
  };
  if (!scanner.take('(')) return undefined;
  const read = readList();
  scanner.expect('/');
  const write = readList();
  scanner.expect(')');
  return { read, write };
}

/** Undefined if it is too faulty to be finished. */
export function readSet(scanner: SchemaScanner, known: Known): SetDefinition | undefined {
  const draft = scanner.statement(() => readName(scanner, known), NEXT_CLAUSE);
  if (draft) scanner.statement(() => readKind(scanner, draft), NEXT_CLAUSE);
  if (!draft?.kind) {
    while (!scanner.atEnd && !scanner.peek(NAME) && !scanner.peek(END)) scanner.take(/[^\s;]+|;/y);
    return undefined;
  }
  const { kind } = draft;
  scanner.statement(() => readEntry(scanner, known, draft), NEXT_CLAUSE);
  return scanner.statement(() => complete(scanner, known, draft, kind), NEXT_CLAUSE);
}

export function checkComplete(scanner: SchemaScanner, { drafts }: Known): void {
  // After any other fault, a path may only seem to be missing.
  if (scanner.problems.length > 0) return;
  if (drafts.size === 0) scanner.note(faults.noSets());
  for (const { name, key } of drafts.values()) {
    if (key && key.claimed < key.paths) scanner.note(faults.lacksDetails(name, key.paths, key.claimed), key.line);
  }
}

function readName(scanner: SchemaScanner, known: Known): Draft {
  scanner.expect(NAME, 'NAME:');
  const name = scanner.name('a set name');
  if (known.drafts.has(name)) scanner.abandon(faults.duplicateSet(name));
  if (known.drafts.size === MAX_SETS) scanner.abandon(faults.tooMany('sets in a database', MAX_SETS));
  const draft: Draft = { name, indexed: false, items: [], paths: [] };
  known.drafts.set(name, draft);
  return draft;
}

/** A device may be named. There is one disc, so it makes no difference. */
function readKind(scanner: SchemaScanner, draft: Draft): void {
  scanner.expect(',');
  const word = scanner.expect(/(MANUAL|AUTO(MATIC)?|DETAIL|[MAD])\b/iy, 'MANUAL, AUTOMATIC or DETAIL');
  draft.kind = KINDS[word.charAt(0)];
  draft.indexed = draft.kind !== 'detail' && scanner.take(/\/\s*INDEXED/iy) !== undefined;
  draft.classes = readClassLists(scanner);
  if (scanner.take(',')) scanner.expect(/[A-Z0-9_]+/iy, 'a device');
  scanner.expect(';');
}

function readEntry(scanner: SchemaScanner, known: Known, draft: Draft): void {
  scanner.expect(ENTRY, 'ENTRY:');
  do {
    const name = scanner.name('an item name');
    if (draft.items.length === MAX_SET_ITEMS) scanner.abandon(faults.tooMany('items in a set', MAX_SET_ITEMS));
    if (!known.items.has(name)) scanner.note(faults.undefinedItem(name));
    if (draft.items.includes(name)) scanner.note(faults.repeatedItem(name, draft.name));
    draft.items.push(name);
    if (!scanner.take('(')) continue;
    if ((known.items.get(name)?.count ?? 1) > 1) scanner.note(faults.notSimple(name));
    if (draft.kind === 'detail') readPath(scanner, known, draft, name);
    else readPathCount(scanner, draft, name);
  } while (scanner.take(','));
  scanner.expect(';', '"," or ";"');
  if (draft.kind !== 'detail' && !draft.key) scanner.note(faults.noKey(draft.name));
  if (draft.kind === 'automatic' && draft.items.length > 1) scanner.note(faults.automaticWithItems(draft.name));
  for (const { item, sort, line } of draft.paths) {
    if (sort && !draft.items.includes(sort)) scanner.note(faults.sortNotInSet(sort, draft.name), line);
    if (sort === item) scanner.note(faults.sortIsSearch(item), line);
  }
}

function readPathCount(scanner: SchemaScanner, draft: Draft, name: string): void {
  const paths = scanner.number('a path count', faults.badPathCount);
  const least = draft.kind === 'automatic' ? 1 : 0;
  if (paths < least || paths > MAX_MASTER_PATHS)
    scanner.note(faults.pathCountRange(draft.name, least, MAX_MASTER_PATHS));
  if (draft.key) scanner.note(faults.secondKey(draft.name));
  draft.key ??= { name, line: scanner.last.line, paths, claimed: 0 };
  scanner.expect(')', '")"', faults.badPathCount);
}

function readPath(scanner: SchemaScanner, known: Known, draft: Draft, item: string): void {
  if (scanner.take('!')) {
    if (draft.primary !== undefined) scanner.note(faults.secondPrimary(draft.name));
    draft.primary = draft.paths.length;
  }
  const master = scanner.name("a master's name");
  claimPath(scanner, known, master, item);
  if (draft.paths.length === MAX_DETAIL_PATHS) scanner.note(faults.tooMany('paths in a detail', MAX_DETAIL_PATHS));
  const sort = scanner.take('(') && scanner.name('a sort item');
  if (sort) scanner.expect(')');
  draft.paths.push({ item, master, sort, line: scanner.last.line });
  scanner.expect(')');
}

function claimPath(scanner: SchemaScanner, known: Known, name: string, item: string): void {
  const master = known.drafts.get(name);
  if (!master) scanner.note(faults.undefinedSet(name));
  if (master?.kind === 'detail') scanner.note(faults.notMaster(name));
  if (!master?.key) return;
  if (++master.key.claimed > master.key.paths) scanner.note(faults.excessDetails(name, master.key.paths));
  const [search, key] = [item, master.key.name].map((each) => known.items.get(each));
  if (search?.count === 1 && key && declaredType(search) !== declaredType(key)) {
    scanner.note(faults.unlikeKey(item, declaredType(search), name, declaredType(key)));
  }
}

function complete(scanner: SchemaScanner, known: Known, draft: Draft, kind: SetKind): SetDefinition {
  const { name, indexed, classes, items, key } = draft;
  const definitions = items.flatMap((item) => known.items.get(item) ?? []);
  const halfwords = definitions.reduce((bytes, item) => bytes + itemBytes(item), 0) / 2;
  const paths = draft.paths.map(({ item, master, sort }) => ({ item, master, sort }));
  const firstUnsorted = paths.findIndex(({ sort }) => !sort);
  const primary = draft.primary ?? Math.max(0, firstUnsorted);
  const media = mediaHalfwords(kind, halfwords, key?.paths ?? paths.length);
  scanner.expect(CAPACITY, 'CAPACITY:');
  const capacity = readCapacity(scanner, name, kind, media);
  return { name, kind, indexed, classes, items, key: key?.name, paths, primary, ...capacity };
}
