// The dictionaries that a logon sees.
import { HostError } from '../base/index.ts';
import type { DiscFile, FileLabel, FileReference, Process, SetInfo } from '../mpe/index.ts';
import { FILE_CODES, fullName, runInWorker } from '../mpe/index.ts';
import { type ContentKind, contentOf, SMALL_CONTENT_BYTES } from './content.ts';
import { type Dictionary, decodeDictionary, type Element, type Format, newDictionary } from './dictionary.ts';
import type { DecoderProtocol } from './dictionary-worker.ts';
import { CompilerStopped } from './messages.ts';
import { openSiteFiles } from './site-files.ts';
import type { SchemaSet } from './source.ts';

export const DICTIONARY: ContentKind = { code: FILE_CODES.RDIC, title: 'a BRW dictionary' };

const SET_TYPES = { manual: 'MASTER', automatic: 'AUTOMATIC MASTER', detail: 'DETAIL' } as const;

export async function readDictionary(process: Process, file: DiscFile): Promise<Dictionary> {
  const bytes = await contentOf(process, file, DICTIONARY);
  const name = fullName(file.label);
  await process.pace();
  if (bytes.length <= SMALL_CONTENT_BYTES) return decodeDictionary(bytes, name);
  const formats: Format[] = [];
  const take = async (batch: Format[]): Promise<void> => void formats.push(...batch);
  const task = { worker: 'dictionary', task: { bytes, name }, failure: new CompilerStopped() };
  const heading = await runInWorker<DecoderProtocol>(process, task, take);
  await process.pace();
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

/** Those called `name`, which BRW's configuration gives, nearest first. A source is described by the first that knows it. */
export function openDictionaries(process: Process, name: string): Promise<DiscFile[]> {
  return openSiteFiles(process, name);
}

/** What imports have added to the dictionaries of a file's group and of its account's PUB, if the logon may read them. */
export async function dictionariesBeside(
  process: Process,
  name: string,
  { group, account }: FileLabel,
): Promise<Dictionary[]> {
  const { file } = process.files.name(name);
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

/** Whether the file that `hp3000 import` made for this format exists. */
export function isStillThere({ files }: Process, { file }: Format): boolean {
  return file.imported !== undefined && files.find(files.name(file.imported), 'permanent') !== undefined;
}

/** What `hp3000 import` added to a dictionary. */
export async function importedFormats(process: Process, name: FileReference): Promise<Format[]> {
  return (await readableFormats(process, name)).filter((format) => isStillThere(process, format));
}

/** None, if the dictionary cannot be read. No lockword is asked for. */
export async function readableFormats(
  process: Process,
  name: FileReference,
  domain?: DiscFile['domain'],
): Promise<Format[]> {
  try {
    const file = await process.files.open({ ...name, lockword: name.lockword ?? '' }, 'R', { domain });
    return (await readDictionary(process, file)).formats;
  } catch (error) {
    if (isUnreadable(process, error)) return [];
    throw error;
  }
}
