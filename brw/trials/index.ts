export { SourceError } from '../../base/source-error.ts';
export { aliasesOf, type Occurrence, occurrencesOf, withRowsOnly } from '../../classroom/lessons/probe.ts';
export {
  accessBlocksOf,
  isCompiledIn,
  printTrial,
  specificationIn,
  type Trial,
  TrialTooLong,
} from '../reports/trial.ts';
export { flag, integer, list, mapping, text, word } from '../spec/fields.ts';
export { checkShape, readSpecification, readYaml } from '../spec/read.ts';
