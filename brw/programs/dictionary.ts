// The programs that make and list a dictionary.

import { HostError } from '../../base/index.ts';
import {
  DICTIONARY,
  importedFormats,
  listDictionary,
  openDictionaries,
  readDictionary,
  type SchemaReader,
  schemaSet,
  storeContent,
} from '../../dictionary/index.ts';
import type { FileReference, Process } from '../../mpe/index.ts';
import {
  DEFAULT_ATTRIBUTES,
  describeDatabase,
  fullName,
  openDiscFile,
  openOutput,
  writeLines,
} from '../../mpe/index.ts';
import {
  banner,
  dictionaryName,
  inCompilerThread,
  notices,
  readArguments,
  readSource,
  runBatch,
  textOf,
} from '../reports/index.ts';
import { sourceRefusals } from '../sources/index.ts';

function setsOf({ files }: Process, database: string): Promise<ReturnType<SchemaReader>> {
  return describeDatabase(files, database).then(
    ({ sets }) => sets.map(schemaSet),
    (error) => (error instanceof HostError ? { refusal: error.message } : Promise.reject(error)),
  );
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
          formal = named || target || (await dictionaryName(process));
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
    const [file] = named
      ? [await openDiscFile(process, named, 'R')]
      : await openDictionaries(process, await dictionaryName(process));
    if (!file) throw sourceRefusals.noDictionary(await dictionaryName(process));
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
