// The kinds of value in a specification. YAML hands every scalar over as a string, and these convert it. They also
// take what they give, so a specification built in memory can be checked by the same schema.

import * as z from 'zod';
import { suggestion, upshift } from '../../base/index.ts';
import { firstNonRoman8 } from '../../emulator/index.ts';

/** An editor reads `000002` as a number and `true` as a boolean, so the JSON Schema lets text be either. */
const ANY_SCALAR = { type: ['string', 'number', 'boolean'] };

const FLAG_WORDS = new Map([
  ...['TRUE', 'YES', 'Y', 'X'].map((word) => [word, true] as const),
  ...['FALSE', 'NO', 'N'].map((word) => [word, false] as const),
]);

/** Drops the blanks that end each line, which a text file does not keep. */
export function trimLines(text: string): string {
  return text
    .split(/\r?\n/)
    .map((line) => {
      let end = line.length;
      while (line[end - 1] === ' ') end--;
      return line.slice(0, end);
    })
    .join('\n');
}

function characters(max: number, tidy: (text: string) => string, controls: RegExp): z.ZodType<string, string> {
  return z
    .string({ error: ({ input }) => (input === undefined ? 'is missing' : 'must be text, not a list or mapping') })
    .overwrite(tidy)
    .max(max, `is longer than ${max} characters`)
    .refine((text) => !controls.test(text), 'holds a line break or another control character')
    .refine((text) => firstNonRoman8(text) === undefined, {
      error: ({ input }) => `holds ${firstNonRoman8(String(input))}, which the Roman-8 character set lacks`,
    })
    .meta(ANY_SCALAR);
}

const CONTROLS = /[\x00-\x1f\x7f-\x9f]/;

/** One line of text, kept as written. */
export function text(max: number): z.ZodType<string, string> {
  return characters(max, (value) => value, CONTROLS);
}

/** A name or code, whose case does not matter. */
export function word(max: number): z.ZodType<string, string> {
  return characters(max, (value) => upshift(value.trim()), CONTROLS);
}

/** Text of any number of lines. */
export function paragraph(max: number): z.ZodType<string, string> {
  return characters(max, (value) => trimLines(value).trimEnd(), /[\x00-\x08\x0b-\x1f\x7f-\x9f]/);
}

export function integer(min: number, max: number): z.ZodType<number, unknown> {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.preprocess(
    (value) => (typeof value === 'string' && /^[+-]?\d{1,9}$/.test(value) ? Number(value) : value),
    z.int({ error }).min(min, error).max(max, error),
  );
}

export function flag(): z.ZodType<boolean, unknown> {
  return z.preprocess(
    (value) => (typeof value === 'string' ? (FLAG_WORDS.get(upshift(value)) ?? value) : value),
    z.boolean({ error: 'must be true or false' }),
  );
}

export function choice<const Word extends string>(...words: Word[]): z.ZodType<Word, unknown> {
  return z.preprocess(
    (value) => words.find((known) => typeof value === 'string' && upshift(known) === upshift(value)) ?? value,
    z.enum(words, { error: `must be one of ${words.join(', ')}` }),
  );
}

export function list<Entry extends z.ZodType>(entry: Entry, max: number): z.ZodPrefault<z.ZodArray<Entry>> {
  return z.array(entry, { error: 'must be a list' }).max(max, `has more than ${max} entries`).prefault([]);
}

/** A mapping with these keys and no others. A key with nothing after it counts as absent. */
export function mapping<Shape extends z.ZodRawShape>(shape: Shape): z.ZodType<z.output<z.ZodObject<Shape>>, unknown> {
  const keys = Object.keys(shape);
  const withoutBlanks = (value: unknown, context: z.RefinementCtx): unknown => {
    if (value === '') return {};
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
    for (const [key, entry] of Object.entries(value)) {
      if (!keys.includes(key)) context.addIssue({ code: 'custom', path: [key], message: unknownKey(key, entry, keys) });
    }
    return Object.fromEntries(Object.entries(value).filter(([, entry]) => entry !== '' && entry !== null));
  };
  return z.preprocess(
    withoutBlanks,
    z.strictObject(shape, { error: `must be a mapping, such as { ${keys[0]}: ... }` }),
  );
}

function unknownKey(key: string, value: unknown, keys: readonly string[]): string {
  // Inside { }, YAML ends a value at its first comma and takes the rest for a key without a value.
  if (value === null) return 'is not a known key; inside { }, put quotes around a value that holds a comma';
  return `is not a known key${suggestion(key, keys) || `; the keys here are ${keys.join(', ')}`}`;
}
