// The types of output file. The specification, the compiler and the screens take their choices from this table.
import { BASIC_FORMAT } from './basic.ts';
import { CSV_FORMAT } from './csv.ts';
import { DICTIONARY_FORMAT } from './dictionary.ts';
import { DIF_FORMAT } from './dif.ts';
import { INTERMEDIATE_FORMAT } from './intermediate.ts';
import { JSON_LINES_FORMAT } from './json-lines.ts';

/** The first is the default. Execution files hold these names, so none may change. */
export const ROW_FORMATS = {
  IRF: INTERMEDIATE_FORMAT,
  DF: DICTIONARY_FORMAT,
  QB: BASIC_FORMAT,
  DIF: DIF_FORMAT,
  CSV: CSV_FORMAT,
  JSONL: JSON_LINES_FORMAT,
};

type OutputType = keyof typeof ROW_FORMATS;

export const OUTPUT_TYPES = Object.keys(ROW_FORMATS) as [OutputType, ...OutputType[]];
