// FIND and SUBSET: choosing the entries that later commands work on.
import { type Database, Get, Miss, type SetInfo, type Status } from '../../image/index.ts';
import { bindCondition, type Lookup, namesIn, readCondition } from './condition.ts';
import { itemIn, readItemName, setFor } from './items.ts';
import { queryErrors as errors, queryTexts as texts } from './messages.ts';
import { Selection } from './selection.ts';
import type { Session } from './session.ts';
import type { Words } from './words.ts';

const MAX_RECORD = 2 ** 31 - 1;

interface Search {
  readonly set: SetInfo;
  readonly candidates: Iterable<Status>;
  readonly test?: (entry: Buffer) => boolean;
}

function* readOn(database: Database, set: string, mode: number): Generator<Status, void> {
  for (;;) {
    const status = database.dbget(set, mode);
    if (status.condition === Miss.BROKEN_CHAIN) throw errors.changedMeanwhile(set);
    if (status.condition !== 0) return;
    yield status;
  }
}

export function serially(database: Database, { name }: SetInfo): Iterable<Status> {
  database.dbclose(name);
  return readOn(database, name, Get.SERIAL);
}

/** Each entry once, though several keys may lead to it. */
function* byKeys(database: Database, { name, kind }: SetInfo, lookups: readonly Lookup[]): Generator<Status, void> {
  const seen = new Set<number>();
  for (const { item, keys } of lookups) {
    for (const key of keys) {
      const start = kind === 'detail' ? database.dbfind(name, item, key) : database.dbget(name, Get.CALCULATED, key);
      if (start.condition !== 0) continue;
      for (const status of kind === 'detail' ? readOn(database, name, Get.CHAINED) : [start]) {
        if (!seen.has(status.record)) yield status;
        seen.add(status.record);
      }
    }
  }
}

function readLimit(words: Words): number {
  if (!words.take(/#LIMIT\s*=/iy)) return Number.POSITIVE_INFINITY;
  const limit = words.number('a limit', 0, MAX_RECORD);
  words.take(';');
  return limit;
}

async function searchAll(session: Session, words: Words): Promise<Search> {
  const { database } = session;
  const name = readItemName(words);
  words.end();
  const named = name.set ? undefined : database.sets.find((set) => set.name === name.item);
  const set = named ?? (await setFor(session, [name]));
  if (!named) itemIn(session, set, name);
  await session.process.print(texts.serialRead);
  return { set, candidates: serially(database, set) };
}

function searchByNumber(session: Session, words: Words): Search {
  const set = session.set(words.name('a set'));
  words.expect(/\.\s*#/y, '".#"');
  const status = session.database.dbget(set.name, Get.DIRECTED, words.number('a record number', 1, MAX_RECORD));
  words.end();
  return { set, candidates: status.condition === 0 ? [status] : [] };
}

async function searchByCondition(session: Session, words: Words): Promise<Search> {
  const { database } = session;
  const alternatives = readCondition(words);
  words.end();
  const set = await setFor(session, namesIn(alternatives));
  const { test, lookups } = await bindCondition(session, set, alternatives);
  if (!lookups) await session.process.print(texts.serialRead);
  return { set, test, candidates: lookups ? byKeys(database, set, lookups) : serially(database, set) };
}

async function select(session: Session, { set, candidates, test }: Search, limit: number): Promise<void> {
  const selection = new Selection(session.database, set, session.process.logon.memory);
  try {
    for (const status of limit > 0 ? candidates : []) {
      if (!test || test(status.entry)) selection.add(status);
      if (selection.length === limit) break;
      await session.dialogue.pace();
    }
  } catch (error) {
    selection.release();
    throw error;
  }
  session.select(selection);
  await session.process.print(texts.qualified(selection.length));
}

/** A FIND that fails leaves nothing selected, so that no DELETE can fall on the entries of the one before. */
export async function find(session: Session, words: Words): Promise<void> {
  session.select(undefined);
  const limit = readLimit(words);
  if (/^CHAIN\s+[A-Z]/i.test(words.rest)) throw errors.unsupported('FIND CHAIN');
  const byNumber = /^[^\s.]+\.\s*#/.test(words.rest);
  const search = byNumber ? searchByNumber : words.keyword('ALL') ? searchAll : searchByCondition;
  await select(session, await search(session, words), limit);
}

export async function subset(session: Session, words: Words): Promise<void> {
  const { selection } = session;
  session.select(undefined);
  const limit = readLimit(words);
  const alternatives = readCondition(words);
  words.end();
  const { test } = await bindCondition(session, selection.set, alternatives);
  await select(session, { set: selection.set, candidates: selection, test }, limit);
}
