// All that the compiler knows of the world outside a specification.
import * as z from 'zod';
import { elementSchema, type Format } from '../../dictionary/index.ts';
import { type Conventions, type DateRules, valueTypeSchema } from '../language/index.ts';
import type { Source } from '../spec/index.ts';

export const cellSchema = z.strictObject({
  name: z.string(),
  type: valueTypeSchema,
  elements: z.int().min(1).max(255).optional(),
  offset: z
    .int()
    .min(0)
    .max(2 ** 24),
});

/** The name of a row in the table of source kinds. */
const kind = z.string().max(16);

const recordLayoutSchema = z.strictObject({
  /** The data set's name, which the source's need not be. */
  set: z.string().optional(),
  /** Whether it is an IMAGE master. */
  master: z.boolean().optional(),
  /** The length of its records as they are stored. */
  recordBytes: z.int().min(1),
  /** From the dictionary, less any that item level security hides. */
  elements: z.array(elementSchema).readonly(),
  /** Its real keys or search items. Offsets count from 0. */
  keys: z.array(z.strictObject({ offset: z.int().min(0), bytes: z.int().min(1) })).readonly(),
});

const cellLayoutSchema = z.strictObject({ cells: z.array(cellSchema).readonly() });

export const storedSourceSchema = z.union([recordLayoutSchema.extend({ kind }), cellLayoutSchema.extend({ kind })]);

export type RecordLayout = z.output<typeof recordLayoutSchema>;
/** A source's records hold items of the HP 3000's types, or else cells as a work file does. */
export type SourceLayout = RecordLayout | z.output<typeof cellLayoutSchema>;
/** What an execution file keeps of a source. */
export type StoredSource = z.output<typeof storedSourceSchema>;

/** What Tune Access may ask of a kind of source. */
export interface SourceAbilities {
  /** The settings that mean something for it. */
  readonly settings: readonly ('openMode' | 'itemSecurity' | 'password' | 'lock')[];
  /** Whether TABLE-REC-NUMBER can serve as its key. */
  readonly byRecordNumber: boolean;
}

export interface SourceDescription {
  readonly stored: StoredSource;
  readonly abilities: SourceAbilities;
}

/** Why a source cannot be used, and which of its fields is at fault. */
export interface SourceRefusal {
  readonly refusal: string;
  readonly field: keyof Source;
}

export interface Catalogue {
  /** Describes a source that has a location. */
  describe(source: Source): SourceDescription | SourceRefusal;
  /** A record layout in the dictionary, for an output file of type DF. */
  format(name: string): Format | undefined;
  /** How the dates in formulas and default values are written. */
  readonly dates: DateRules;
  /** How the site prints values, if not in the standard way. */
  readonly conventions?: Conventions;
}
