// The dictionaries that a logon sees, and the programs that make and list them.
import {
  DEFAULT_ATTRIBUTES,
  type DiscFile,
  describeDatabase,
  type FileLabel,
  type FileReference,
  fullName,
  HostError,
  openDiscFile,
  openOutput,
  type Process,
  type SetInfo,
  writeLines,
} from '../../mpe/index.ts';
import {
  addToDictionary,
  type Dictionary,
  DictionaryError,
  decodeDictionary,
  type Element,
  encodeDictionary,
  type Format,
  listDictionary,
  newDictionary,
} from '../spec/dictionary.ts';
import { parseDictionary, type SchemaReader, type SchemaSet } from '../spec/dictionary-source.ts';
import { SourceError } from '../spec/problem.ts';
import { banner, readArguments, readSource, runBatch } from './batch.ts';
import { loadConfiguration } from './configuration.ts';
import { contentOf, DICTIONARY, openSiteFiles, storeContent, textOf } from './kinds.ts';
import { notices, programErrors } from './messages.ts';

const MAX_DATABASES = 100;
const SET_TYPES = { manual: 'MASTER', automatic: 'AUTOMATIC MASTER', detail: 'DETAIL' } as const;

export function readDictionary(process: Process, file: DiscFile): Dictionary {
  try {
    return decodeDictionary(contentOf(process, file, DICTIONARY));
  } catch (error) {
    throw error instanceof DictionaryError ? new HostError(`${fullName(file.label)}: ${error.message}`) : error;
  }
}

function storeDictionary(process: Process, name: FileReference, dictionary: Dictionary): Promise<void> {
  return storeContent(process, name, DICTIONARY, encodeDictionary(dictionary));
}

/** Nearest first. A source is described by the first that knows it. */
export async function openDictionaries(process: Process): Promise<DiscFile[]> {
  return openSiteFiles(process, (await loadConfiguration(process)).settings.dictionary);
}

/** What imports have added to the dictionaries of a file's group and of its account's PUB, if the logon may read them. */
export async function dictionariesBeside(process: Process, { group, account }: FileLabel): Promise<Dictionary[]> {
  const { file } = process.files.name((await loadConfiguration(process)).settings.dictionary);
  const places = [...new Set([group, 'PUB'])].map((place) => process.files.name(`${file}.${place}.${account}`));
  return Promise.all(places.map(async (place) => newDictionary('', await importedFormats(process, place))));
}

export function schemaSet({ name, kind, fields }: SetInfo): SchemaSet {
  const items = fields.map(({ name, count, type, declared, key }) => {
    const storage = { type: type.letter, length: Number(/\d+$/.exec(declared)?.[0] ?? 1) } as Element['storage'];
    return { name, count, storage, ...(key && { key }) };
  });
  return { name, type: SET_TYPES[kind], items };
}

/** The parser cannot wait for a root file, so it is run again for each database that it turns out to need. */
async function readSchemas(process: Process, source: string): Promise<SchemaReader> {
  const known = new Map<string, ReturnType<SchemaReader>>();
  for (let wanted = firstUnknown(source, known); wanted !== undefined; wanted = firstUnknown(source, known)) {
    await process.pace();
    const sets = await describeDatabase(process.files, wanted).then(
      (database) => database.sets.map(schemaSet),
      (error) => (error instanceof HostError ? { refusal: error.message } : Promise.reject(error)),
    );
    if (known.set(wanted, sets).size === MAX_DATABASES) break;
  }
  return (name) => known.get(name) ?? { refusal: programErrors.tooManyDatabases(MAX_DATABASES).message };
}

function firstUnknown(source: string, known: ReadonlyMap<string, ReturnType<SchemaReader>>): string | undefined {
  let unknown: string | undefined;
  try {
    parseDictionary(source, (name) => {
      if (!known.has(name)) unknown ??= name;
      return known.get(name) ?? [];
    });
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
  }
  return unknown;
}

/** Whether the file that `hp3000 import` made for this format exists. */
export function isStillThere({ files }: Process, { file }: Format): boolean {
  return file.imported !== undefined && files.find(files.name(file.imported), 'permanent') !== undefined;
}

/** What `hp3000 import` added to a dictionary. One that cannot be read has nothing to keep. */
async function importedFormats(process: Process, name: FileReference): Promise<Format[]> {
  try {
    const file = await process.files.open({ ...name, lockword: name.lockword ?? '' }, 'R');
    return readDictionary(process, file).formats.filter((format) => isStillThere(process, format));
  } catch (error) {
    if (error instanceof HostError) return [];
    throw error;
  }
}

// Deviation: HP's BRWGEND makes the dictionary from its source alone. Ours keeps the imported files that are there.
export function brwgend(process: Process): Promise<void> {
  return runBatch(process, 'BRWGEND', async (listing) => {
    const [sourceName = '', named] = await readArguments(process, ['Source file', 'Dictionary?']);
    const file = await openDiscFile(process, sourceName, 'R');
    const source = textOf(process, file);
    const schemas = await readSchemas(process, source);
    const { dictionary, target } = await readSource(fullName(file.label), () => parseDictionary(source, schemas));
    const formal = named || target || (await loadConfiguration(process)).settings.dictionary;
    const name = process.files.name(process.files.equations.resolve(formal, true).actual);
    const imported = await importedFormats(process, name);
    const made = addToDictionary(newDictionary(dictionary.title, imported), dictionary);
    await storeDictionary(process, name, made);
    for (const format of imported) await listing.print(notices.imported(format.name, made.formats.includes(format)));
    await listing.print(notices.dictionaryMade(fullName(name), made.formats.length));
  });
}

// HP ALLBASE/BRW Reference Manual, "Dictionary File": the listing is the temporary file RPRINT.
export function brwdlist(process: Process): Promise<void> {
  return runBatch(process, 'BRWDLIST', async (listing) => {
    const named = process.info.trim();
    const [file] = named ? [await openDiscFile(process, named, 'R')] : await openDictionaries(process);
    if (!file) throw programErrors.noDictionary((await loadConfiguration(process)).settings.dictionary);
    const name = fullName(file.label);
    const lines = [banner('BRWDLIST'), `Dictionary File: ${name}`, ...listDictionary(readDictionary(process, file))];
    const attributes = { ...DEFAULT_ATTRIBUTES, ascii: true, format: 'V', recordBytes: 256 } as const;
    await writeLines(
      await openOutput(process, 'RPRINT', { attributes, existing: 'replace', domain: 'temporary' }),
      lines,
    );
    await listing.print(notices.dictionaryListed(name));
  });
}
