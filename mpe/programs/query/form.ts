// FORM: the structure of the database, as far as the user's class may see it.
// Unverified: The indentation of QUERY's FORM may differ from HP's.
import { formatDateTime } from '../../host/index.ts';
import type { FieldInfo, SetInfo } from '../../image/index.ts';
import { readableFields, setsHolding } from './items.ts';
import { queryErrors as errors, formTexts as texts } from './messages.ts';
import type { Session } from './session.ts';
import type { Words } from './words.ts';

function markOf({ kind, indexed }: SetInfo, { key, sort }: FieldInfo): string {
  const roles = [key && (kind === 'detail' ? 'SEARCH' : 'KEY'), key && indexed && 'INDEX', sort && 'SORT'];
  return roles.some(Boolean) ? `<<${roles.filter(Boolean).join(',')} ITEM>>` : '';
}

function describeSet({ database }: Session, name: string): string[] {
  const set = database.dbinfo(name);
  const items = readableFields(set).map((field) => texts.item(field.name, field.declared, markOf(set, field)));
  const growth = set.initial < set.maximum ? [texts.growth(set.maximum, set.initial, set.increment)] : [];
  const kind = set.kind.toUpperCase() + (set.indexed ? '/INDEXED' : '');
  return [...texts.set(name, kind), ...items, texts.capacity(set.capacity, set.entries), ...growth, ''];
}

function describeSets({ database }: Session): string[] {
  const rows = database.sets.map(({ name }) => {
    const set = database.dbinfo(name);
    const figures = [readableFields(set).length, set.capacity, set.entries, set.entryBytes / 2, set.blockingFactor];
    return texts.setRow(name, set.kind.charAt(0).toUpperCase() + (set.indexed ? 'i' : ''), figures);
  });
  return [...texts.setsHeading, ...rows];
}

function describeItems({ database }: Session): string[] {
  const types = new Map(database.sets.flatMap(readableFields).map(({ name, declared }) => [name, declared]));
  return [texts.itemsHeading, ...[...types].map(([name, declared]) => texts.item(name, declared))];
}

function describeItem(session: Session, item: string): string[] {
  const sets = setsHolding(session, item);
  const field = sets[0]?.fields.find(({ name }) => name === item);
  if (!field) throw errors.noSetOrItem(item, session.database.name);
  const names = sets.map(({ name }) => name);
  return texts.itemAndSets(texts.item(item, field.declared), names);
}

function describePaths({ database: { sets } }: Session): string[] {
  const paths = sets.flatMap((detail) => {
    const visible = (item?: string): boolean => readableFields(detail).some(({ name }) => name === item);
    return detail.paths
      .filter(({ master, search }) => visible(search) && sets.some(({ name }) => name === master))
      .map(({ master, search, sort, primary }) => {
        const cells = [detail.name, search, visible(sort) ? (sort as string) : '', (primary ? '!' : '') + master];
        return texts.pathRow(cells);
      });
  });
  return [...texts.pathsHeading, ...paths];
}

const TOPICS = new Map([
  ['SETS', describeSets],
  ['ITEMS', describeItems],
  ['PATHS', describePaths],
]);

function describe(session: Session, subject: string | undefined): string[] {
  const { sets } = session.database;
  if (!subject) return [...sets.flatMap(({ name }) => describeSet(session, name)), ...describePaths(session)];
  if (sets.some(({ name }) => name === subject)) return describeSet(session, subject);
  return TOPICS.get(subject)?.(session) ?? describeItem(session, subject);
}

export async function form(session: Session, words: Words): Promise<void> {
  const subject = words.rest ? words.name('a set, an item, SETS, ITEMS or PATHS') : undefined;
  words.end();
  const { database, opening, process } = session;
  const lines = describe(session, subject);
  const heading = texts.heading(opening?.name ?? '', formatDateTime(process.host.clock.now()), database.language);
  await session.list(async (listing) => {
    for (const line of [...heading, ...lines]) await listing.write(line);
  });
}
