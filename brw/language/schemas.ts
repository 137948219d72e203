// The shapes of checked formulas, by which an execution file is checked when it is loaded.
import * as z from 'zod';
import { EXCEPTIONS, MAX_DECIMALS, type ValueType } from '../../base/index.ts';
import { AGGREGATES, ARITHMETIC, COMPARISONS, type Condition, type Expression, type Parameter } from './expression.ts';
import { STANDARD_FUNCTIONS } from './functions.ts';
import { STANDARD_ITEMS } from './standard-items.ts';

const name = z.string();

export const valueTypeSchema: z.ZodType<ValueType> = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('S'), length: z.int().min(1) }),
  z.strictObject({ kind: z.literal('N'), decimals: z.int().min(0).max(MAX_DECIMALS) }),
  z.strictObject({ kind: z.enum(['I', 'R', 'D', 'T']) }),
]);

const roundingSchema = z.enum(['R', 'T', 'C', 'F']);

export const parameterSchema: z.ZodType<Parameter> = z.strictObject({
  name,
  type: valueTypeSchema,
  kind: z.enum(['single', 'list', 'predicate']),
  upshift: z.boolean(),
});

function node<const Op extends string, Fields extends z.ZodRawShape>(ops: readonly Op[], fields: Fields) {
  return z.strictObject({ op: z.literal(ops), ...fields });
}

export const expressionSchema: z.ZodType<Expression> = z.lazy(() => {
  const type = valueTypeSchema;
  const [one, many] = [expressionSchema, z.array(expressionSchema)];
  const precision = z.strictObject({ exponent: z.int().min(-MAX_DECIMALS).max(12), rounding: roundingSchema });
  const elements = z.int().min(1).optional();
  return z.discriminatedUnion('op', [
    node(['constant'], { type, text: z.string() }),
    node(['exception'], { type, name: z.enum(EXCEPTIONS.map((exception) => exception.name)) }),
    node(['item'], { type, table: name.optional(), name, elements, index: one.optional() }),
    node(['parameter', 'local'], { type, name }),
    node(['standard'], { type, name: z.enum([...STANDARD_ITEMS.keys()]) }),
    node(['negate'], { type, operand: one }),
    node([...ARITHMETIC, '&'], { type, left: one, right: one }),
    node(['if'], { type, test: conditionSchema, yes: one, no: one }),
    node(['of'], { type, index: one, choices: many }),
    node(['call'], { type, name: z.enum([...STANDARD_FUNCTIONS.keys()]), operands: many }),
    node(['apply'], { type, name, arguments: z.array(z.strictObject({ name, type })), operands: many, body: one }),
    node(['aggregate'], { type, name: z.enum(AGGREGATES), index: name, from: one, to: one, body: one }),
    node(['convert'], { type, operand: one, precision: precision.optional() }),
  ]);
});

export const conditionSchema: z.ZodType<Condition> = z.lazy(() => {
  const operand = expressionSchema;
  return z.discriminatedUnion('op', [
    node(['and', 'or'], { operands: z.array(conditionSchema) }),
    node(['not'], { operand: conditionSchema }),
    node(COMPARISONS, { left: operand, right: operand }),
    node(['in'], { operand, choices: z.array(operand) }),
    node(['matches'], { operand, patterns: z.array(z.string()) }),
    node(['inParameter', 'matchesParameter', 'satisfies'], { operand, name }),
    node(['isError'], { operand }),
  ]);
});
