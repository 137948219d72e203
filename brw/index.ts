export { importCsv, loadCsv, unloadCsv } from './data.ts';
export { STANDARD_ITEMS } from './language/index.ts';
export { BRW_EXTENSION } from './programs/index.ts';
export type { Trial } from './reports/index.ts';
export { accessBlocksOf, isCompiledIn, printTrial, specificationIn, TrialTooLong } from './reports/index.ts';
export type { Line, Lineset, Specification } from './spec/index.ts';
export {
  checkShape,
  create,
  flag,
  integer,
  list,
  mapping,
  readSpecification,
  readYaml,
  text,
  word,
} from './spec/index.ts';
