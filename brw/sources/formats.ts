// For the kinds of source that dictionaries describe: finding the description, and comparing it with an earlier one.

import { type Element, type Format, formatIn, readsAlike, subItemBytes } from '../../dictionary/index.ts';
import type { Source } from '../spec/index.ts';
import type { Compiled, SourceContext } from './kind.ts';
import { FieldRefusal, layoutChanges, sourceRefusals } from './messages.ts';

/** Throws if no dictionary knows the source. */
export function formatFor({ process: { files }, dictionaries }: SourceContext, source: Source): Format {
  const known = dictionaries();
  const place = files.name(files.equations.resolve(source.location, true).actual);
  const label = files.find(place)?.label;
  const format = formatIn(known, source.name, label && label.code >= 0 ? undefined : place.file);
  if (format) return format;
  // If the name is a file's and nothing is at the location, it is the location that is wrong.
  const ofFile = label ? undefined : formatIn(known, source.name);
  if (ofFile && !ofFile.file.database) return ofFile;
  const names = known.flatMap(({ formats }) => formats.map(({ name }) => name));
  throw new FieldRefusal('name', sourceRefusals.notDescribed(source.name, names));
}

export function checkItems(used: readonly Element[], title: string, elements: readonly Element[]): void {
  const changed = used.find((element) => !counterpartIn(elements, element));
  if (changed) throw layoutChanges.item(title, changed, namesakeIn(elements, changed));
}

export function checkKeys({ usedKeys }: Compiled, title: string, keys: Compiled['keys']): void {
  const lost = usedKeys.find(
    (item) => !keys.some(({ offset, bytes }) => offset === item.offset && bytes === subItemBytes(item)),
  );
  if (lost) throw layoutChanges.key(title, lost.name);
}

function namesakeIn(elements: readonly Element[], sought: Element): Element | undefined {
  return elements.find(({ name }) => name === sought.name);
}

/** The same item among `elements`, if it differs at most in whether it may hold NO_VALUE. */
export function counterpartIn(elements: readonly Element[], compiled: Element): Element | undefined {
  const namesake = namesakeIn(elements, compiled);
  return readsAlike({ ...compiled, nullable: namesake?.nullable }, namesake) ? namesake : undefined;
}

export function areAlike(compiled: readonly Element[], elements: readonly Element[]): boolean {
  return compiled.length === elements.length && compiled.every((element) => counterpartIn(elements, element));
}
