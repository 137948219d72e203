// The data sets and files that rows go into and come out of, as the logon's dictionaries describe them.

import { HostError } from '../base/index.ts';
import type { Dictionary, Element } from '../dictionary/index.ts';
import { elementBytes, formatIn, misfits, openDictionaries, readDictionaries, schemaSet } from '../dictionary/index.ts';
import type { DiscFile, FieldInfo, Process, SetInfo } from '../mpe/index.ts';
import {
  DiscOutput,
  DuplicateKey,
  dbopen,
  fullName,
  Get,
  ImageError,
  openRecordSnapshot,
  openSetForReading,
  readRecords,
  snapshotFolder,
} from '../mpe/index.ts';
import type { RecordCursor } from '../records/index.ts';
import { type Column, type Layout, layoutOf } from './columns.ts';
import { placeErrors } from './messages.ts';
import type { DescribedPlace } from './options.ts';

const SHARED_MODIFY = 1;
const CREATOR = ';';

/** Nothing shows before `commit`. It is given up when the process ends. */
export interface Destination extends Layout {
  /** One of the records that it holds already. */
  readonly example?: Uint8Array;
  /** A record that is refused changes nothing. */
  put(record: Uint8Array, row: number): void;
  /** Comes after the last `put`. It may refuse rows that seemed to be taken. */
  finish?(refuse: (row: number, error: HostError) => void): Promise<void>;
  /** Whether a refusal was for this column's value. */
  blames(error: HostError, column: Column): boolean;
  /** Keeps memory bounded. */
  drain(): Promise<void>;
  commit(): Promise<void>;
}

/** The records as they were when it was opened, until the process ends. */
export interface Origin extends Layout {
  readonly records: Pick<RecordCursor, 'next' | 'bytes' | 'offset'>;
}

async function dictionariesOf(process: Process, name: string): Promise<Dictionary[]> {
  return readDictionaries(process, await openDictionaries(process, name));
}

/** A root file's code is negative. */
function isDatabase({ files }: Process, { location }: DescribedPlace): boolean {
  const name = files.name(location);
  const file = files.find(name);
  if (!file) throw placeErrors.missing(fullName(name));
  return file.label.code < 0;
}

/** The items of the root file, with the meanings that a dictionary gives them, and then any parts that it names. */
async function setElements(process: Process, dictionary: string, database: string, set: SetInfo): Promise<Element[][]> {
  const own = database.split('.')[0];
  const format = formatIn(await dictionariesOf(process, dictionary), set.name, own);
  const fieldOf = ({ name }: Element): FieldInfo | undefined => set.fields.find((field) => field.name === name);
  const fits = (element: Element): boolean => fieldOf(element)?.bytes === elementBytes(element);
  const isCopy = format?.file.database && format.elements.length === set.fields.length && format.elements.every(fits);
  const described = format && (format.file.database === own || isCopy) ? format.elements : [];
  const misfit = described.find((element) =>
    fieldOf(element) ? !fits(element) : element.offset + elementBytes(element) > set.entryBytes,
  );
  if (misfit) throw new HostError(misfits.outOfDate(set.name, misfit.name));
  const items = schemaSet(set).items.flatMap((item, at) => {
    const { offset, key, sort, readable } = set.fields[at] as FieldInfo;
    return readable ? { ...item, ...described.find(({ name }) => name === item.name), offset, key: key || sort } : [];
  });
  return [items, described.filter((element) => !fieldOf(element))];
}

async function fileLayout(
  process: Process,
  { label }: DiscFile,
  { name, password, dictionary }: DescribedPlace,
): Promise<Layout> {
  const title = fullName(label);
  if (password !== undefined) throw placeErrors.passwordForFile(title);
  const dictionaries = await dictionariesOf(process, dictionary);
  const format = formatIn(dictionaries, name.toUpperCase());
  if (!format || format.file.database) {
    const known = dictionaries.flatMap(({ formats }) => formats.filter(({ file }) => !file.database));
    throw placeErrors.noFormat(title, name, known);
  }
  if (label.recordBytes < format.recordBytes) {
    throw new HostError(misfits.tooShort(title, label.recordBytes, format.recordBytes));
  }
  const layout = layoutOf(title, format.elements, label.recordBytes, label.ascii ? undefined : 0);
  return { ...layout, imported: format.file.imported !== undefined };
}

export function fileDestination(process: Process, output: DiscOutput, layout: Layout): Destination {
  process.defer(() => output.abandon());
  return {
    ...layout,
    put: (record) => output.put(record),
    blames: (error, { offset, type }) =>
      error instanceof DuplicateKey && error.key.location > offset && error.key.location <= offset + type.bytes,
    drain: () => output.drain(),
    commit: () => output.close(),
  };
}

/** Reports can read the set meanwhile, and other writers wait. */
async function setDestination(
  process: Process,
  { location, name, password = CREATOR, dictionary }: DescribedPlace,
): Promise<Destination> {
  const database = await dbopen(process, location, password, SHARED_MODIFY);
  process.defer(() => database.dbclose());
  const set = database.dbinfo(name.toUpperCase());
  const elements = (await setElements(process, dictionary, database.name, set)).flat();
  await database.dblock([{ set: set.name }]);
  await database.dbxbegin();
  const bulk = database.bulk(set.name);
  return {
    ...layoutOf(placeErrors.setTitle(database.name, set.name), elements, set.entryBytes),
    example: set.entries > 0 ? database.dbget(set.name, Get.SERIAL).entry : undefined,
    put: (record, row) => bulk.put(record, row),
    drain: async () => bulk.drain(),
    finish: (refuse) => bulk.finish(() => process.pace(), refuse),
    blames: (error, { element }) => error instanceof ImageError && error.item === element.name,
    commit: () => database.dbxend(),
  };
}

export async function openDestination(process: Process, place: DescribedPlace): Promise<Destination> {
  if (isDatabase(process, place)) return setDestination(process, place);
  const { files } = process;
  const name = files.name(place.location);
  const file = files.existing(name);
  const layout = await fileLayout(process, file, place);
  const options = { existing: 'append', mustExist: true, attributes: file.label } as const;
  return fileDestination(process, await DiscOutput.open(files, name, options), layout);
}

async function setOrigin(
  process: Process,
  { location, name, password = CREATOR, dictionary }: DescribedPlace,
): Promise<Origin> {
  const { files, host } = process;
  const set = await openSetForReading(files, location, name, password);
  const [items = []] = await setElements(process, dictionary, set.database, set);
  const snapshot = await openRecordSnapshot(await snapshotFolder(host));
  process.defer(() => snapshot.close());
  const layout = layoutOf(placeErrors.setTitle(set.database, set.name), items, set.entryBytes);
  return { ...layout, records: snapshot.records({ set }).scan() };
}

export async function openOrigin(process: Process, place: DescribedPlace): Promise<Origin> {
  if (isDatabase(process, place)) return setOrigin(process, place);
  const { files } = process;
  const file = await files.open(files.name(place.location), 'R');
  process.defer(files.lock(file, false));
  const layout = await fileLayout(process, file, place);
  const stored = readRecords(files, file.label)[Symbol.iterator]();
  const bytes = Uint8Array.from(layout.empty);
  const next = (): boolean => {
    const { done, value } = stored.next();
    if (done) return false;
    bytes.set(layout.empty);
    bytes.set(value);
    return true;
  };
  return { ...layout, records: { next, bytes, offset: 0 } };
}
