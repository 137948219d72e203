export { flag, integer, list, mapping, text, word } from '../spec/fields.ts';
export { SourceError } from '../spec/problem.ts';
export { checkShape, readSpecification, readYaml } from '../spec/read.ts';
export { aliasesOf, type Occurrence, occurrencesOf, withRowsOnly } from './probe.ts';
export { accessBlocksOf, isCompiledIn, printTrial, specificationIn, type Trial, TrialTooLong } from './trial.ts';
