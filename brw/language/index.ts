export type { Bindings, Environment, ItemReader, TextBytes } from './bindings.ts';
export { checkCondition, checkExpression, fits } from './check.ts';
export type { Evaluator, Test } from './conditions.ts';
export { type Conventions, STANDARD_CONVENTIONS } from './conventions.ts';
export type { Edit, Editor } from './editor.ts';
export { editor, fitEdits } from './edits.ts';
export { compileCondition, compileExpression } from './evaluate.ts';
export type { Argument, Condition, Expression, Formula, Item, Node, Precision } from './expression.ts';
export { STANDARD_FUNCTIONS } from './functions.ts';
export { EXCEPTION_WORDS, KEYWORDS } from './lexer.ts';
export { MESSAGES } from './messages.ts';
export { itemNamed } from './names.ts';
export { atOnce, paced, type Steps } from './pacing.ts';
export { ParameterError, parameterOf, parseParameter, requestValues } from './parameters.ts';
export { plainText } from './plain.ts';
export { printFormula } from './print.ts';
export { conditionSchema, expressionSchema, parameterSchema, valueTypeSchema } from './schemas.ts';
export type { DateRules, Refusal, Scope, Span, UserFunction } from './scope.ts';
export { Budget, FormulaError } from './scope.ts';
export { DESCRIPTION_LENGTH, STANDARD_ITEMS } from './standard-items.ts';
export { TALLY_KINDS, Tally } from './tally.ts';
export { PRINTABLE } from './text-mask.ts';
export { conjuncts, elementOf, itemsUsed, nodesOf, parametersUsed, partsOf, replaceItems } from './tree.ts';
export {
  commonType,
  convert,
  declaredType,
  FIXED,
  itemExpression,
  lengthOf,
  parsePrecision,
  withPrecision,
} from './types.ts';
