// Enters an imported file in the dictionaries, in the change that stores the file.

import { isDeepStrictEqual } from 'node:util';
import {
  addToDictionary,
  DICTIONARY,
  encodeDictionary,
  type Format,
  isStillThere,
  newDictionary,
  openContent,
  openDictionaries,
  putContent,
  readableFormats,
  readDictionaries,
  readDictionary,
} from '../dictionary/index.ts';
import { type DiscFile, type DiscOutput, type FileReference, fullName, type Host, type Process } from '../mpe/index.ts';
import { importErrors } from './messages.ts';

/** Each account's last change to a dictionary. Imports take turns at that, or one would find it in use by another. */
const lastEntries = new WeakMap<Host, Map<string, Promise<unknown>>>();

/** The nearest dictionary that the logon may change in its own account, or else a new one in its group. */
export async function dictionaryFor(process: Process, dictionary: string, name: FileReference): Promise<FileReference> {
  const { files } = process;
  const seen = await openDictionaries(process, dictionary);
  const own = seen.find((file) => file.label.account === files.identity.account && files.may(file, 'W'));
  const dictionaries = await readDictionaries(process, seen.slice(0, own && seen.indexOf(own) + 1));
  const isRival = (format: Format): boolean =>
    !format.file.database &&
    (format.name === name.file || format.file.name === name.file) &&
    format.file.imported !== fullName(name) &&
    (!format.file.imported || isStillThere(process, format));
  if (dictionaries.some(({ formats }) => formats.some(isRival))) throw importErrors.described(name.file);
  if (own) return files.name(fullName(own.label));
  const place = files.name(dictionary);
  files.checkNew(place, 'permanent');
  return place;
}

/** Closes `output` with its description, all or nothing. Gives the dictionaries that it changed, the logon's first. */
export function keepDescribed(
  process: Process,
  dictionary: string,
  name: FileReference,
  format: Format,
  output: DiscOutput,
): Promise<string[]> {
  const keep = async (): Promise<string[]> => {
    const own = fullName(await dictionaryFor(process, dictionary, name));
    const places = [...new Set([own, ...(await outdatedDictionaries(process, name, format))])];
    for (const place of places) await addFormat(process, process.files.name(place), format, output);
    await output.close();
    return places;
  };
  const turn = (): Promise<string[]> => keep().finally(() => output.abandon());
  const last = lastEntries.get(process.host) ?? new Map<string, Promise<unknown>>();
  const { account } = process.files.identity;
  const result = (last.get(account) ?? Promise.resolve()).then(turn, turn);
  lastEntries.set(process.host, last.set(account, result));
  return result;
}

/** The dictionary is read once it is held for writing, so that no other change to it is lost. */
async function addFormat(process: Process, place: FileReference, format: Format, alongside: DiscOutput): Promise<void> {
  const output = await openContent(process, place, DICTIONARY, alongside);
  const old = process.files.find(place);
  const addition = newDictionary('', [format]);
  putContent(output, encodeDictionary(old ? addToDictionary(await readDictionary(process, old), addition) : addition));
}

/** Those that give an earlier import of this name another layout. Their users would read wrong figures from this one. */
async function outdatedDictionaries(process: Process, name: FileReference, format: Format): Promise<string[]> {
  const { files } = process;
  const labels = [...new Set([files.identity.account, name.account])].flatMap((account) =>
    files.list(`@.@.${account}`),
  );
  const isOutdated = (old: Format): boolean => old.file.imported === fullName(name) && !isDeepStrictEqual(old, format);
  const outdated: string[] = [];
  for (const label of labels.filter(({ code }) => code === DICTIONARY.code)) {
    await process.pace();
    const file: DiscFile = { label, domain: 'permanent' };
    if (!(await readableFormats(process, { ...label, lockword: '' }, 'permanent')).some(isOutdated)) continue;
    if (!files.may(file, 'W')) throw importErrors.describedElsewhere(fullName(name), fullName(label));
    outdated.push(fullName(label));
  }
  return outdated;
}
