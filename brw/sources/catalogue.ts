// What a report's sources hold, as the compiler asks it.

import { HostError } from '../../base/index.ts';
import { type Dictionary, formatIn, openDictionaries, readDictionaries } from '../../dictionary/index.ts';
import { ImageError, type Process } from '../../mpe/index.ts';
import type { Catalogue, SourceDescription, SourceRefusal } from '../plan/index.ts';
import type { Source } from '../spec/index.ts';
import type { SourceContext } from './kind.ts';
import { SOURCE_KINDS } from './kinds.ts';
import { FieldRefusal, sourceRefusals } from './messages.ts';

async function describe(context: SourceContext, source: Source): Promise<SourceDescription> {
  for (const [kind, row] of Object.entries(SOURCE_KINDS)) {
    const layout = await row.describe(context, source);
    if (layout) return { stored: { kind, ...layout }, abilities: row.abilities };
  }
  throw new Error(`No kind of source took ${source.name}`);
}

function refusalOf(error: unknown): SourceRefusal {
  if (!(error instanceof HostError)) throw error;
  const wrongPassword = error.detail.id?.number === 92 || (error instanceof ImageError && error.condition === -21);
  const field = error instanceof FieldRefusal ? error.field : wrongPassword ? 'password' : 'location';
  return { refusal: error.message.replaceAll('\n', ' '), field };
}

/** The usual slips in a location are to leave out its group, PUB, and to name another's account. */
async function withAdvice(context: SourceContext, source: Source, refused: SourceRefusal): Promise<SourceRefusal> {
  const [file, group = 'PUB'] = source.location.split('.');
  const location = `${file}.${group}`;
  if (refused.field !== 'location' || location === source.location || source.password || /[/>*]/.test(location))
    return refused;
  try {
    await describe(context, { ...source, location });
    return { ...refused, refusal: sourceRefusals.elsewhere(refused.refusal, location) };
  } catch (error) {
    if (error instanceof HostError) return refused;
    throw error;
  }
}

/** Describes these sources as the logon sees them now. One that cannot be used is a refusal, never a throw. */
export async function describeSources(
  process: Process,
  dictionaryName: string,
  sources: readonly Source[],
): Promise<Pick<Catalogue, 'describe' | 'format'>> {
  let found: Dictionary[] = [];
  let lack: unknown = sourceRefusals.noDictionary(dictionaryName);
  try {
    found = await readDictionaries(process, await openDictionaries(process, dictionaryName));
  } catch (error) {
    lack = error;
  }
  const dictionaries = (): Dictionary[] => {
    if (found.length === 0) throw lack;
    return found;
  };
  const context = { process, dictionaryName, dictionaries };
  const keyOf = ({ name, location, password, openMode, itemSecurity }: Source): string =>
    JSON.stringify([name, location, password, openMode, itemSecurity]);
  const described = new Map<string, SourceDescription | SourceRefusal>();
  for (const source of sources) {
    if (source.location === '' || described.has(keyOf(source))) continue;
    await process.pace();
    const answer = await describe(context, source).catch((error) => withAdvice(context, source, refusalOf(error)));
    described.set(keyOf(source), answer);
  }
  return {
    describe: (source) => described.get(keyOf(source)) ?? refusalOf(new HostError(sourceRefusals.changed(source.name))),
    format: (name) => formatIn(found, name),
  };
}
