export { flag, integer, list, mapping, text, word } from './fields.ts';
export { MAX_SOURCES } from './limits.ts';
export { heading, listingEntry, listSpecification, withoutLockword } from './listing.ts';
export { passwordPlaces } from './passwords.ts';
export type { Path, Problem } from './problem.ts';
export type { LoadedSpecification, SpecificationDocument } from './read.ts';
export { checkShape, checkSpecification, readingSpecification, readSpecification, readYaml } from './read.ts';
export type {
  CalculatedItem,
  Line,
  Lineset,
  LinesetCode,
  OutputFile,
  OutputItem,
  Parameter,
  PlacedItem,
  ProjectedItem,
  RequestSetting,
  SelectionParameter,
  SelectionSet,
  Sort,
  Source,
  Specification,
  Table,
  UserFunction,
} from './schema.ts';
export { create, LINESET_CODES, parts } from './schema.ts';
export { reviseDocument, writeSpecification } from './write.ts';
