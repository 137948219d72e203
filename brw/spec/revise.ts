// Writes a change into a specification's text by rewriting only the lines of the entries that differ, so that the
// cost follows the size of the change. Each rewritten piece is read back before it is trusted.
import * as z from 'zod';
import { type Entry, holdsValue, type Outline, outline } from './outline.ts';
import { commonEnds, isObject, type Plain, same } from './plain.ts';
import { SourceError } from './problem.ts';
import { MAX_CHARACTERS, MAX_VALUES, readSpecification, readYaml } from './read.ts';
import { absentIfBlank, recheckSpecification, unwrapped } from './recheck.ts';
import { type Specification, specificationSchema } from './schema.ts';
import { rewritePiece, type Written, writeSpecification, written, writtenField } from './write.ts';

/** A text whose lines have no trailing blanks and end in \n, and what it reads as. */
export interface StoredSpecification {
  readonly text: string;
  readonly specification: Specification;
}

/** Undefined if the change cannot be made within these lines. */
type Revised = string[] | undefined;

const BARE_KEY = /^ *\w+:(?: +#.*)?$/;

/** Does what `writeSpecification` does. Throws a SourceError rather than give what could not be read back. */
export function reviseSpecification(stored: StoredSpecification, draft: Specification): StoredSpecification {
  const specification = recheckSpecification(stored.specification, draft);
  if (same(specification, stored.specification)) return stored;
  const revised = reviseInPlace(stored, specification);
  if (revised !== undefined) return { text: revised, specification };
  const text = writeSpecification(specification, stored.text);
  return { text, specification: readSpecification(text).specification };
}

function reviseInPlace({ text, specification }: StoredSpecification, after: Specification): string | undefined {
  if (!/^format:/m.test(text) || mayHaveAlias(text)) return undefined;
  const revised = reviseBlock(specificationSchema, text.split('\n'), specification, after)?.join('\n');
  return revised !== undefined && isSurelyWithinLimits(revised) ? revised : undefined;
}

/** An alias ties one part of the text to another. */
function mayHaveAlias(text: string): boolean {
  const namesAfter = (mark: RegExp): string[] => (text.match(mark) ?? []).map((marked) => marked.slice(1));
  const anchors = new Set(namesAfter(/&[^ \t\r\n,[\]{}&*]*/g));
  return anchors.size > 0 && namesAfter(/\*[^ \t\r\n,[\]{}&*]*/g).some((name) => anchors.has(name));
}

/** Every value but the outermost takes two characters at least, and follows one of a few marks. */
function isSurelyWithinLimits(text: string): boolean {
  if (text.length < 2 * MAX_VALUES) return true;
  return text.length <= MAX_CHARACTERS && (text.match(/[:,[]|-\s/g) ?? []).length < MAX_VALUES;
}

function reviseBlock(schema: z.ZodType, lines: string[], before: unknown, after: unknown): Revised {
  const inner = unwrapped(schema);
  let revised: Revised;
  if (inner instanceof z.ZodObject) revised = reviseMapping(inner, lines, before as Plain, after as Plain);
  if (inner instanceof z.ZodArray) revised = reviseList(inner, lines, before as unknown[], after as unknown[]);
  // YAML has no empty block, so whatever holds it must write it some other way.
  return revised?.some(holdsValue) ? revised : undefined;
}

function reviseMapping({ shape }: z.ZodObject, original: string[], before: Plain, after: Plain): Revised {
  let lines = original;
  const keys = Object.keys(shape);
  for (const key of keys.filter((key) => !same(before[key], after[key]))) {
    const found = outline(lines, 'mapping');
    if (!found) return undefined;
    const { start, end } = placeOf(key, keys, found);
    const piece = reviseField(key, shape[key], lines.slice(start, end), found.indent, before[key], after[key]);
    if (!piece) return undefined;
    lines = lines.slice(0, start).concat(piece, lines.slice(end));
  }
  return lines;
}

/** The lines of a key. A new key has none, and goes after the one that precedes it in the schema. */
function placeOf(key: string, keys: readonly string[], { entries }: Outline): Pick<Entry, 'start' | 'end'> {
  const entryOf = (sought: string): Entry | undefined => entries.find((entry) => entry.key === sought);
  const own = entryOf(key);
  if (own) return own;
  const preceding = keys.slice(0, keys.indexOf(key)).map(entryOf).findLast(Boolean);
  const start = preceding?.end ?? (entries[0] as Entry).start;
  return { start, end: start };
}

function reviseField(
  key: string,
  field: z.ZodType,
  lines: string[],
  indent: number,
  before: unknown,
  after: unknown,
): Revised {
  const [first = '', ...body] = lines;
  const isBlock = BARE_KEY.test(first) && before !== undefined && after !== undefined;
  const within = isBlock && reviseBlock(field, body, before, after);
  if (within) return [first, ...within];
  const asMapping = (value: unknown): Written => {
    const text = writtenField(field, value);
    return new Map(text === undefined ? [] : [[key, text]]);
  };
  // Nothing but a comment survives of an old scalar, so one that has none need not be parsed.
  const worthKeeping = isObject(before) || lines.some((line) => line.includes('#'));
  return rewrite(worthKeeping ? lines : [], indent, asMapping(before), asMapping(after), (values) =>
    readsAs(field, absentIfBlank((values as Plain)[key]), after),
  );
}

function reviseList(list: z.ZodArray, lines: string[], before: unknown[], after: unknown[]): Revised {
  const found = outline(lines, 'list');
  if (found?.entries.length !== before.length) return undefined;
  const { head, tail } = commonEnds(before, after);
  const [old, fresh] = [before.slice(head, before.length - tail), after.slice(head, after.length - tail)];
  const leadOf = (index: number): number => found.entries[index]?.lead ?? (found.entries.at(-1) as Entry).end;
  const [start, end] = [leadOf(head), leadOf(head + old.length)];
  const piece = lines.slice(start, end);
  const element = list.element as z.ZodType;
  const isOneEntry = old.length === 1 && fresh.length === 1;
  const revised =
    (isOneEntry && reviseEntry(element, piece, found.indent, old[0], fresh[0])) ||
    rewrite(piece, found.indent, written(list, old), written(list, fresh), (values) =>
      readsAs(list, Array.isArray(values) ? values : [], fresh),
    );
  return revised && lines.slice(0, start).concat(revised, lines.slice(end));
}

/** Without its dash, an entry of a list is a block like any other. */
function reviseEntry(element: z.ZodType, lines: string[], indent: number, before: unknown, after: unknown): Revised {
  const marked = (block: string[], mark: string): string[] => {
    const number = block.findIndex(holdsValue);
    const line = block[number] as string;
    return block.with(number, `${line.slice(0, indent)}${mark}${line.slice(indent + 1)}`.replace(/^ +$/, ''));
  };
  const revised = reviseBlock(element, marked(lines, ' '), before, after);
  return revised && outline(revised, 'mapping')?.indent !== indent + 1 ? marked(revised, '-') : undefined;
}

function rewrite(
  lines: string[],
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
