export { CATALOGS, type CatalogEntry, catalogKey, type Level, type UdcFile } from './catalog.ts';
export { type Command, command } from './command.ts';
export { interpret, type Observer, type Opening, runCommand } from './command-loop.ts';
export { confirm } from './confirm.ts';
export { executeFile, executeLine } from './execute.ts';
export {
  assign,
  asText,
  BASIC_FUNCTIONS,
  type CiFunction,
  evaluate,
  expectType,
  hex,
  inputErrors,
  isPredefined,
  jcwText,
  jcwValue,
  MAX_JCW,
  octal,
  SETTINGS,
  syntaxOf,
  variableErrors,
  variableName,
} from './expression/index.ts';
export { type Block, Frame } from './frame.ts';
export { errorNumber, type Invocation, messageFence, Unwind } from './invocation.ts';
export { type CiLanguage, ciLanguageOf, commandsOf, type ReadOnlyVariable, scopeOf } from './language.ts';
export { PARM_VALUE, runProgram } from './launch.ts';
export { ciErrors, PLACES } from './messages.ts';
export { findOnPath, openOnPath } from './path.ts';
export { redirected } from './redirect.ts';
export { MAX_LINE_LENGTH, parseOptions, readCommandFile, readUdcs, type Script } from './script.ts';
export { substitute } from './substitute.ts';
export type { Arguments, Field, Parameters, ValueType } from './syntax/index.ts';
export {
  applyEdit,
  at,
  choice,
  clearable,
  fileName,
  findOutside,
  flag,
  hidePasswords,
  integer,
  isQuote,
  keyword,
  leading,
  listOf,
  mergeParts,
  name,
  namePair,
  needed,
  oneOf,
  onlyGiven,
  optional,
  parseArguments,
  parseUnsigned,
  pointingAt,
  required,
  rest,
  sequence,
  slice,
  split,
  splitStart,
  splitWords,
  syntaxErrors,
  text,
  trailing,
  unquote,
  visible,
} from './syntax/index.ts';
export { commandHint, missingCommand } from './unknown.ts';
