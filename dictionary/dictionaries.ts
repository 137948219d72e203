// The dictionaries that a logon sees, and the programs that make and list them.

import { HostError } from '../base/error.ts';
import { banner, readArguments, readSource, runBatch } from '../brw/reports/batch.ts';
import { inCompilerThread, SMALL_CONTENT_BYTES } from '../brw/reports/compiler-thread.ts';
import { loadConfiguration } from '../brw/reports/configuration.ts';
import { contentOf, DICTIONARY, openSiteFiles, storeContent, textOf } from '../brw/reports/kinds.ts';
import { CompilerStopped, notices, programErrors } from '../brw/reports/messages.ts';
import type { DiscFile } from '../mpe/files/file-system.ts';
import { DEFAULT_ATTRIBUTES, type FileLabel } from '../mpe/files/label.ts';
import { type FileReference, fullName } from '../mpe/files/names.ts';
import { describeDatabase } from '../mpe/image/reading.ts';
import type { SetInfo } from '../mpe/image/rights.ts';
import { writeLines } from '../mpe/io/disc-output.ts';
import { openDiscFile, openOutput } from '../mpe/io/open.ts';
import type { Process } from '../mpe/process/process.ts';
import {
  type Dictionary,
  DictionaryError,
  decodeDictionary,
  type Element,
  type Format,
  listDictionary,
  newDictionary,
} from './dictionary.ts';
import type { SchemaReader, SchemaSet } from './source.ts';

const SET_TYPES = { manual: 'MASTER', automatic: 'AUTOMATIC MASTER', detail: 'DETAIL' } as const;

export async function readDictionary(process: Process, file: DiscFile): Promise<Dictionary> {
  const bytes = await contentOf(process, file, DICTIONARY);
  try {
    return bytes.length <= SMALL_CONTENT_BYTES ? decodeDictionary(bytes) : await decodeInThread(process, bytes);
  } catch (error) {
    throw error instanceof DictionaryError ? new HostError(`${fullName(file.label)}: ${error.message}`) : error;
  }
}

async function decodeInThread(process: Process, bytes: Uint8Array): Promise<Dictionary> {
  const formats: Format[] = [];
  const take = async (batch: Format[]): Promise<void> => void formats.push(...batch);
  const heading = await inCompilerThread(process, 'sendDictionary', bytes, { take });
  if ('fault' in heading) throw new DictionaryError(heading.fault);
  return { ...heading, formats };
}

export async function readDictionaries(process: Process, files: readonly DiscFile[]): Promise<Dictionary[]> {
  const dictionaries: Dictionary[] = [];
  for (const file of files) dictionaries.push(await readDictionary(process, file));
  return dictionaries;
}

/** Whether the error means that a dictionary cannot be opened or is damaged, and not that reading it was cut short. */
export function isUnreadable({ signal }: Process, error: unknown): boolean {
  return error instanceof HostError && !(error instanceof CompilerStopped) && !signal.aborted;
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

function setsOf({ files }: Process, database: string): Promise<ReturnType<SchemaReader>> {
  return describeDatabase(files, database).then(
    ({ sets }) => sets.map(schemaSet),
    (error) => (error instanceof HostError ? { refusal: error.message } : Promise.reject(error)),
  );
}

/** Whether the file that `hp3000 import` made for this format exists. */
export function isStillThere({ files }: Process, { file }: Format): boolean {
  return file.imported !== undefined && files.find(files.name(file.imported), 'permanent') !== undefined;
}

/** What `hp3000 import` added to a dictionary. One that cannot be read has nothing to keep. */
async function importedFormats(process: Process, name: FileReference): Promise<Format[]> {
  try {
    const file = await process.files.open({ ...name, lockword: name.lockword ?? '' }, 'R');
    return (await readDictionary(process, file)).formats.filter((format) => isStillThere(process, format));
  } catch (error) {
    if (isUnreadable(process, error)) return [];
    throw error;
  }
}

// Deviation: HP's BRWGEND makes the dictionary from its source alone. Ours keeps the imported files that are there.
export function brwgend(process: Process): Promise<void> {
  return runBatch(process, 'BRWGEND', async (listing) => {
    const [sourceName = '', named] = await readArguments(process, ['Source file', 'Dictionary?']);
    const file = await openDiscFile(process, sourceName, 'R');
    const placeOf = (formal: string): FileReference =>
      process.files.name(process.files.equations.resolve(formal, true).actual);
    let formal = '';
    const made = await readSource(fullName(file.label), async () =>
      inCompilerThread(process, 'makeDictionary', await textOf(process, file), {
        schema: (database) => setsOf(process, database),
        async imported(target) {
          formal = named || target || (await loadConfiguration(process)).settings.dictionary;
          return importedFormats(process, placeOf(formal));
        },
      }),
    );
    await storeContent(process, placeOf(formal), DICTIONARY, made.bytes);
    for (const note of made.notes) await listing.print(note);
    await listing.print(notices.dictionaryMade(fullName(placeOf(formal)), made.formats));
  });
}

// HP ALLBASE/BRW Reference Manual, "Dictionary File": the listing is the temporary file RPRINT.
export function brwdlist(process: Process): Promise<void> {
  return runBatch(process, 'BRWDLIST', async (listing) => {
    const named = process.info.trim();
    const [file] = named ? [await openDiscFile(process, named, 'R')] : await openDictionaries(process);
    if (!file) throw programErrors.noDictionary((await loadConfiguration(process)).settings.dictionary);
    const name = fullName(file.label);
    const dictionary = await readDictionary(process, file);
    async function* lines(): AsyncGenerator<string> {
      yield* [banner('BRWDLIST'), `Dictionary File: ${name}`];
      for (const line of listDictionary(dictionary)) {
        await process.pace();
        yield line;
      }
    }
    const attributes = { ...DEFAULT_ATTRIBUTES, ascii: true, format: 'V', recordBytes: 256 } as const;
    await writeLines(
      await openOutput(process, 'RPRINT', { attributes, existing: 'replace', domain: 'temporary' }),
      lines(),
    );
    await listing.print(notices.dictionaryListed(name));
  });
}
