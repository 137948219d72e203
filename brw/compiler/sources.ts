// What each source of a table offers. HP ALLBASE/BRW Reference Manual, "BRW Files" and "Tune Access Screen".

import { INTEGER } from '../../base/value.ts';
import type { Element } from '../../dictionary/dictionary.ts';
import { subItemBytes, valueTypeOf } from '../../dictionary/elements.ts';
import type { Item } from '../language/expression.ts';
import type { SourceRefusal, StoredSource } from '../plan/catalogue.ts';
import { RECORD_NUMBER } from '../plan/terms.ts';
import { create, type Source } from '../spec/schema.ts';
import type { CheckedSource, CheckedTable } from './checked.ts';
import type { Findings } from './findings.ts';
import { MESSAGES } from './messages.ts';

/** The settings of a source, and the kinds of source that they mean something for. */
const SETTINGS = [
  ['openMode', 'An open mode', 'IMAGE data sets', ['IMAGE']],
  ['itemSecurity', 'Item level security', 'IMAGE data sets', ['IMAGE']],
  ['password', 'A password', 'data sets and files', ['IMAGE', 'KSAM', 'MPE', 'IRF']],
  ['lock', 'A lock', 'data sets and files', ['IMAGE', 'KSAM', 'MPE', 'IRF']],
] as const;

const UNSET = create('source', { name: 'UNSET' });

/** Undefined if the source is refused. One whose settings are faulty still offers its items. */
export function checkSource(
  source: Source,
  index: number,
  found: StoredSource | CheckedTable | SourceRefusal,
  findings: Findings,
): CheckedSource | undefined {
  const refuse = (field: keyof Source, message: string): undefined =>
    findings.error(['sources', index, field], message);
  if ('refusal' in found) return refuse(found.field, found.refusal);
  const checked: CheckedSource =
    'kind' in found
      ? {
          source,
          index,
          kind: found.kind,
          stored: found,
          items: offered(source, storedItems(found)),
          keys: keysOf(found),
        }
      : { source, index, kind: 'BRW', table: found, items: offered(source, found.columns), keys: [] };
  if ('recordBytes' in found) {
    const beyond = found.elements.find((item) => item.offset + item.count * subItemBytes(item) > found.recordBytes);
    if (beyond) refuse('name', MESSAGES.shortRecord(source.name, beyond.name, found.recordBytes));
  }
  if (source.key && !checked.keys.includes(source.key)) refuse('key', MESSAGES.notKey(source.key, checked.keys));
  for (const [field, what, meant, kinds] of SETTINGS) {
    const applies = (kinds as readonly string[]).includes(checked.kind);
    if (source[field] !== UNSET[field] && !applies) refuse(field, MESSAGES.onlyFor(what, meant));
  }
  return checked;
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
  if (stored.kind === 'IRF') return stored.cells;
  return stored.elements.map((element) => ({
    name: element.name,
    type: valueTypeOf(element),
    ...(element.count > 1 && { elements: element.count }),
  }));
}

function keysOf(stored: StoredSource): string[] {
  if (stored.kind === 'IRF') return [RECORD_NUMBER];
  const isKey = (element: Element): boolean =>
    element.count === 1 &&
    stored.keys.some(({ offset, bytes }) => offset === element.offset && bytes === subItemBytes(element));
  return [...stored.elements.filter(isKey).map(({ name }) => name), RECORD_NUMBER];
}
