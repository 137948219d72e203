// What each source of a table offers. HP ALLBASE/BRW Reference Manual, "BRW Files" and "Tune Access Screen".

import { INTEGER } from '../../base/index.ts';
import { type Element, elementBytes, subItemBytes, valueTypeOf } from '../../dictionary/index.ts';
import type { Item } from '../language/index.ts';
import { RECORD_NUMBER, type SourceDescription, type SourceRefusal, type StoredSource } from '../plan/index.ts';
import { create, type Source } from '../spec/index.ts';
import type { CheckedSource, CheckedTable } from './checked.ts';
import type { Findings } from './findings.ts';
import { MESSAGES } from './messages.ts';

/** The settings that only some kinds of source take, as a refusal words them. */
const SETTINGS = [
  ['openMode', 'An open mode', 'IMAGE data sets'],
  ['itemSecurity', 'Item level security', 'IMAGE data sets'],
  ['password', 'A password', 'data sets and files'],
  ['lock', 'A lock', 'data sets and files'],
] as const;

const UNSET = create('source', { name: 'UNSET' });

/** Undefined if the source is refused. One whose settings are faulty still offers its items. */
export function checkSource(
  source: Source,
  index: number,
  found: SourceDescription | CheckedTable | SourceRefusal,
  findings: Findings,
): CheckedSource | undefined {
  const refuse = (field: keyof Source, message: string): undefined =>
    findings.error(['sources', index, field], message);
  if ('refusal' in found) return refuse(found.field, found.refusal);
  const checked: CheckedSource =
    'stored' in found
      ? storedSource(source, index, found)
      : { source, index, kind: 'BRW', settings: [], table: found, items: offered(source, found.columns), keys: [] };
  if (checked.stored && 'elements' in checked.stored) {
    const { elements, recordBytes } = checked.stored;
    const beyond = elements.find((item) => item.offset + elementBytes(item) > recordBytes);
    if (beyond) refuse('name', MESSAGES.shortRecord(source.name, beyond.name, recordBytes));
  }
  if (source.key && !checked.keys.includes(source.key)) refuse('key', MESSAGES.notKey(source.key, checked.keys));
  for (const [field, what, meant] of SETTINGS) {
    const applies = checked.settings.includes(field);
    if (source[field] !== UNSET[field] && !applies) refuse(field, MESSAGES.onlyFor(what, meant));
  }
  return checked;
}

function storedSource(source: Source, index: number, { stored, abilities }: SourceDescription): CheckedSource {
  const items = offered(source, storedItems(stored));
  const keys = [...keysOf(stored), ...(abilities.byRecordNumber ? [RECORD_NUMBER] : [])];
  return { source, index, kind: stored.kind, settings: abilities.settings, stored, items, keys };
}

/** The sources in the order in which they are read. Unless it is given a number, the open-join source goes last. */
export function inAccessSequence(sources: readonly CheckedSource[], open: string): CheckedSource[] {
  const place = ({ source, index }: CheckedSource): number =>
    source.sequence ?? (source.name === open ? Number.MAX_SAFE_INTEGER : index + 1);
  return sources.toSorted((one, other) => place(one) - place(other));
}

function offered({ name: table }: Source, items: readonly Item[]): Item[] {
  const own = items.filter(({ name }) => name !== RECORD_NUMBER);
  return [...own, { name: RECORD_NUMBER, type: INTEGER }].map(({ name, type, elements }: Item) => ({
    table,
    name,
    type,
    ...(elements !== undefined && { elements }),
  }));
}

function storedItems(stored: StoredSource): readonly Item[] {
  if ('cells' in stored) return stored.cells;
  return stored.elements.map((element) => ({
    name: element.name,
    type: valueTypeOf(element),
    ...(element.count > 1 && { elements: element.count }),
  }));
}

function keysOf(stored: StoredSource): string[] {
  if ('cells' in stored) return [];
  const isKey = (element: Element): boolean =>
    element.count === 1 &&
    stored.keys.some(({ offset, bytes }) => offset === element.offset && bytes === subItemBytes(element));
  return stored.elements.filter(isKey).map(({ name }) => name);
}
