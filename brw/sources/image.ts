// A TurboIMAGE data set as a source. HP ALLBASE/BRW Reference Manual, "Tune Access Screen".

import { HostError } from '../../base/index.ts';
import { type Element, elementBytes, type Format, formatIn, misfits, subItemBytes } from '../../dictionary/index.ts';
import { openSetForReading, type Process, type ReadableSet } from '../../mpe/index.ts';
import { RUN_ERRORS } from '../engine/index.ts';
import type { RecordLayout } from '../plan/index.ts';
import { type Source, withoutLockword } from '../spec/index.ts';
import { areAlike, checkItems, checkKeys, counterpartIn, formatFor } from './formats.ts';
import type { Compiled, SourceKind, SourceReader } from './kind.ts';
import { FieldRefusal, layoutChanges, sourceRefusals } from './messages.ts';

export const IMAGE_SET: SourceKind<ReadableSet> = {
  abilities: { settings: ['openMode', 'itemSecurity', 'password', 'lock'], byRecordNumber: true },

  async describe(context, source) {
    const format = formatFor(context, source);
    if (!format.file.database) return undefined;
    const set = await openSet(context.process, source, format.file.name);
    const elements = readableElements(set, format);
    if (elements.length < format.elements.length && !source.itemSecurity) {
      throw new FieldRefusal('password', sourceRefusals.hiddenItems(set.name));
    }
    return { set: set.name, master: set.kind !== 'detail', recordBytes: set.entryBytes, elements, keys: keysOf(set) };
  },

  async open(process, { source, stored }) {
    if ('elements' in stored) {
      const set = await openSet(process, source, stored.set ?? source.name);
      const intact = (element: Element): boolean =>
        isReadable(set, element) && placeIn(set, element).offset === element.offset;
      if (stored.elements.every(intact)) return set;
    }
    throw new HostError(sourceRefusals.changed(source.name));
  },

  /** Opening the set has already checked the places and types of its items against the root file. */
  async recheck({ process, dictionaries }, compiled, set) {
    const original = isOriginal(process, compiled, set);
    const title = `${set.name} of ${set.database}`;
    checkKeys(compiled, title, keysOf(set));
    const displaced = original ? undefined : compiled.used.find((element) => isDisplaced(element, compiled, set));
    if (displaced) throw layoutChanges.item(title, displaced, undefined);
    const format = formatIn(dictionaries(), compiled.source.name, set.database.split('.')[0]);
    if (!format?.file.database) return { format: undefined, elements: [], unchanged: true };
    const elements = readableElements(set, format);
    // A description that only repeats the root file does not contradict what an item was known to mean.
    const isBare = ({ name, offset, count, storage }: Element): boolean =>
      counterpartIn(elements, { name, offset, count, storage }) !== undefined;
    checkItems(
      compiled.used.filter((element) => !(original && isBare(element))),
      title,
      elements,
    );
    return { format, elements, unchanged: areAlike(compiled.elements, elements) };
  },
};

export const readImageSet: SourceReader<ReadableSet> = {
  async read(snapshot, { source, stored }, set) {
    const records = snapshot.records({ set });
    if (!('elements' in stored) || records.recordBytes !== stored.recordBytes)
      throw RUN_ERRORS.changedSource(source.name);
    const file = `${source.name},${withoutLockword(source.location).split('.')[0]}`;
    return { records, words: { file, action: 'read-dset', keyed: stored.master ? 'calc' : 'chain' } };
  },
};

/** Deviation: a source without a password is opened with the creator's, which gives any other user class 0. */
function openSet({ files }: Process, source: Source, name: string): Promise<ReadableSet> {
  return openSetForReading(files, source.location, name, source.password || ';', source.openMode);
}

function isReadable({ fields }: ReadableSet, element: Element): boolean {
  const overlaps = ({ offset, bytes }: ReadableSet['fields'][number]): boolean =>
    offset < element.offset + elementBytes(element) && element.offset < offset + bytes;
  return fields.filter(overlaps).every(({ readable }) => readable);
}

/** Text and zoned digits may be read as each other. Any other bytes make sense only as their own type. */
function isStoredAs({ type, bytes }: ReadableSet['fields'][number], element: Element): boolean {
  if (bytes !== elementBytes(element)) return false;
  const both = (letters: string): boolean => letters.includes(type.letter) && letters.includes(element.storage.type);
  return both('XUZ') || ((both('IJ') || both(type.letter)) && type.bytes === subItemBytes(element));
}

/** IMAGE finds an item by its name, so the root file says where it lies. The dictionary says what it means. */
function placeIn(set: ReadableSet, element: Element): Element {
  const field = set.fields.find(({ name }) => name === element.name);
  const fits = field ? isStoredAs(field, element) : element.offset + elementBytes(element) <= set.entryBytes;
  if (!fits) throw new FieldRefusal('name', misfits.outOfDate(set.name, element.name));
  return { ...element, offset: field?.offset ?? element.offset };
}

function readableElements(set: ReadableSet, { elements }: Format): Element[] {
  return elements.map((element) => placeIn(set, element)).filter((element) => isReadable(set, element));
}

function keysOf({ fields }: ReadableSet): RecordLayout['keys'] {
  return fields.filter(({ key, readable }) => key && readable).map(({ offset, bytes }) => ({ offset, bytes }));
}

/** Whether the set is in the database that its location names, and that was there when the report was compiled. */
function isOriginal({ files }: Process, { source: { location }, execution }: Compiled, set: ReadableSet): boolean {
  const root = files.find(files.name(set.database))?.label;
  return root !== undefined && root.file === /\w+/.exec(location)?.[0] && root.area < execution.area;
}

/** Whether the root file lacks the item, and has in its very place one that the report has never heard of. */
function isDisplaced(element: Element, { elements }: Compiled, { fields }: ReadableSet): boolean {
  const field = fields.find(({ offset, bytes }) => offset === element.offset && bytes === elementBytes(element));
  return field !== undefined && !elements.some(({ name }) => name === field.name);
}
