// Which of the dictionaries' record formats describes a file.
import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { type FileLabel, fullName } from '../mpe/index.ts';
import { type Dictionary, type Element, type Format, findFormat } from './dictionary.ts';

/** The format of this name in the nearest dictionary that has one. */
export function formatIn(dictionaries: readonly Dictionary[], name: string, database?: string): Format | undefined {
  const found = dictionaries.flatMap((dictionary) => findFormat(dictionary, name, database) ?? []);
  return found.find(({ file }) => file.database === database) ?? found[0];
}

/** Where an element lies and what its bytes mean. KEY is only a note for the listing. */
function meaningOf({ name: _, key: __, storage, ...rest }: Element): unknown[] {
  const stated = Object.entries(rest).filter(([, value]) => value !== undefined);
  return [storage.type, storage.length, ...stated.sort(([one], [other]) => (one < other ? -1 : 1))];
}

export function readsAlike(one: Element, other: Element | undefined): boolean {
  return other !== undefined && isDeepStrictEqual(meaningOf(one), meaningOf(other));
}

/** What the label of an imported file keeps of its layout. Labels are stored, so a layout's digest must never change. */
export function layoutDigest(elements: readonly Element[]): string {
  const layout = JSON.stringify(elements.map((element) => [element.name, ...meaningOf(element)]));
  return createHash('sha256').update(layout).digest('hex').slice(0, 32);
}

/** Whether `format` can be that of the file. One made by an import fits only records just like those that it wrote. */
export function mayDescribe(format: Format, label: FileLabel): boolean {
  if (!format.file.imported) return true;
  return label.layout ? label.layout === layoutDigest(format.elements) : label.recordBytes === format.recordBytes;
}

/**
 * The format by which a source of this name reads the file. The name alone does not settle it, since a location or a
 * file equation can lead to a file that the dictionaries describe otherwise. Then the file's own format is the one.
 */
export function formatOfFile(dictionaries: readonly Dictionary[], name: string, label: FileLabel): Format | undefined {
  const named = formatIn(dictionaries, name);
  const isWrittenForIt = ({ file }: Format): boolean => !file.imported && !file.database && file.name === label.file;
  if (named && isWrittenForIt(named)) return named;
  const formats = dictionaries.flatMap((dictionary) => dictionary.formats);
  const imported = formats.filter(
    (format) => format.file.imported && (label.layout || format.file.imported === fullName(label)),
  );
  const own = [...imported.filter((format) => mayDescribe(format, label)), ...formats.filter(isWrittenForIt)];
  return !named || own.length === 0 || own.some((format) => isPartOf(named, format, label)) ? named : own[0];
}

/** A format written by hand may leave items out, or give them other names. */
function isPartOf(part: Format, whole: Format, label: FileLabel): boolean {
  if (part.file.imported) return mayDescribe(part, label) && isDeepStrictEqual(part.elements, whole.elements);
  return part.elements.every((element) => {
    const namesake = whole.elements.find(({ name }) => name === element.name);
    return (namesake ? [namesake] : whole.elements).some((other) => readsAlike(element, other));
  });
}
