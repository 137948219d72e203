import { isDeepStrictEqual } from 'node:util';
import {
  CST,
  type Document,
  isCollection,
  isMap,
  isNode,
  isScalar,
  isSeq,
  type Node,
  Pair,
  Scalar,
  visit,
  YAMLMap,
  YAMLSeq,
} from 'yaml';
import type * as z from 'zod';
import { trimLines } from './fields.ts';
import type { Plain } from './plain.ts';
import { checkSpecification, parseYaml, readSpecification } from './read.ts';
import { type Field, structureOf } from './recheck.ts';
import { FORMAT, type Specification, specificationSchema } from './schema.ts';

/** A specification as it is written: scalars as strings, keys in the schema's order, defaults left out. */
export type Written = string | Written[] | Map<string, Written>;

/** A mapping or list of scalars goes on one line if it is about this short. */
const ONE_LINE = 90;

/**
 * The text of `specification`, made by changing `oldText` only where the two differ, so that comments and order
 * survive. No line of it ends in a blank. Throws a SourceError rather than write what could not be read back.
 */
export function writeSpecification(specification: Specification, oldText = ''): string {
  const after = written(
    specificationSchema,
    checkSpecification(specification, () => 1),
  );
  const before = written(specificationSchema, readSpecification(oldText).specification);
  const { document } = parseYaml(oldText);
  if (isMap(document.contents) && isDeepStrictEqual(before, after)) return oldText;
  expandAliases(document);
  const root = isMap(document.contents) ? document.contents : new YAMLMap();
  if (!root.has('format')) root.items.unshift(new Pair(new Scalar('format'), new Scalar(String(FORMAT))));
  document.contents = patch(root, before, after);
  return textOf(document);
}

/** The same for some entries of a block, cut out of a text that has no alias. Gives their lines without indentation. */
export function rewritePiece(piece: string, before: Written, after: Written): string[] {
  const { document } = parseYaml(`${piece}\n`);
  const isList = Array.isArray(after);
  const block = patch(document.contents ?? (isList ? new YAMLSeq() : new YAMLMap()), before, after) as
    | YAMLMap
    | YAMLSeq;
  if (block.items.length === 0) return [];
  block.flow = false;
  document.contents = block;
  return textOf(document).slice(0, -1).split('\n');
}

function textOf(document: Document): string {
  return trimLines(document.toString({ lineWidth: 0, doubleQuotedMinMultiLineLength: Number.POSITIVE_INFINITY }));
}

export function written(schema: z.ZodType, value: unknown): Written {
  const { fields, element } = structureOf(schema);
  if (element) return (value as unknown[]).map((entry) => written(element, entry));
  if (!fields) return String(value);
  const entries = new Map<string, Written>();
  for (const field of fields) {
    const text = writtenField(field, (value as Plain)[field.key]);
    if (text !== undefined) entries.set(field.key, text);
  }
  return entries;
}

/** Undefined for a value of a mapping that goes without saying. */
export function writtenField({ schema }: Field, value: unknown): Written | undefined {
  const def = schema.def as z.core.$ZodTypeDef & { defaultValue?: unknown };
  if (value === undefined || (def.type === 'default' && value === def.defaultValue)) return undefined;
  const text = written(schema, value);
  const empty = text instanceof Map ? text.size === 0 : text.length === 0;
  return empty && def.type === 'prefault' ? undefined : text;
}

/** A value of a block mapping as it stands after its key, if it takes one line and reads back. It needs no document. */
export function shortScalar(value: Written | undefined): string | undefined {
  if (typeof value !== 'string' || !/^[ -~]+$/.test(value)) return undefined;
  // Most names and headings need no escapes, and what the library would make of them is plain to see.
  if (/^\w(?:[\w .-]*\w)?$/.test(value)) return value;
  if (/^ |: | $/.test(value) && !/["\\]/.test(value)) return `"${value}"`;
  const token = CST.createScalarToken(value, { indent: 2, type: /^ | $/.test(value) ? 'QUOTE_DOUBLE' : 'PLAIN' });
  return token.type !== 'block-scalar' && CST.resolveAsScalar(token).value === value ? token.source : undefined;
}

/** A change to one use of an anchor must not reach the others, so each use becomes a copy. */
function expandAliases(document: Document): void {
  const anchors = new Map<string, Node>();
  visit(document, {
    Alias: (_, alias) => anchors.get(alias.source)?.clone() as Node,
    Value: (_, node) => {
      if (node.anchor) anchors.set(node.anchor, node);
      node.anchor = undefined;
    },
  });
}

/** `node`, which reads as `before`, changed to read as `after`. */
function patch(node: unknown, before: Written | undefined, after: Written): Node {
  if (isNode(node) && isDeepStrictEqual(before, after)) return node;
  if (isCollection(node) && typeof after !== 'string' && (node.items.length === 0 || !allScalars(after))) {
    node.flow = fitsOneLine(after);
  }
  if (isMap(node) && after instanceof Map) return patchMap(node, before instanceof Map ? before : new Map(), after);
  if (isSeq(node) && Array.isArray(after)) return patchList(node, Array.isArray(before) ? before : [], after);
  const fresh = newNode(after);
  if (!isNode(node)) return fresh;
  return Object.assign(fresh, {
    comment: node.comment,
    commentBefore: node.commentBefore,
    spaceBefore: node.spaceBefore,
  });
}

function patchMap(node: YAMLMap, before: Map<string, Written>, after: Map<string, Written>): Node {
  for (const key of before.keys()) if (!after.has(key)) node.delete(key);
  // A new key goes after the one that precedes it in the schema.
  let place = (node.items[0]?.key as Scalar | undefined)?.value === 'format' ? 1 : 0;
  for (const [key, value] of after) {
    const found = node.items.findIndex((pair) => isScalar(pair.key) && pair.key.value === key);
    const pair = node.items[found];
    if (pair) pair.value = patch(pair.value, before.get(key), value);
    else node.items.splice(place, 0, new Pair(new Scalar(key), newNode(value)));
    place = (pair ? found : place) + 1;
  }
  return node;
}

/** Each entry keeps the node of the old entry that it equals, else of one with its name, else of the one in its place. */
function patchList(node: YAMLSeq, before: Written[], after: Written[]): Node {
  const free = new Set(before.keys());
  const origins = new Map<number, number>();
  for (const identify of [flatten, nameOf]) {
    const waiting = new Map<string, number[]>();
    for (const old of free) {
      const identity = identify(before[old] as Written);
      if (identity !== '') waiting.set(identity, [...(waiting.get(identity) ?? []), old]);
    }
    for (const [index, entry] of after.entries()) {
      const old = origins.has(index) ? undefined : waiting.get(identify(entry))?.shift();
      if (old !== undefined && free.delete(old)) origins.set(index, old);
    }
  }
  let previous = -1;
  node.items = after.map((entry, index) => {
    const old = origins.get(index) ?? (free.delete(previous + 1) ? previous + 1 : undefined);
    previous = old ?? previous;
    return old === undefined ? newNode(entry) : patch(node.items[old], before[old], entry);
  });
  return node;
}

function flatten(value: Written): string {
  return JSON.stringify(value, (_, part: unknown) => (part instanceof Map ? Object.fromEntries(part) : part));
}

function nameOf(value: Written): string {
  return value instanceof Map ? String(value.get('item') ?? value.get('name') ?? '') : '';
}

function allScalars(value: Written[] | Map<string, Written>): boolean {
  return [...value.values()].every((entry) => typeof entry === 'string' && !entry.includes('\n'));
}

function fitsOneLine(value: Written[] | Map<string, Written>): boolean {
  return allScalars(value) && flatten(value).length <= ONE_LINE;
}

function newNode(value: Written): Node {
  if (typeof value === 'string') {
    const scalar = new Scalar(value);
    // Quotes keep blanks at either end, which a block would lose with the line's own.
    if (/^\s|\s$/.test(value)) scalar.type = 'QUOTE_DOUBLE';
    else if (value.includes('\n')) scalar.type = 'BLOCK_LITERAL';
    return scalar;
  }
  const node = Array.isArray(value) ? new YAMLSeq() : new YAMLMap();
  node.flow = fitsOneLine(value);
  node.items = Array.isArray(value)
    ? value.map(newNode)
    : [...value].map(([key, entry]) => new Pair(new Scalar(key), newNode(entry)));
  return node;
}
