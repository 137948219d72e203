// Checks a changed specification against the schema, in the parts that have changed.
import * as z from 'zod';
import { commonEnds, isObject, type Plain, same } from './plain.ts';
import { checkSpecification } from './read.ts';
import { type Specification, specificationSchema } from './schema.ts';

/**
 * What `checkSpecification` makes of `draft`, given that it has passed `before`. The result shares with `before`
 * every part that has not changed, and nothing with `draft`.
 */
export function recheckSpecification(before: Specification, draft: Specification): Specification {
  try {
    return recheck(specificationSchema, before, draft) as Specification;
  } catch {
    // Only the whole can say where the fault lies.
    return checkSpecification(draft, () => 1);
  }
}

export interface Field {
  readonly key: string;
  readonly schema: z.ZodType;
}

/** A mapping has fields, a list has an element, and a scalar has neither. */
interface Structure {
  readonly fields?: readonly Field[];
  readonly element?: z.ZodType;
  readonly mostEntries?: number;
}

const structures = new Map<z.ZodType, Structure>();

/** What lies inside the wrappers that convert a value and give it a default. Asking zod each time is slow. */
export function structureOf(schema: z.ZodType): Structure {
  const known = structures.get(schema);
  if (known) return known;
  structures.set(schema, unwrap(schema));
  return structureOf(schema);
}

function unwrap(schema: z.ZodType): Structure {
  if (schema instanceof z.ZodPipe) return unwrap(schema.out as z.ZodType);
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodPrefault) return unwrap(schema.unwrap() as z.ZodType);
  if (schema instanceof z.ZodObject)
    return { fields: Object.entries(schema.shape).map(([key, schema]) => ({ key, schema })) };
  if (!(schema instanceof z.ZodArray)) return {};
  const [limit] = schema.def.checks as [z.core.$ZodCheckMaxLength];
  return { element: schema.element as z.ZodType, mostEntries: limit._zod.def.maximum };
}

/** As in a mapping, a key with nothing after it counts as absent. */
export function absentIfBlank(value: unknown): unknown {
  return value === '' || value === null ? undefined : value;
}

function recheck(schema: z.ZodType, before: unknown, value: unknown): unknown {
  if (same(before, value)) return before;
  const { fields, element, mostEntries = 0 } = isObject(before) && isObject(value) ? structureOf(schema) : {};
  if (fields) return recheckMapping(fields, before as Plain, value as Plain);
  if (element && (value as unknown[]).length <= mostEntries)
    return recheckList(element, before as unknown[], value as unknown[]);
  return schema.parse(value);
}

function recheckMapping(fields: readonly Field[], before: Plain, value: Plain): Plain {
  const checked = { ...before };
  for (const { key, schema } of fields) {
    if (before[key] === value[key]) continue;
    const entry = recheck(schema, before[key], absentIfBlank(value[key]));
    if (entry === undefined) delete checked[key];
    else checked[key] = entry;
  }
  return checked;
}

function recheckList(element: z.ZodType, before: unknown[], value: unknown[]): unknown[] {
  const { head, tail } = commonEnds(before, value);
  return value.map((entry, index) => {
    if (index < head) return before[index];
    if (index >= value.length - tail) return before.at(index - value.length);
    return index < before.length ? recheck(element, before[index], entry) : element.parse(entry);
  });
}
