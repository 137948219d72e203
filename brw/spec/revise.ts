// Writes a change into a specification's text by rewriting only the lines of the entries that differ, so that the
// cost follows the size of the change. Each rewritten piece is read back before it is trusted.
import type * as z from 'zod';
import { type Entry, holdsValue, type Outline, outline } from './outline.ts';
import { commonEnds, isObject, type Plain, same } from './plain.ts';
import { SourceError } from './problem.ts';
import { MAX_CHARACTERS, MAX_VALUES, readSpecification, readYaml } from './read.ts';
import { absentIfBlank, type Field, structureOf } from './recheck.ts';
import { type Specification, specificationSchema } from './schema.ts';
import { rewritePiece, shortScalar, type Written, writeSpecification, written, writtenField } from './write.ts';

/** The lines of a text, which have no trailing blanks, and what it reads as. */
export interface StoredSpecification {
  readonly lines: readonly string[];
  readonly specification: Specification;
  /** Whether a part of the text can be rewritten by itself. Doing so never changes that. */
  readonly inParts: boolean;
}

/** Undefined if the change cannot be made within these lines. */
type Revised = readonly string[] | undefined;

const BARE_KEY = /^ *\w+:(?: +#.*)?$/;

export const linesOf = (text: string): string[] => text.replace(/\n$/, '').split('\n');

export function storedAs(text: string, specification: Specification): StoredSpecification {
  return { lines: linesOf(text), specification, inParts: /^format:/m.test(text) && !mayHaveAlias(text) };
}

/**
 * Does what `writeSpecification` does, for a specification that `recheckSpecification` has given. Throws a SourceError
 * rather than give what could not be read back.
 */
export function reviseSpecification(stored: StoredSpecification, specification: Specification): StoredSpecification {
  const { specification: before, inParts } = stored;
  if (same(specification, before)) return stored;
  const lines = inParts && reviseBlock(specificationSchema, stored.lines, before, specification);
  if (lines && isSurelyWithinLimits(lines)) return { lines, specification, inParts };
  const text = writeSpecification(specification, `${stored.lines.join('\n')}\n`);
  return storedAs(text, readSpecification(text).specification);
}

/** An alias ties one part of the text to another. */
function mayHaveAlias(text: string): boolean {
  const namesAfter = (mark: RegExp): string[] => (text.match(mark) ?? []).map((marked) => marked.slice(1));
  const anchors = new Set(namesAfter(/&[^ \t\r\n,[\]{}&*]*/g));
  return anchors.size > 0 && namesAfter(/\*[^ \t\r\n,[\]{}&*]*/g).some((name) => anchors.has(name));
}

/** Every value but the outermost takes two characters at least, and follows one of a few marks. */
function isSurelyWithinLimits(lines: readonly string[]): boolean {
  let length = lines.length;
  for (const line of lines) length += line.length;
  if (length < 2 * MAX_VALUES) return true;
  return length <= MAX_CHARACTERS && (lines.join('\n').match(/[:,[]|-\s|-$/g) ?? []).length < MAX_VALUES;
}

function reviseBlock(schema: z.ZodType, lines: readonly string[], before: unknown, after: unknown): Revised {
  const { fields, element } = structureOf(schema);
  let revised: Revised;
  if (fields) revised = reviseMapping(fields, lines, before as Plain, after as Plain);
  if (element) revised = reviseList(schema, element, lines, before as unknown[], after as unknown[]);
  // YAML has no empty block, so whatever holds it must write it some other way.
  return revised?.some(holdsValue) ? revised : undefined;
}

function reviseMapping(fields: readonly Field[], original: readonly string[], before: Plain, after: Plain): Revised {
  let lines = original;
  for (const field of fields) {
    const { key } = field;
    if (same(before[key], after[key])) continue;
    const found = outline(lines, 'mapping');
    if (!found) return undefined;
    const { start, end } = placeOf(field, fields, found);
    const piece = reviseField(field, lines.slice(start, end), found.indent, before[key], after[key]);
    if (!piece) return undefined;
    lines = lines.slice(0, start).concat(piece, lines.slice(end));
  }
  return lines;
}

/** The lines of a key. A new key has none, and goes after the one that precedes it in the schema. */
function placeOf(field: Field, fields: readonly Field[], { entries }: Outline): Pick<Entry, 'start' | 'end'> {
  const entryOf = ({ key }: Field): Entry | undefined => entries.find((entry) => entry.key === key);
  const own = entryOf(field);
  if (own) return own;
  const preceding = fields.slice(0, fields.indexOf(field)).map(entryOf).findLast(Boolean);
  const start = preceding?.end ?? (entries[0] as Entry).start;
  return { start, end: start };
}

function reviseField(field: Field, lines: readonly string[], indent: number, before: unknown, after: unknown): Revised {
  const { key, schema } = field;
  const first = lines[0] ?? '';
  const isBlock = BARE_KEY.test(first) && before !== undefined && after !== undefined;
  const within = isBlock && reviseBlock(schema, lines.slice(1), before, after);
  if (within) return [first].concat(within);
  const asMapping = (value: unknown): Written => {
    const text = writtenField(field, value);
    return new Map(text === undefined ? [] : [[key, text]]);
  };
  // Nothing but a comment survives of an old scalar, so one that has none need not be parsed.
  const worthKeeping = isObject(before) || lines.some((line) => line.includes('#'));
  const scalar = worthKeeping || isObject(after) ? undefined : shortScalar(writtenField(field, after));
  if (scalar) return [`${' '.repeat(indent)}${key}: ${scalar}`];
  return rewrite(worthKeeping ? lines : [], indent, asMapping(before), asMapping(after), (values) =>
    readsAs(schema, absentIfBlank((values as Plain)[key]), after),
  );
}

function reviseList(
  list: z.ZodType,
  element: z.ZodType,
  lines: readonly string[],
  before: unknown[],
  after: unknown[],
): Revised {
  const found = outline(lines, 'list');
  if (found?.entries.length !== before.length) return undefined;
  const { head, tail } = commonEnds(before, after);
  const [old, fresh] = [before.slice(head, before.length - tail), after.slice(head, after.length - tail)];
  const leadOf = (index: number): number => found.entries[index]?.lead ?? (found.entries.at(-1) as Entry).end;
  const [start, end] = [leadOf(head), leadOf(head + old.length)];
  const piece = lines.slice(start, end);
  const isOneEntry = old.length === 1 && fresh.length === 1;
  const revised =
    (isOneEntry && reviseEntry(element, piece, found.indent, old[0], fresh[0])) ||
    rewrite(piece, found.indent, written(list, old), written(list, fresh), (values) =>
      readsAs(list, Array.isArray(values) ? values : [], fresh),
    );
  return revised && lines.slice(0, start).concat(revised, lines.slice(end));
}

/** Without its dash, an entry of a list is a block like any other. */
function reviseEntry(
  element: z.ZodType,
  lines: readonly string[],
  indent: number,
  before: unknown,
  after: unknown,
): Revised {
  const marked = (block: readonly string[], mark: string): string[] => {
    const number = block.findIndex(holdsValue);
    const line = block[number] as string;
    return block.with(number, `${line.slice(0, indent)}${mark}${line.slice(indent + 1)}`.replace(/^ +$/, ''));
  };
  const revised = reviseBlock(element, marked(lines, ' '), before, after);
  return revised && outline(revised, 'mapping')?.indent !== indent + 1 ? marked(revised, '-') : undefined;
}

function rewrite(
  lines: readonly string[],
  indent: number,
  before: Written,
  after: Written,
  isRight: (values: unknown) => boolean,
): Revised {
  try {
    const piece = rewritePiece(lines.join('\n'), before, after);
    const indented = piece.map((line) => line && ' '.repeat(indent) + line);
    return isRight(readYaml(indented.join('\n')).values) ? indented : undefined;
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}

function readsAs(schema: z.ZodType, values: unknown, wanted: unknown): boolean {
  const parsed = schema.safeParse(values);
  return parsed.success && same(parsed.data, wanted);
}
