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

/** The mapping, list or scalar inside the wrappers that convert it and give it a default. */
export function unwrapped(schema: z.ZodType): z.ZodType {
  if (schema instanceof z.ZodPipe) return unwrapped(schema.out as z.ZodType);
  const isWrapper = schema instanceof z.ZodOptional || schema instanceof z.ZodPrefault;
  return isWrapper ? unwrapped(schema.unwrap() as z.ZodType) : schema;
}

/** As in a mapping, a key with nothing after it counts as absent. */
export function absentIfBlank(value: unknown): unknown {
  return value === '' || value === null ? undefined : value;
}

function recheck(schema: z.ZodType, before: unknown, value: unknown): unknown {
  if (same(before, value)) return before;
  const inner = isObject(before) && isObject(value) && unwrapped(schema);
  if (inner instanceof z.ZodObject) return recheckMapping(inner, before as Plain, value as Plain);
  if (inner instanceof z.ZodArray && (value as unknown[]).length <= mostEntries(inner)) {
    return recheckList(inner.element as z.ZodType, before as unknown[], value as unknown[]);
  }
  return schema.parse(value);
}

function mostEntries({ def }: z.ZodArray): number {
  const [limit] = def.checks as [z.core.$ZodCheckMaxLength];
  return limit._zod.def.maximum;
}

function recheckMapping({ shape }: z.ZodObject, before: Plain, value: Plain): Plain {
  const checked: Plain = {};
  for (const key in shape) {
    const entry =
      before[key] === value[key] ? before[key] : recheck(shape[key], before[key], absentIfBlank(value[key]));
    if (entry !== undefined) checked[key] = entry;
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
