export { type CiFunction, syntaxOf } from './call.ts';
export { evaluate, type Scope } from './evaluate.ts';
export { BASIC_FUNCTIONS } from './functions.ts';
export { inputErrors, variableErrors } from './messages.ts';
export { asText, expectType, hex, octal } from './values.ts';
export { assign, isPredefined, jcwText, jcwValue, MAX_JCW, SETTINGS, variableName } from './variables.ts';
