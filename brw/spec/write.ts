import { isDeepStrictEqual } from 'node:util';
import {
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
import * as z from 'zod';
import { trimLines } from './fields.ts';
import { checkSize, checkSpecification, readSpecification, type SpecificationDocument } from './read.ts';
import { FORMAT, type Specification, specificationSchema } from './schema.ts';

/** A specification as it is written: scalars as strings, keys in the schema's order, defaults left out. */
type Written = string | Written[] | Map<string, Written>;

/** A mapping or list of scalars goes on one line if it is about this short. */
const ONE_LINE = 90;

/**
 * The text of `specification`, made by changing `oldText` only where the two differ, so that comments and order
 * survive. No line of it ends in a blank. Throws a SourceError rather than write what could not be read back.
 */
export function writeSpecification(specification: Specification, oldText = ''): string {
  const checked = checkSpecification(specification);
  return reviseDocument(readSpecification(oldText), checked) ?? oldText;
}

/**
 * The same for a text that is kept parsed, and a specification that has been checked. It changes the document, even if
 * it throws. Undefined if there is nothing to change.
 */
export function reviseDocument(old: SpecificationDocument, specification: Specification): string | undefined {
  const { document } = old;
  const before = written(specificationSchema, old.specification);
  const after = written(specificationSchema, specification);
  if (isMap(document.contents) && isDeepStrictEqual(before, after)) return undefined;
  expandAliases(document);
  const root = isMap(document.contents) ? document.contents : new YAMLMap();
  if (!root.has('format')) root.items.unshift(new Pair(new Scalar('format'), new Scalar(String(FORMAT))));
  document.contents = patch(root, before, after);
  const text = trimLines(document.toString({ lineWidth: 0, doubleQuotedMinMultiLineLength: Number.POSITIVE_INFINITY }));
  checkSize(text, document);
  return text;
}

function written(schema: z.core.$ZodType, value: unknown): Written {
  if (typeof value !== 'object' || value === null) return String(value);
  if (schema instanceof z.ZodPipe) return written(schema.out, value);
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodPrefault) return written(schema.unwrap(), value);
  if (schema instanceof z.ZodArray) return (value as unknown[]).map((entry) => written(schema.element, entry));
  const entries = new Map<string, Written>();
  for (const [key, field] of Object.entries<z.ZodType>((schema as z.ZodObject).shape)) {
    const entry = (value as Record<string, unknown>)[key];
    if (entry === undefined || (field instanceof z.ZodDefault && entry === field.def.defaultValue)) continue;
    const text = written(field, entry);
    const isEmpty = text instanceof Map ? text.size === 0 : text.length === 0;
    if (!(isEmpty && field instanceof z.ZodPrefault)) entries.set(key, text);
  }
  return entries;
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
