// Load, unload and import, with the dictionaries that BRW's configuration names and the words that its language keeps.

import type { OutsideFile, Process } from '../mpe/index.ts';
import type { ImportOptions, Loaded, LoadOptions, Place } from '../tabular/index.ts';
import { importTable, loadTable, unloadTable } from '../tabular/index.ts';
import { EXCEPTION_WORDS, KEYWORDS, STANDARD_FUNCTIONS, STANDARD_ITEMS } from './language/index.ts';
import { dictionaryName } from './reports/index.ts';

export function reservedWords(): Set<string> {
  return new Set([...KEYWORDS, ...EXCEPTION_WORDS, ...STANDARD_ITEMS.keys(), ...STANDARD_FUNCTIONS.keys()]);
}

export async function loadCsv(
  process: Process,
  place: Place,
  file: OutsideFile,
  options?: LoadOptions,
): Promise<Loaded> {
  return loadTable(process, { ...place, dictionary: await dictionaryName(process) }, file, options);
}

export async function* unloadCsv(process: Process, place: Place): AsyncGenerator<string> {
  yield* unloadTable(process, { ...place, dictionary: await dictionaryName(process) });
}

export async function importCsv(process: Process, file: OutsideFile, options: ImportOptions): Promise<string[]> {
  const dictionary = await dictionaryName(process);
  return importTable(process, file, { ...options, dictionary, reservedWords: reservedWords() });
}
