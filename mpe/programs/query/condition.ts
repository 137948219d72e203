// The conditions of FIND, SUBSET and LIST: comparisons joined by AND, and those by OR.
import {
  isTextType,
  itemComparer,
  numberReader,
  ORDERINGS,
  spellingsOf,
  upshiftRoman8,
} from '../../../records/index.ts';
import type { SetInfo } from '../../image/index.ts';
import { type Item, type ItemName, itemIn, readItemName } from './items.ts';
import { queryErrors as errors, queryTexts as texts } from './messages.ts';
import { matcher } from './pattern.ts';
import type { Session } from './session.ts';
import { unquoted, type Value, type Words } from './words.ts';

const MAX_CONNECTORS = 50;

const RELATIONS = {
  '=': ['IS', 'IE', 'EQ'],
  '<>': ['#', 'ISNOT', 'INE', 'NE'],
  '<': ['ILT', 'LT'],
  '>=': ['INLT', 'GE'],
  '>': ['IGT', 'GT'],
  '<=': ['INGT', 'LE'],
  IB: [],
  MATCHING: ['M'],
} as const;

type Relation = keyof typeof RELATIONS;

export interface Comparison {
  readonly name: ItemName;
  readonly relation: Relation;
  readonly values: readonly Value[];
}

type Test = (entry: Buffer) => boolean;

/** Keys that lead to every entry that a comparison can be true of. */
export interface Lookup {
  readonly item: string;
  readonly keys: readonly Uint8Array[];
}

export interface Condition {
  readonly test: Test;
  /** Absent if the set must be read serially. */
  readonly lookups?: readonly Lookup[];
}

function readRelation(words: Words): Relation {
  const names = Object.entries(RELATIONS).flatMap(([relation, others]) => [relation, ...others]);
  const word = words.take(/<>|<=|>=|[=<>#]/y) ?? words.keyword(...names) ?? words.refuse('a relation, such as = or <');
  const spelt = (relation: Relation): boolean => [relation, ...RELATIONS[relation]].some((name) => name === word);
  return (Object.keys(RELATIONS) as Relation[]).find(spelt) as Relation;
}

function readComparison(words: Words): Comparison {
  const name = readItemName(words);
  const relation = readRelation(words);
  const values = words.list(() => words.value());
  const needed = relation === 'IB' ? 2 : relation === '=' || relation === '<>' ? values.length : 1;
  if (values.length !== needed) throw errors.valueCount(relation, needed);
  return { name, relation, values };
}

/** The alternatives, each with the comparisons that must all hold. */
export function readCondition(words: Words): Comparison[][] {
  const alternatives = [[readComparison(words)]];
  for (let count = 1, word = words.keyword('AND', 'OR'); word; count++, word = words.keyword('AND', 'OR')) {
    if (count > MAX_CONNECTORS) throw errors.tooMany('ANDs and ORs', MAX_CONNECTORS);
    if (word === 'OR') alternatives.push([]);
    alternatives.at(-1)?.push(readComparison(words));
  }
  return alternatives;
}

export const namesIn = (alternatives: Comparison[][]): ItemName[] => alternatives.flat().map(({ name }) => name);

/** Asks for each value that was given as `""`. */
export async function bindCondition(session: Session, set: SetInfo, alternatives: Comparison[][]): Promise<Condition> {
  const bound: { test: Test; lookup?: Lookup }[][] = [];
  for (const comparisons of alternatives) {
    bound.push([]);
    for (const { name, relation, values } of comparisons) {
      const item = itemIn(session, set, name);
      const given: Value[] = [];
      for (const value of values) given.push(value.text === '' ? await askValue(session, item) : value);
      bound.at(-1)?.push(bindComparison(set, item, relation, given));
    }
  }
  const lookups = bound.flatMap((all) => all.find(({ lookup }) => lookup)?.lookup ?? []);
  return {
    test: (entry) => bound.some((all) => all.every(({ test }) => test(entry))),
    lookups: lookups.length === bound.length ? lookups : undefined,
  };
}

async function askValue({ process, dialogue }: Session, { title }: Item): Promise<Value> {
  await process.print(texts.whatValue(title));
  const answer = await dialogue.answer('>>');
  return { text: unquoted(answer), quoted: answer.startsWith('"') };
}

function stored(item: Item, text: string): Uint8Array {
  const bytes = new Uint8Array(item.type.bytes);
  item.store(text, bytes, 0);
  return bytes;
}

function bindComparison(set: SetInfo, item: Item, relation: Relation, values: readonly Value[]) {
  const { type, offset } = item;
  if (relation === '=' || relation === '<>') {
    const { test, lookup } = bindEquality(set, item, values);
    return relation === '=' ? { test, lookup } : { test: (entry: Buffer) => !test(entry) };
  }
  if (relation === 'MATCHING') {
    if (!isTextType(type)) throw errors.notText(item.title);
    const matches = matcher(values[0]?.text ?? '');
    return { test: (entry: Buffer) => matches(item.text(entry)) };
  }
  const compare = itemComparer(type);
  const bounds = values.map(({ text, quoted }) => stored(item, quoted ? text : upshiftRoman8(text)));
  const [first, second] = bounds as [Uint8Array, Uint8Array];
  const holds = ORDERINGS[relation];
  const read = isTextType(type) ? () => 0 : numberReader(type);
  const inRange: Test = holds
    ? (entry) => holds(compare(entry, offset, first, 0))
    : (entry) => compare(entry, offset, first, 0) >= 0 && compare(entry, offset, second, 0) <= 0;
  return { test: (entry: Buffer) => inRange(entry) && read(entry, offset) !== undefined };
}

/** Deviation: In QUERY, a value without quotes matches both as it was typed and in upper case. */
function bindEquality(set: SetInfo, item: Item, values: readonly Value[]): { test: Test; lookup?: Lookup } {
  const { type, offset, field } = item;
  const compare = itemComparer(type);
  const spellings = [...new Set(values.flatMap(({ text, quoted }) => (quoted ? [text] : [text, upshiftRoman8(text)])))];
  const keys = spellings.map((text) => stored(item, text));
  const stems = spellings.filter((text) => field.generic && text.includes('@'));
  const prefixes = stems.map((text) => (type.letter === 'U' ? upshiftRoman8(text) : text).slice(0, text.indexOf('@')));
  const test: Test = (entry) =>
    keys.some((key) => compare(entry, offset, key, 0) === 0) ||
    prefixes.some((prefix) => item.text(entry).padEnd(prefix.length).startsWith(prefix));
  const keyed = field.key && (prefixes.length === 0 || set.kind === 'detail');
  return {
    test,
    lookup: keyed ? { item: field.name, keys: keys.flatMap((key) => spellingsOf(type, key)) } : undefined,
  };
}
