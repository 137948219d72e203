// BRW's calculation language: text is checked into plain data, and that is compiled into closures.
export { dateOf, fullYear, timeOf } from './calendar.ts';
export { checkCondition, checkExpression } from './check.ts';
export { fixedPoint } from './decimal.ts';
export { checkDefinitions, type Defined } from './definitions.ts';
export { compileCondition, compileExpression } from './evaluate.ts';
export { ParameterError, parameterOf, parseParameter, requestValues } from './parameters.ts';
export { parsePlain, plainText } from './plain.ts';
export { printFormula } from './print.ts';
export { conditionSchema, expressionSchema, parameterSchema, valueTypeSchema } from './schemas.ts';
export { conjuncts, itemsUsed, parametersUsed, replaceItems } from './tree.ts';
export { commonType, convert, itemExpression, parsePrecision, withPrecision } from './types.ts';
