// What else in a specification changes when a table is added, renamed, given other sources or deleted.
import { FieldError } from '../../forms/index.ts';
import type { Specification, Table } from '../spec/index.ts';
import { MESSAGES } from './messages.ts';
import type { Report } from './report.ts';

/** `after` is the table as it stands in `draft`. Relations that name a lost source stay, to be mended by hand. */
export async function followTable(report: Report, draft: Specification, before?: Table, after?: Table): Promise<void> {
  if (!before || !after) return chooseFinal(draft);
  if (before.name !== after.name) rename(draft, before.name, after.name);
  if (before.type !== after.type && after.type === 'M') checkMergeable(after);
  const order = ({ sources, openJoin }: Table): string => [openJoin, ...sources.map(({ name }) => name)].join();
  if (order(before) === order(after)) return;
  for (const source of after.sources) source.sequence = undefined;
  await carryProjection(report, draft, before, after);
}

/**
 * Unverified: the final access table is the newest that no other reads. One that the user has named stays until it is
 * read or gone.
 */
function chooseFinal(draft: Specification): void {
  const sources = draft.tables.flatMap((table) => table.sources);
  const unread = draft.tables.filter(({ name }) => !sources.some((source) => source.name === name && !source.location));
  if (unread.some(({ name }) => name === draft.final)) return;
  const newest = unread.at(-1);
  draft.final = newest && newest !== draft.tables.at(-1) ? newest.name : '';
}

function rename(draft: Specification, from: string, to: string): void {
  const requalified = (item: string): string => (item.startsWith(`${from}.`) ? to + item.slice(from.length) : item);
  if (draft.final === from) draft.final = to;
  for (const table of draft.tables) {
    const source = table.sources.find(({ name, location }) => name === from && location === '');
    if (!source) continue;
    source.name = to;
    if (table.openJoin === from) table.openJoin = to;
    table.relations = table.relations.map((relation) => relation.map(requalified));
    for (const entry of table.projection) entry.item = requalified(entry.item);
  }
}

function checkMergeable({ relations, condition, items, functions }: Table): void {
  const parts = { relations, 'a relation condition': condition, 'calculated items': items, functions };
  const [obstacle] = Object.entries(parts).find(([, part]) => part.length > 0) ?? [];
  if (obstacle) throw new FieldError(MESSAGES.notInMerge(obstacle), 'type');
}

/** What Project Items said of a lost source's item passes to a new source that has the item, or else is dropped. */
async function carryProjection(report: Report, draft: Specification, before: Table, after: Table): Promise<void> {
  const has = (table: Table, source: string): boolean => table.sources.some(({ name }) => name === source);
  const offered = (await report.examine(draft)).tables[draft.tables.indexOf(after)]?.items ?? [];
  const taken = new Set<string>();
  after.projection = after.projection.flatMap((entry) => {
    const [source = '', name] = entry.item.split('.');
    if (name === undefined || has(after, source)) return [entry];
    const heir = offered.find(({ item }) => item.name === name && item.table && !has(before, item.table));
    if (!heir || taken.has(name)) return [];
    taken.add(name);
    return [{ ...entry, item: `${heir.item.table}.${name}` }];
  });
}
