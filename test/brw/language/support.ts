// Formulas over one fixed row, checked, passed through JSON as an execution file would, and evaluated.
import { EXCEPTIONS } from '../../../base/value.ts';
import { checkDefinitions } from '../../../brw/compiler/definitions.ts';
import { checkCondition, checkExpression } from '../../../brw/language/check.ts';
import { STANDARD_CONVENTIONS } from '../../../brw/language/conventions.ts';
import { editor, fitEdits } from '../../../brw/language/edits.ts';
import { compileCondition, compileExpression } from '../../../brw/language/evaluate.ts';
import { atOnce } from '../../../brw/language/pacing.ts';
import { parameterOf, parseParameter } from '../../../brw/language/parameters.ts';
import { parsePlain, plainText } from '../../../brw/language/plain.ts';
import { conditionSchema, expressionSchema } from '../../../brw/language/schemas.ts';
import { FormulaError } from '../../../brw/language/scope.ts';
import { create } from '../../../brw/spec/schema.ts';
import { decodeRoman8 } from '../../../emulator/roman8.ts';

export const DATES = { order: 'MDY', centuryRounding: true, currentYear: 1992 } as const;

/** `S20`, `N2`, `I`, `R`, `D` or `T`. */
export function typeOf(code: string) {
  if (code[0] === 'S') return { kind: 'S', length: Number(code.slice(1)) };
  return code[0] === 'N' ? { kind: 'N', decimals: Number(code.slice(1)) } : { kind: code };
}

export function valueFrom(text, type) {
  return EXCEPTIONS.find(({ name }) => name === text) ?? parsePlain(String(text), type);
}

const ROW = {
  PRICE: ['N2', '1.25'],
  QUANTITY: ['I', '10'],
  AMOUNT: ['N2', '2500.00'],
  'CUSTOMER-NAME': ['S30', 'Regular Oil Industries'],
  CITY: ['S20', 'Dallas'],
  STATE: ['S20', 'Texas'],
  'ORDER-DATE': ['D', '1992-06-15'],
  MISSING: ['N2', 'NO_VALUE'],
  JUNK: ['I', 'INVALID_VALUE'],
  COUNT: ['I', '3'],
  TURNOVER: ['N2', '10', '30', 'NO_VALUE', '5', '30', '5'],
};

export function scopeWith({ row = ROW, parameters = [], dates = DATES } = {}) {
  return {
    item(name, table = 'T') {
      const [code, ...values] = (table === 'T' && Object.hasOwn(row, name) && row[name]) || [];
      return code && { table, name, type: typeOf(code), ...(values.length > 1 && { elements: values.length }) };
    },
    names: () => Object.keys(row),
    parameters: parameters.map(({ value: _, ...definition }) => parameterOf(create('parameter', definition))),
    dates,
  };
}

function prepare({
  row = ROW,
  parameters = [],
  dates = DATES,
  items = [],
  functions = [],
  conventions = STANDARD_CONVENTIONS,
}) {
  const defined = atOnce(
    checkDefinitions(
      { ...scopeWith({ row, parameters, dates }), conventions },
      {
        items: items.map((item) => create('calculatedItem', item)),
        functions: functions.map((definition) => create('userFunction', definition)),
      },
    ),
  );
  const values = defined.scope.parameters.map((one, at) => parseParameter(one, parameters[at].value ?? '', dates));
  const bindings = {
    environment: {
      date: 19920420,
      time: 58920,
      user: 'DAVE',
      description: 'Orders',
      selectionSet: 'ALL',
      conventions,
      parameters: values,
    },
    item({ table, name, type }) {
      if (table) return { read: (element) => valueFrom(row[name][element + 1], type) };
      return { read: compileExpression(defined.items.find((item) => item.name === name).expression, bindings) };
    },
  };
  return { ...defined, bindings };
}

const stored = (schema, formula) => schema.parse(JSON.parse(JSON.stringify(formula)));

/** The formula's value as plain text. */
export function evaluate(formula: string, setting = {}): string {
  const { scope, bindings } = prepare(setting);
  const expression = stored(expressionSchema, checkExpression(formula, scope));
  return plainText(compileExpression(expression, bindings)(), expression.type);
}

export function holds(condition: string, setting = {}): boolean {
  const { scope, bindings } = prepare(setting);
  return compileCondition(stored(conditionSchema, checkCondition(condition, scope)), bindings)();
}

export const faultsOf = (setting) => prepare(setting).faults;

/** `[offending word] message` */
export function refusal(text: string, attempt: (text: string) => unknown = evaluate): string {
  try {
    return `accepted as ${attempt(text)}`;
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    return `[${text.slice(error.span.start, error.span.end)}] ${error.message}`;
  }
}

/** The field between bars, which also show that nothing was written outside it; or the refusal. */
export function edited(code, text, edits = {}, conventions = STANDARD_CONVENTIONS) {
  const type = typeOf(code);
  const edit = fitEdits(create('placedItem', { item: 'X', ...edits }), type, conventions);
  if ('message' in edit) return `${edit.field}: ${edit.message}`;
  const line = Buffer.from(`|${' '.repeat(edit.len)}|`);
  editor(edit, type, conventions)(valueFrom(text, type), line, 1);
  return decodeRoman8(line);
}
