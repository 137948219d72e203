export { applyEdit } from './edit.ts';
export {
  at,
  closingBracket,
  closingQuote,
  type Field,
  findOutside,
  isQuote,
  mergeParts,
  pointingAt,
  slice,
  split,
  splitStart,
  splitWords,
  unquote,
} from './fields.ts';
export { syntaxErrors } from './messages.ts';
export type { Arguments, Parameters, ValueType } from './parameters.ts';
export {
  choice,
  flag,
  keyword,
  leading,
  needed,
  onlyGiven,
  optional,
  parseArguments,
  required,
  rest,
  trailing,
} from './parameters.ts';
export { hidePasswords } from './secrets.ts';
export {
  clearable,
  fileName,
  integer,
  listOf,
  name,
  namePair,
  oneOf,
  parseUnsigned,
  sequence,
  text,
} from './value-types.ts';
export { visible } from './visible.ts';
