// A compiled report as plain data: what an execution file holds and the engine runs.
//
// Formulas name items as SOURCE.ITEM, and the cells of a work file carry the names by which its reader knows them.
// A table that two others use is planned twice, so each work file has exactly one reader.
import * as z from 'zod';
import { conditionSchema, expressionSchema, parameterSchema } from '../language/index.ts';
import { parts } from '../spec/index.ts';
import { cellSchema, storedSourceSchema } from './catalogue.ts';
import { layoutPlanSchema } from './layout-plan.ts';

/**
 * A keyed read. A first step looks up each of `values` and each value of the parameters in `lists`; a later one
 * looks up the left side of its first equality. A key only narrows the read: the step's tests still decide.
 */
const keySchema = z.strictObject({ item: z.string(), values: z.array(expressionSchema), lists: z.array(z.string()) });

/** One loop of a nested-loop join. */
const stepSchema = z.strictObject({
  /** An index into the plan's sources, or into its blocks. */
  from: z.strictObject({ kind: z.enum(['source', 'work']), index: z.int().min(0) }),
  key: keySchema.optional(),
  /** Common items, of one type: `left` from earlier steps, `right` from this one. */
  equalities: z.array(z.strictObject({ left: expressionSchema, right: expressionSchema })),
  conditions: z.array(conditionSchema),
  /** If no row passes the equalities and conditions, one row of NO_VALUE does. */
  open: z.boolean(),
});

const passSchema = z.strictObject({
  steps: z.array(stepSchema).min(1),
  /** Each may use those before it. */
  calculated: z.array(z.strictObject({ name: z.string(), expression: expressionSchema })),
  /** Tested after the steps and calculations. */
  conditions: z.array(conditionSchema),
  /** One for each cell of the block. An array item without an index stands for each of its elements. */
  outputs: z.array(expressionSchema),
});

/** An access block, which writes one work file. A merge has a pass for each source; anything else has one. */
const blockSchema = z.strictObject({
  /** Absent if the block only prepares sources for a join. */
  table: z.strictObject({ name: z.string(), type: z.enum(['J', 'M']) }).optional(),
  cells: z.array(cellSchema),
  passes: z.array(passSchema).min(1),
  /**
   * The cells that hold the record numbers behind each row, in Define Table order. They give a table's rows one
   * order however it was read and joined, which settles ties in the sort and numbers the rows.
   */
  ranks: z.array(z.string()),
  /** The cell that gets each row's place in that order, if anything uses it. */
  numberCell: z.string().optional(),
});

export const planSchema = z.strictObject({
  description: z.string(),
  /** The request's defaults. Its name is blank if the report was compiled without a selection set. */
  selection: parts.selectionSet,
  /** The parameters of that set, in its order. */
  parameters: z.array(parameterSchema),
  sources: z.array(z.strictObject({ source: parts.source, stored: storedSourceSchema })),
  /** In the order in which they run. The last writes the final access table. */
  blocks: z.array(blockSchema).min(1),
  sorts: z.array(z.strictObject({ cell: z.string(), descending: z.boolean() })),
  sortLanguage: z.string(),
  layout: layoutPlanSchema,
});

export type Key = z.output<typeof keySchema>;
export type Step = z.output<typeof stepSchema>;
export type Pass = z.output<typeof passSchema>;
export type Block = z.output<typeof blockSchema>;
export type Plan = z.output<typeof planSchema>;
export type PlannedSource = Plan['sources'][number];
