export { type ContentKind, contentOf, openContent, putContent, SMALL_CONTENT_BYTES, storeContent } from './content.ts';
export {
  DICTIONARY,
  dictionariesBeside,
  importedFormats,
  isStillThere,
  isUnreadable,
  openDictionaries,
  readableFormats,
  readDictionaries,
  readDictionary,
  schemaSet,
} from './dictionaries.ts';
export type { Dictionary, Element, Format } from './dictionary.ts';
export {
  addToDictionary,
  elementSchema,
  encodeDictionary,
  meaningWords,
  newDictionary,
  storageName,
} from './dictionary.ts';
export { elementBytes, itemTypeOf, noValueBytes, subItemBytes, valueTypeOf } from './elements.ts';
export { formatIn, formatOfFile, layoutDigest, mayDescribe, readsAlike } from './file-formats.ts';
export { MAX_NAME, MAX_RECORD_BYTES, nameFault } from './limits.ts';
export { listDictionary } from './listing.ts';
export { CompilerStopped, kindErrors, misfits } from './messages.ts';
export { paddedWriter, readPadded } from './padded-text.ts';
export { spelled } from './patterns.ts';
export { openSiteFiles, watchSiteFiles } from './site-files.ts';
export { MAX_ITEMS, parseDictionary, type SchemaReader } from './source.ts';
export { elementReader, storedForms } from './stored-items.ts';
