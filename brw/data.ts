// Load, unload and import, with the dictionaries that BRW's configuration names and the words that its language keeps.

import type { OutsideFile } from '../mpe/io/text.ts';
import type { Process } from '../mpe/process/process.ts';
import { importTable } from '../tabular/import.ts';
import type { Loaded } from '../tabular/load.ts';
import { loadTable } from '../tabular/load.ts';
import type { ImportOptions, LoadOptions, Place } from '../tabular/options.ts';
import { unloadTable } from '../tabular/unload.ts';
import { STANDARD_FUNCTIONS } from './language/functions.ts';
import { EXCEPTION_WORDS, KEYWORDS } from './language/lexer.ts';
import { STANDARD_ITEMS } from './language/standard-items.ts';
import { dictionaryName } from './reports/configuration.ts';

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
