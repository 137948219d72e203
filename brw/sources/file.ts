// What the sources that are files have in common. A file equation may put a KSAM file in an MPE file's place.

import { HostError } from '../../base/index.ts';
import type { Format } from '../../dictionary/index.ts';
import { dictionariesBeside, formatOfFile, layoutDigest, mayDescribe, misfits } from '../../dictionary/index.ts';
import type { DiscFile, FileLabel, FileReference, Process, RecordSnapshot } from '../../mpe/index.ts';
import { fileSource, fullName } from '../../mpe/index.ts';
import type { SourceRecords } from '../engine/index.ts';
import type { PlannedSource, RecordLayout } from '../plan/index.ts';
import { type Source, withoutLockword } from '../spec/index.ts';
import { areAlike, checkItems, checkKeys, formatFor } from './formats.ts';
import type { Compiled, Finding, SourceContext } from './kind.ts';
import { layoutChanges, layoutNotices, sourceRefusals } from './messages.ts';

/** Where a source's location leads, once file equations have had their say. */
function placeOf(
  { files }: Process,
  { location }: Source,
): { name: FileReference; domain?: 'permanent' | 'temporary' } {
  const { actual, domain } = files.equations.resolve(location.replace(/^>/, ''), true);
  return {
    name: files.name(actual),
    domain: domain === 'OLD' ? 'permanent' : domain === 'OLDTEMP' ? 'temporary' : undefined,
  };
}

/** Warns of equations that lead the source's file elsewhere, but do not apply because they spell its name otherwise. */
export function ignoredEquations({ files }: Process, { location }: Source): string[] {
  const formal = withoutLockword(location).replace(/^>/, '').trim().toUpperCase();
  if (files.equations.byName.has(formal)) return [];
  const name = files.name(formal);
  return [name.file, `${name.file}.${name.group}`, fullName(name)]
    .filter((spelling) => {
      const { actual, device = 'DISC' } = files.equations.byName.get(spelling) ?? {};
      return (
        actual && !actual.startsWith('$') && device === 'DISC' && fullName(files.name(spelling)) === fullName(name)
      );
    })
    .map((spelling) => layoutNotices.ignoredEquation(spelling, formal));
}

/** Checks no rights, and asks for no lockword. */
export function fileOf(process: Process, source: Source): DiscFile | undefined {
  const { name, domain } = placeOf(process, source);
  return process.files.find(name, domain);
}

export async function openLabel(process: Process, { source }: Pick<PlannedSource, 'source'>): Promise<FileLabel> {
  const { name, domain } = placeOf(process, source);
  return (await process.files.open({ ...name, lockword: name.lockword ?? source.password }, 'R', { domain })).label;
}

async function formatOf(context: SourceContext, { name }: Source, label: FileLabel): Promise<Format | undefined> {
  const beside = await dictionariesBeside(context.process, context.dictionaryName, label);
  const format = formatOfFile([...context.dictionaries(), ...beside], name, label);
  return format && mayDescribe(format, label) ? format : undefined;
}

function keysOf({ ksam }: FileLabel): RecordLayout['keys'] {
  return ksam?.keys.map(({ location, size }) => ({ offset: location - 1, bytes: size })) ?? [];
}

export async function describeFile(context: SourceContext, source: Source): Promise<RecordLayout> {
  const { process } = context;
  // A name that no dictionary knows is the first thing to be told.
  formatFor(context, source);
  const label = await openLabel(process, { source });
  const format = await formatOf(context, source, label);
  if (!format) throw new HostError(sourceRefusals.otherImport(fullName(label), source.name));
  const { elements, recordBytes } = format;
  if (fileSource(process.files, label).recordBytes < recordBytes) {
    throw new HostError(misfits.tooShort(fullName(label), label.recordBytes, recordBytes));
  }
  return { recordBytes: label.recordBytes, elements, keys: keysOf(label) };
}

export async function recheckFile(context: SourceContext, compiled: Compiled, label: FileLabel): Promise<Finding> {
  const title = fullName(label);
  const found = await formatOf(context, compiled.source, label);
  checkKeys(compiled, title, keysOf(label));
  const format = found?.file.database ? undefined : found;
  if (format) checkItems(compiled.used, title, format.elements);
  else if (label.layout && label.layout !== layoutDigest(compiled.elements)) throw layoutChanges.other(title);
  const unchanged = format ? areAlike(compiled.elements, format.elements) : label.layout !== undefined;
  // Records of another length are safe to read only if a new description accounts for them.
  if (label.recordBytes !== compiled.recordBytes && (unchanged || !format))
    throw layoutChanges.recordLength(title, compiled.recordBytes, label.recordBytes);
  return { format, elements: format?.elements ?? [], unchanged };
}

/** `action` is what the statistics call reading it. */
export function fileRecords(
  snapshot: RecordSnapshot,
  { location }: Source,
  label: FileLabel,
  action: string,
): SourceRecords {
  const file = withoutLockword(location).replace('>', '');
  return { records: snapshot.records({ label }), words: { file, action, keyed: 'keyed' } };
}
