// The layout half of a compiled report, as plain data.
//
// Its formulas name three kinds of item: a cell of the final row has the table ROW, the result of a column
// calculation has the table TALLY and its place in `tallies` as a name, and an entry of `calculated` has no table.

import * as z from 'zod';
import { elementSchema, MAX_RECORD_BYTES } from '../../dictionary/index.ts';
import type { Conventions, Edit } from '../language/index.ts';
import {
  conditionSchema,
  expressionSchema,
  STANDARD_CONVENTIONS,
  TALLY_KINDS,
  valueTypeSchema,
} from '../language/index.ts';
import { OUTPUT_TYPES } from '../outputs/index.ts';
import { LINESET_CODES, parts } from '../spec/index.ts';

const width = z.int().min(1).max(255);
const lineNumber = z.int().min(1).max(999);
const level = z.int().min(1).max(9);

const editSchema = z.custom<Edit>((edit) => parts.placedItem.safeParse({ ...(edit as object), item: 'ITEM' }).success);

/** `name` is the item's, for warnings. */
const fieldSchema = z.strictObject({
  name: z.string(),
  value: expressionSchema,
  pos: width,
  edit: editSchema,
  suppRep: level.optional(),
});

const lineSchema = z.strictObject({
  text: z.string().max(255),
  fields: z.array(fieldSchema),
  suppress: conditionSchema.optional(),
});

const linesetSchema = z.strictObject({
  code: z.enum(LINESET_CODES),
  suppress: conditionSchema.optional(),
  paging: z.enum(['B', 'A', 'X']).optional(),
  abs: lineNumber.optional(),
  split: z.boolean(),
  lines: z.array(lineSchema),
});

/** One level. Without a degree, any change of the item is a break. */
const breakSchema = z.strictObject({
  item: z.string(),
  degree: z.union([z.int(), z.enum(['Y', 'M', 'W', 'H'])]).optional(),
});

/** A column calculation. An array without an index feeds it every element. */
const tallySchema = z.strictObject({
  name: z.string(),
  kind: z.enum(TALLY_KINDS),
  operand: expressionSchema,
  /** R, P or a break level. */
  reset: z.string(),
  /** D, or the level whose footing feeds it. */
  source: z.string(),
  /** A page heading shows the result as it stood at the end of the page before. */
  carried: z.boolean(),
});

/** An item of an output file. Only an array has several values. */
const columnSchema = z.strictObject({
  name: z.string(),
  type: valueTypeSchema,
  elements: z.int().min(1).optional(),
  values: z.array(expressionSchema),
});

const outputSchema = z.strictObject({
  lineset: z.enum(LINESET_CODES),
  file: z.string(),
  type: z.enum(OUTPUT_TYPES),
  append: z.boolean(),
  columns: z.array(columnSchema),
  /** Only a type that uses the dictionary has this. */
  format: z
    .strictObject({ recordBytes: z.int().min(1).max(MAX_RECORD_BYTES), elements: z.array(elementSchema) })
    .optional(),
});

export const layoutPlanSchema = z.strictObject({
  page: z.strictObject({ length: lineNumber, width, resetOnLevel: level.optional() }),
  conventions: z.record(z.enum(Object.keys(STANDARD_CONVENTIONS) as (keyof Conventions)[]), z.string()),
  breaks: z.array(breakSchema).max(9),
  /** Leading characters that sort as one letter make one group. */
  sortLanguage: z.string(),
  /** Each after those that it uses. `item` is the layout item's name; under CALC, `name` is not. */
  calculated: z.array(z.strictObject({ name: z.string(), item: z.string(), expression: expressionSchema })),
  tallies: z.array(tallySchema),
  linesets: z.array(linesetSchema),
  outputs: z.array(outputSchema),
});

export type LayoutPlan = z.output<typeof layoutPlanSchema>;
export type FieldPlan = z.output<typeof fieldSchema>;
export type LinePlan = z.output<typeof lineSchema>;
export type LinesetPlan = z.output<typeof linesetSchema>;
export type BreakPlan = z.output<typeof breakSchema>;
export type TallyPlan = z.output<typeof tallySchema>;
export type ColumnPlan = z.output<typeof columnSchema>;
export type OutputPlan = z.output<typeof outputSchema>;
