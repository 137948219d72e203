// Before a run: whether the sources still have the layouts for which the report was compiled. An intermediate report
// file describes itself, and the engine checks that.

import { dictionariesBeside, isUnreadable, openDictionaries, readDictionary } from '../../dictionary/dictionaries.ts';
import type { Dictionary, Element, Format } from '../../dictionary/dictionary.ts';
import { elementBytes, subItemBytes } from '../../dictionary/elements.ts';
import { formatIn, formatOfFile, layoutDigest, mayDescribe, readsAlike } from '../../dictionary/file-formats.ts';
import type { DiscFile } from '../../mpe/files/file-system.ts';
import type { FileLabel } from '../../mpe/files/label.ts';
import { fullName } from '../../mpe/files/names.ts';
import type { ReadableSet } from '../../mpe/image/reading.ts';
import type { Process } from '../../mpe/process/process.ts';
import { itemsUsed } from '../language/tree.ts';
import type { StoredSource } from '../plan/catalogue.ts';
import type { Plan, PlannedSource } from '../plan/plan.ts';
import { formulasOfPass } from '../plan/terms.ts';
import { dictionaryName } from '../reports/configuration.ts';
import { layoutChanges, notices } from '../reports/messages.ts';
import type { Source } from '../spec/schema.ts';
import { keysOf, type OpenSource, readableElements } from './sources.ts';

/** The items of a source that the report reads, and those by which it reads. */
interface Uses {
  readonly used: readonly Element[];
  readonly usedKeys: readonly Element[];
}

/** A data set or file as it was compiled. */
interface Compiled extends Exclude<StoredSource, { kind: 'IRF' }>, Uses {
  readonly name: string;
}

/**
 * Throws if an item that the report reads has changed. Gives the plan to run, in which an item may hold NO_VALUE if it
 * now can, and warnings of changes that cannot alter the figures.
 */
export async function checkLayouts(
  process: Process,
  plan: Plan,
  opened: readonly OpenSource[],
  execution: FileLabel,
): Promise<{ plan: Plan; warnings: string[] }> {
  const seen = await readableDictionaries(process);
  const dictionaries = [...seen.keys()];
  const warnings = new Set<string>();
  const noteChange = (changed: Format | undefined): void => {
    const file = [...seen].find(([{ formats }]) => !changed || formats.includes(changed))?.[1];
    // Areas are numbered in the order of their making, which --now cannot upset as it can the dates.
    if (file && file.label.area > execution.area) warnings.add(notices.newerDictionary(fullName(file.label)));
  };
  const sources = [...plan.sources];
  for (const [index, open] of opened.entries()) {
    await process.pace();
    const { source, stored } = sources[index] as PlannedSource;
    if (stored.kind === 'IRF') continue;
    const compiled = { ...stored, name: source.name, ...usesOf(plan, index, stored.elements) };
    const { format, elements, unchanged } =
      'set' in open
        ? checkSet(compiled, open.set, dictionaries, isOriginal(process, source, open.set, execution))
        : checkFile(compiled, open.label, [
            ...dictionaries,
            ...(await dictionariesBeside(process, await dictionaryName(process), open.label)),
          ]);
    if (!unchanged && format) noteChange(format);
    else if (!unchanged) warnings.add(notices.uncheckedLayout(source.name));
    const current = stored.elements.map((element) => counterpartIn(elements, element) ?? element);
    sources[index] = { source, stored: { ...stored, elements: current } };
  }
  const formats = dictionaries.flatMap((dictionary) => dictionary.formats);
  for (const { format: written } of plan.layout.outputs) {
    if (written && !formats.some(({ elements }) => areAlike(written.elements, elements))) noteChange(undefined);
  }
  return { plan: { ...plan, sources }, warnings: [...warnings] };
}

/** Nearest first. Running needs no dictionary, so one that cannot be read is no reason to stop. */
async function readableDictionaries(process: Process): Promise<Map<Dictionary, DiscFile>> {
  const read = new Map<Dictionary, DiscFile>();
  try {
    for (const file of await openDictionaries(process, await dictionaryName(process)))
      read.set(await readDictionary(process, file), file);
  } catch (error) {
    if (!isUnreadable(process, error)) throw error;
  }
  return read;
}

function usesOf({ sources, blocks }: Plan, index: number, elements: readonly Element[]): Uses {
  const { source } = sources[index] as PlannedSource;
  const [items, keys] = [new Set<string>(), new Set<string>()];
  for (const pass of blocks.flatMap(({ passes }) => passes)) {
    const step = pass.steps.find(({ from }) => from.kind === 'source' && from.index === index);
    if (!step) continue;
    if (step.key) keys.add(step.key.item);
    for (const { table, name } of formulasOfPass(pass).flatMap(itemsUsed)) if (table === source.name) items.add(name);
  }
  const used = elements.filter(({ name }) => items.has(name) || keys.has(name));
  return { used, usedKeys: used.filter(({ name }) => keys.has(name)) };
}

interface Finding {
  /** What describes the source now, if anything does. */
  readonly format: Format | undefined;
  readonly elements: readonly Element[];
  /** Whether it is known to be just as it was compiled. */
  readonly unchanged: boolean;
}

/** Whether the set is in the database that its location names, and that was there when the report was compiled. */
function isOriginal({ files }: Process, { location }: Source, set: ReadableSet, execution: FileLabel): boolean {
  const root = files.find(files.name(set.database))?.label;
  return root !== undefined && root.file === /\w+/.exec(location)?.[0] && root.area < execution.area;
}

/** Opening the set has already checked the places and types of its items against the root file. */
function checkSet(
  compiled: Compiled,
  set: ReadableSet,
  dictionaries: readonly Dictionary[],
  original: boolean,
): Finding {
  const title = `${set.name} of ${set.database}`;
  checkKeys(compiled, title, keysOf(set));
  const displaced = original ? undefined : compiled.used.find((element) => isDisplaced(element, compiled, set));
  if (displaced) throw layoutChanges.item(title, displaced, undefined);
  const format = formatIn(dictionaries, compiled.name, set.database.split('.')[0]);
  if (!format?.file.database) return { format: undefined, elements: [], unchanged: true };
  const elements = readableElements(set, format);
  // A description that only repeats the root file does not contradict what an item was known to mean.
  const isBare = ({ name, offset, count, storage }: Element): boolean =>
    counterpartIn(elements, { name, offset, count, storage }) !== undefined;
  checkItems(
    compiled.used.filter((element) => !(original && isBare(element))),
    title,
    elements,
  );
  return { format, elements, unchanged: areAlike(compiled.elements, elements) };
}

/** Whether the root file lacks the item, and has in its very place one that the report has never heard of. */
function isDisplaced(element: Element, { elements }: Compiled, { fields }: ReadableSet): boolean {
  const field = fields.find(({ offset, bytes }) => offset === element.offset && bytes === elementBytes(element));
  return field !== undefined && !elements.some(({ name }) => name === field.name);
}

function checkFile(compiled: Compiled, label: FileLabel, dictionaries: readonly Dictionary[]): Finding {
  const title = fullName(label);
  checkKeys(compiled, title, keysOf(label));
  const found = formatOfFile(dictionaries, compiled.name, label);
  const format = found && !found.file.database && mayDescribe(found, label) ? found : undefined;
  if (format) checkItems(compiled.used, title, format.elements);
  else if (label.layout && label.layout !== layoutDigest(compiled.elements)) throw layoutChanges.other(title);
  const unchanged = format ? areAlike(compiled.elements, format.elements) : label.layout !== undefined;
  // Records of another length are safe to read only if a new description accounts for them.
  if (label.recordBytes !== compiled.recordBytes && (unchanged || !format))
    throw layoutChanges.recordLength(title, compiled.recordBytes, label.recordBytes);
  return { format, elements: format?.elements ?? [], unchanged };
}

function checkItems(used: readonly Element[], title: string, elements: readonly Element[]): void {
  const changed = used.find((element) => !counterpartIn(elements, element));
  if (changed) throw layoutChanges.item(title, changed, namesakeIn(elements, changed));
}

function checkKeys({ usedKeys }: Compiled, title: string, keys: Compiled['keys']): void {
  const lost = usedKeys.find(
    (item) => !keys.some(({ offset, bytes }) => offset === item.offset && bytes === subItemBytes(item)),
  );
  if (lost) throw layoutChanges.key(title, lost.name);
}

function namesakeIn(elements: readonly Element[], sought: Element): Element | undefined {
  return elements.find(({ name }) => name === sought.name);
}

/** The same item among `elements`, if it differs at most in whether it may hold NO_VALUE. */
function counterpartIn(elements: readonly Element[], compiled: Element): Element | undefined {
  const namesake = namesakeIn(elements, compiled);
  return readsAlike({ ...compiled, nullable: namesake?.nullable }, namesake) ? namesake : undefined;
}

function areAlike(compiled: readonly Element[], elements: readonly Element[]): boolean {
  return compiled.length === elements.length && compiled.every((element) => counterpartIn(elements, element));
}
