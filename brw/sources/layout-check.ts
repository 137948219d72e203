// Before a run: whether the sources still have the layouts for which the report was compiled.

import type { Dictionary, Element, Format } from '../../dictionary/index.ts';
import { isUnreadable, openDictionaries, readDictionary } from '../../dictionary/index.ts';
import { type DiscFile, type FileLabel, fullName, type Process } from '../../mpe/index.ts';
import { itemsUsed } from '../language/index.ts';
import { formulasOfPass, type Plan, type PlannedSource } from '../plan/index.ts';
import { ignoredEquations } from './file.ts';
import { areAlike, counterpartIn } from './formats.ts';
import type { Uses } from './kind.ts';
import { sourceKindOf } from './kinds.ts';
import { layoutNotices } from './messages.ts';

/**
 * Throws if an item that the report reads has changed. Gives the plan to run, in which an item may hold NO_VALUE if it
 * now can, and warnings of changes that cannot alter the figures.
 */
export async function checkLayouts(
  process: Process,
  dictionaryName: string,
  plan: Plan,
  handles: readonly unknown[],
  execution: FileLabel,
): Promise<{ plan: Plan; warnings: string[] }> {
  const seen = await readableDictionaries(process, dictionaryName);
  const dictionaries = [...seen.keys()];
  const warnings = new Set<string>();
  const noteChange = (changed: Format | undefined): void => {
    const file = [...seen].find(([{ formats }]) => !changed || formats.includes(changed))?.[1];
    // Areas are numbered in the order of their making, which --now cannot upset as it can the dates.
    if (file && file.label.area > execution.area) warnings.add(layoutNotices.newerDictionary(fullName(file.label)));
  };
  const sources = [...plan.sources];
  const context = { process, dictionaryName, dictionaries: () => dictionaries };
  for (const [index, planned] of plan.sources.entries()) {
    await process.pace();
    const { source, stored } = planned;
    for (const warning of ignoredEquations(process, source)) warnings.add(warning);
    const kind = sourceKindOf(planned);
    if (!kind.recheck || !('elements' in stored)) continue;
    const compiled = { ...stored, source, execution, ...usesOf(plan, index, stored.elements) };
    const { format, elements, unchanged } = await kind.recheck(context, compiled, handles[index]);
    if (!unchanged && format) noteChange(format);
    else if (!unchanged) warnings.add(layoutNotices.uncheckedLayout(source.name));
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
async function readableDictionaries(process: Process, name: string): Promise<Map<Dictionary, DiscFile>> {
  const read = new Map<Dictionary, DiscFile>();
  try {
    for (const file of await openDictionaries(process, name)) read.set(await readDictionary(process, file), file);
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
