// A report's sources on the host: what they hold, for the compiler, and where their records are, for the worker.
import { HostError } from '../../base/error.ts';
import { dictionariesBeside, openDictionaries, readDictionaries } from '../../dictionary/dictionaries.ts';
import type { Dictionary, Element, Format } from '../../dictionary/dictionary.ts';
import { elementBytes, subItemBytes } from '../../dictionary/elements.ts';
import { formatIn, formatOfFile, mayDescribe } from '../../dictionary/file-formats.ts';
import { misfits } from '../../dictionary/messages.ts';
import { watchSiteFiles } from '../../dictionary/site-files.ts';
import type { DiscFile } from '../../mpe/files/file-system.ts';
import type { FileLabel } from '../../mpe/files/label.ts';
import { fullName } from '../../mpe/files/names.ts';
import { ImageError } from '../../mpe/image/messages.ts';
import { openSetForReading, type ReadableSet } from '../../mpe/image/reading.ts';
import { fileSource } from '../../mpe/io/organisation.ts';
import type { Process } from '../../mpe/process/process.ts';
import type { Catalogue, SourceRefusal, StoredSource } from '../plan/catalogue.ts';
import type { PlannedSource } from '../plan/plan.ts';
import type { CatalogueHost } from '../reports/compiler-tasks.ts';
import { CONFIGURATION, conventionsOf, dictionaryName, loadConfiguration } from '../reports/configuration.ts';
import { programErrors, sourceRefusals } from '../reports/messages.ts';
import { describeIntermediate } from '../reports/output-files.ts';
import type { Source } from '../spec/schema.ts';

/** A source whose rights have been checked. It is plain data, so that it can cross to the worker. */
export type OpenSource = { readonly set: ReadableSet } | { readonly label: FileLabel };

export interface HostCatalogue extends Catalogue {
  /** Whether the logon still has the configuration and dictionaries from which it was made. */
  isCurrent(): boolean;
}

class Refusal extends HostError {
  readonly field: keyof Source;

  constructor(field: keyof Source, message: string) {
    super(message);
    this.field = field;
  }
}

const isIntermediate = ({ location }: Source): boolean => location.startsWith('>');

function openFile({ files }: Process, { location, password }: Source): Promise<DiscFile> {
  const { actual, domain } = files.equations.resolve(location.replace(/^>/, ''), true);
  const name = files.name(actual);
  const only = domain === 'OLD' ? 'permanent' : domain === 'OLDTEMP' ? 'temporary' : undefined;
  return files.open({ ...name, lockword: name.lockword ?? password }, 'R', { domain: only });
}

/** Deviation: no password stands for the creator's, which gives anyone else class 0 as well. */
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
  if (!fits) throw new Refusal('name', misfits.outOfDate(set.name, element.name));
  return { ...element, offset: field?.offset ?? element.offset };
}

export function readableElements(set: ReadableSet, { elements }: Format): Element[] {
  return elements.map((element) => placeIn(set, element)).filter((element) => isReadable(set, element));
}

/** The keys of a data set or file. Offsets count from 0. */
export function keysOf(source: ReadableSet | FileLabel): { offset: number; bytes: number }[] {
  if ('fields' in source)
    return source.fields.filter(({ key, readable }) => key && readable).map(({ offset, bytes }) => ({ offset, bytes }));
  return source.ksam?.keys.map(({ location, size }) => ({ offset: location - 1, bytes: size })) ?? [];
}

async function describeSet(process: Process, source: Source, format: Format): Promise<StoredSource> {
  const set = await openSet(process, source, format.file.name);
  const elements = readableElements(set, format);
  if (elements.length < format.elements.length && !source.itemSecurity) {
    throw new Refusal('password', sourceRefusals.hiddenItems(set.name));
  }
  const master = set.kind !== 'detail';
  return { kind: 'IMAGE', set: set.name, master, recordBytes: set.entryBytes, elements, keys: keysOf(set) };
}

async function describeFile(
  process: Process,
  source: Source,
  dictionaries: readonly Dictionary[],
): Promise<StoredSource> {
  const { label } = await openFile(process, source);
  const format = formatOfFile(
    [...dictionaries, ...(await dictionariesBeside(process, await dictionaryName(process), label))],
    source.name,
    label,
  );
  if (!format || !mayDescribe(format, label))
    throw new HostError(sourceRefusals.otherImport(fullName(label), source.name));
  const { elements, recordBytes } = format;
  if (fileSource(process.files, label).recordBytes < recordBytes) {
    throw new HostError(misfits.tooShort(fullName(label), label.recordBytes, recordBytes));
  }
  return { kind: label.ksam ? 'KSAM' : 'MPE', recordBytes: label.recordBytes, elements, keys: keysOf(label) };
}

async function describe(process: Process, source: Source, dictionaries: readonly Dictionary[]): Promise<StoredSource> {
  if (isIntermediate(source))
    return { kind: 'IRF', cells: describeIntermediate(process, await openFile(process, source)).cells };
  const { files } = process;
  const place = files.name(files.equations.resolve(source.location, true).actual);
  const isFile = (files.find(place)?.label.code ?? -1) >= 0;
  const format = formatIn(dictionaries, source.name, isFile ? undefined : place.file);
  if (format?.file.database) return describeSet(process, source, format);
  if (format) return describeFile(process, source, dictionaries);
  const known = dictionaries.flatMap(({ formats }) => formats.map(({ name }) => name));
  throw new Refusal('name', sourceRefusals.notDescribed(source.name, known));
}

function refusalOf(error: unknown): SourceRefusal {
  if (!(error instanceof HostError)) throw error;
  const wrongPassword = error.detail.id?.number === 92 || (error instanceof ImageError && error.condition === -21);
  const field = error instanceof Refusal ? error.field : wrongPassword ? 'password' : 'location';
  return { refusal: error.message.replaceAll('\n', ' '), field };
}

/** The usual slips in a location are to leave out its group, PUB, and to name another's account. */
async function withAdvice(
  refused: SourceRefusal,
  source: Source,
  open: (source: Source) => Promise<unknown>,
): Promise<SourceRefusal> {
  const [file, group = 'PUB'] = source.location.split('.');
  const location = `${file}.${group}`;
  if (refused.field !== 'location' || location === source.location || source.password || /[/>*]/.test(location))
    return refused;
  try {
    await open({ ...source, location });
    return { ...refused, refusal: sourceRefusals.elsewhere(refused.refusal, location) };
  } catch (error) {
    if (error instanceof HostError) return refused;
    throw error;
  }
}

/** Describes these sources as the logon sees them now. One that cannot be used is a refusal, never a throw. */
export async function openCatalogue(process: Process, sources: readonly Source[]): Promise<HostCatalogue> {
  const { settings } = await loadConfiguration(process);
  const isCurrent = watchSiteFiles(process, [CONFIGURATION, settings.dictionary]);
  let dictionaries: Dictionary[] = [];
  let lack: unknown = programErrors.noDictionary(settings.dictionary);
  try {
    dictionaries = await readDictionaries(process, await openDictionaries(process, await dictionaryName(process)));
  } catch (error) {
    lack = error;
  }
  const keyOf = ({ name, location, password, openMode, itemSecurity }: Source): string =>
    JSON.stringify([name, location, password, openMode, itemSecurity]);
  const described = new Map<string, StoredSource | SourceRefusal>();
  for (const source of sources) {
    if (source.location === '' || described.has(keyOf(source))) continue;
    await process.pace();
    try {
      if (dictionaries.length === 0 && !isIntermediate(source)) throw lack;
      described.set(keyOf(source), await describe(process, source, dictionaries));
    } catch (error) {
      const open = (other: Source): Promise<unknown> => describe(process, other, dictionaries);
      described.set(keyOf(source), await withAdvice(refusalOf(error), source, open));
    }
  }
  return {
    describe: (source) => described.get(keyOf(source)) ?? refusalOf(new HostError(sourceRefusals.changed(source.name))),
    format: (name) => formatIn(dictionaries, name),
    isCurrent,
    ...conventionsOf(process, settings),
  };
}

/** Answers the compiler's thread from the logon's catalogue. */
export function catalogueHost(process: Process): CatalogueHost {
  return {
    async describe({ sources, formats }) {
      const { describe, format, dates, conventions } = await openCatalogue(process, sources);
      return { sources: sources.map(describe), formats: formats.map(format), dates, conventions };
    },
  };
}

/** Checks the rights of whoever runs the report, who need not be the one that compiled it. */
export async function openSource(process: Process, { source, stored }: PlannedSource): Promise<OpenSource> {
  if (stored.kind !== 'IMAGE') return { label: (await openFile(process, source)).label };
  const set = await openSet(process, source, stored.set ?? source.name);
  const intact = (element: Element): boolean =>
    isReadable(set, element) && placeIn(set, element).offset === element.offset;
  if (!stored.elements.every(intact)) throw new HostError(sourceRefusals.changed(source.name));
  return { set };
}
