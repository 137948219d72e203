// The work on dictionaries that is done in the compiler's thread.
import { SourceError } from '../../base/index.ts';
import type { Format, SchemaReader } from '../../dictionary/index.ts';
import { addToDictionary, encodeDictionary, newDictionary, parseDictionary } from '../../dictionary/index.ts';
import { notices, programErrors } from './messages.ts';

const MAX_DATABASES = 100;

type SchemaSets = ReturnType<SchemaReader>;

interface SourceHost {
  schema(database: string): Promise<SchemaSets>;
  /** What imports have added to the dictionary that is to be replaced. `target` is the name after BUILD. */
  imported(target: string | undefined): Promise<Format[]>;
}

interface MadeDictionary {
  readonly bytes: Uint8Array;
  readonly formats: number;
  readonly notes: readonly string[];
}

export async function makeDictionary(source: string, host: SourceHost): Promise<MadeDictionary> {
  const { dictionary, target } = parseDictionary(source, await readSchemas(source, host));
  const imported = await host.imported(target);
  const made = addToDictionary(newDictionary(dictionary.title, imported), dictionary);
  const notes = imported.map((format) => notices.imported(format.name, made.formats.includes(format)));
  return { bytes: encodeDictionary(made), formats: made.formats.length, notes };
}

/** The parser cannot wait for a root file, so it is run again for each database that it turns out to need. */
async function readSchemas(source: string, host: SourceHost): Promise<SchemaReader> {
  const known = new Map<string, SchemaSets>();
  for (let wanted = firstUnknown(source, known); wanted !== undefined; wanted = firstUnknown(source, known)) {
    if (known.set(wanted, await host.schema(wanted)).size === MAX_DATABASES) break;
  }
  return (name) => known.get(name) ?? { refusal: programErrors.tooManyDatabases(MAX_DATABASES).message };
}

function firstUnknown(source: string, known: ReadonlyMap<string, SchemaSets>): string | undefined {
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
