// The report specification: all that BRW's screens can say. Only the shape is checked here. Names may dangle and
// formulas may be wrong, as they can be halfway through the screens; the compiler demands the rest.

import * as z from 'zod';
import { eitherOf } from '../../base/index.ts';
import { MAX_NAME } from '../../dictionary/index.ts';
import { OUTPUT_TYPES, ROW_FORMATS } from '../outputs/index.ts';
import { choice, flag, integer, list, mapping, paragraph, text, word } from './fields.ts';
import { MAX_SOURCES } from './limits.ts';

/** The newest format that this version reads, and the one it writes. */
export const FORMAT = 1;

const MAX_LEVEL = 9;
const MAX_WIDTH = 255;
const MAX_LINES = 999;
const MAX_PARAMETERS = 50;
const MAX_DEFINITIONS = 255;
const MAX_FORMULA = 8000;

// biome-ignore format: in printing order
export const LINESET_CODES = [
  'RH', 'PH', '1H', '2H', '3H', '4H', '5H', '6H', '7H', '8H', '9H', 'D',
  '9F', '8F', '7F', '6F', '5F', '4F', '3F', '2F', '1F', 'PF', 'RF',
] as const;
export type LinesetCode = (typeof LINESET_CODES)[number];

const name = word(MAX_NAME);
const qualifiedName = word(2 * MAX_NAME + 1);
const fileName = word(36);
const formula = paragraph(MAX_FORMULA).default('');
const off = flag().default(false);
const valueType = choice('N', 'I', 'R', 'S', 'D', 'T').describe(
  'N fixed point, I integer, R real, S string, D date, T time.',
);
const stringLength = integer(1, 255).optional().describe("A string's length in characters.");
const precision = word(4)
  .default('')
  .describe('NumPrec: a power of ten, then R round, T truncate, C up or F down: -2R.');
const colCalc = word(12)
  .default('')
  .describe('TOTAL, AVG, MIN, MAX, COUNT or CALC, then optionally the reset and source levels: "AVG 1,2".');
const itemReference = word(50).describe(
  'An item, a standard item, an array element such as TURNOVER(6), or ?PARAMETER.',
);

const result = { type: valueType.default('N'), length: stringLength, precision };

const calculatedItem = mapping({
  name,
  ...result,
  length: stringLength.describe(
    "A string's length. For another type, its width in print where no len or mask is given.",
  ),
  formula: formula.describe('Gives the value of the item.'),
});

const userFunction = mapping({
  name,
  arguments: list(mapping({ name, type: valueType.default('N'), length: stringLength }), 9),
  ...result,
  formula: formula.describe('Gives the result from the arguments.'),
});

const source = mapping({
  name: name.describe('A data set, a file in the dictionary, another table of this report, or any name for >FILE.'),
  location: fileName
    .default('')
    .describe('The database or file; >FILE for an intermediate report file; none for a table.'),
  password: text(8)
    .default('')
    .describe(
      "The database's password or the file's lockword. It stays readable here, in execution files and in backups.",
    ),
  sequence: integer(1, 99)
    .optional()
    .describe('Access sequence: lower is read first. The default is the place in the list.'),
  key: name.default('').describe('Read by this key item, or by TABLE-REC-NUMBER, instead of serially.'),
  lock: off.describe('Lock mode: hold the source still while it is read.'),
  openMode: integer(1, 8).default(5).describe('IMAGE open mode.'),
  itemSecurity: off.describe('Item level security: read only the items that the password may see.'),
});

const projectedItem = mapping({
  item: qualifiedName.describe('SOURCE.ITEM, or the name of a calculated item of this table.'),
  project: flag().optional().describe('Whether the item leaves the table. By default the first of each name does.'),
  alias: name.default('').describe('Its name outside the table.'),
  precision,
});

const table = mapping({
  name,
  type: choice('J', 'M').default('J').describe('J joins the sources; M merges them, one after the other.'),
  sources: list(source, MAX_SOURCES),
  openJoin: name.default('').describe('The source that may have no matching row. Its items are then NO_VALUE.'),
  relations: list(list(qualifiedName, MAX_SOURCES).unwrap(), MAX_DEFINITIONS).describe(
    'Each relation lists common items, as SOURCE.ITEM, that must be equal.',
  ),
  condition: formula.describe('The relation condition: only rows for which it is true are kept.'),
  items: list(calculatedItem, MAX_DEFINITIONS).describe('Table calculated items, worked out once for each row.'),
  functions: list(userFunction, MAX_DEFINITIONS).describe('Functions for the formulas of this table.'),
  projection: list(projectedItem, 4096).describe('Departures from the default projection.'),
});

const sort = mapping({
  item: qualifiedName.describe('An item of the final access table.'),
  order: choice('A', 'D').default('A').describe('Ascending or descending.'),
  breakOn: word(5)
    .default('')
    .describe('Break on part of the value: leading characters, a power of ten, Y M W D or H M S.'),
});

const affix = text(4).default('');

const placedItem = mapping({
  item: itemReference,
  pos: z
    .preprocess((value) => (value === '>' ? undefined : value), integer(1, MAX_WIDTH).optional())
    .optional()
    .describe('First column. By default the item follows the text and the items before it, after one blank.'),
  len: integer(1, MAX_WIDTH).optional().describe('Width. The default suits the mask, or else the item.'),
  mask: text(40).default('').describe('Edit mask.'),
  colCalc,
  precision,
  suppRep: integer(1, MAX_LEVEL).optional().describe('Print only on the first detail of each group of this level.'),
  scaling: integer(-12, 12).default(0).describe('Places to move the decimal point left; negative moves it right.'),
  decimals: integer(0, 9).optional().describe('Decimal places kept after scaling.'),
  rounding: choice('R', 'T', 'C', 'F').default('R').describe('Round, truncate, up or down.'),
  prefix: affix.describe('Text before a number that is not negative.'),
  adjustPrefix: off.describe('Set the prefix right beside the digits.'),
  suffix: affix.describe('Text after a number that is not negative.'),
  adjustSuffix: off.describe('Set the suffix right beside the digits.'),
  negativePrefix: affix.describe('Text before a negative number.'),
  adjustNegativePrefix: off.describe('Set the negative prefix right beside the digits.'),
  negativeSuffix: affix.describe('Text after a negative number.'),
  adjustNegativeSuffix: off.describe('Set the negative suffix right beside the digits.'),
  zeroText: text(20).default('').describe('Printed in place of zero, or of a blank string.'),
  justify: choice('L', 'R', 'C').default('L').describe('Where a string sits in its field.'),
});

const line = mapping({
  text: text(MAX_WIDTH).default('').describe('Fixed text, from column 1.'),
  items: list(placedItem, MAX_WIDTH),
  suppress: formula.describe('The line is not printed when this is true.'),
});

const outputItem = mapping({
  item: itemReference,
  name: name.default('').describe("Its name in the file. The default is the item's own."),
  colCalc,
  precision,
});

const outputFile = mapping({
  file: fileName.default(''),
  type: choice(...OUTPUT_TYPES)
    .default(OUTPUT_TYPES[0])
    .describe(`${eitherOf(OUTPUT_TYPES.map((type) => ROW_FORMATS[type].title))}.`),
  format: name.default('').describe('For DF: the record in the dictionary.'),
  append: off.describe('Add to the file instead of replacing its records.'),
  items: list(outputItem, MAX_DEFINITIONS),
});

const lineset = mapping({
  suppress: formula.describe('The whole lineset is skipped when this is true.'),
  paging: choice('B', 'A', 'X').optional().describe('A new page before (B), after (A) or both (X).'),
  abs: integer(1, MAX_LINES).optional().describe('The line of the page on which the lineset starts.'),
  split: off.describe('The lineset may be split across pages.'),
  lines: list(line, MAX_LINES),
  output: outputFile.optional().describe('A file that gets one record each time the lineset occurs.'),
});

const parameter = mapping({
  name: word(MAX_NAME - 1).describe('Formulas write it as ?NAME.'),
  kind: choice('single', 'list', 'predicate')
    .default('single')
    .describe('One value, a list of values for IN, or a comparison predicate for SATISFIES.'),
  type: valueType.default('S'),
  length: stringLength,
  upshift: off.describe('Turn typed values to upper case.'),
});

const selectionParameter = mapping({
  name: word(MAX_NAME - 1),
  default: text(255).default('').describe('The value, as it would be typed in a request.'),
  frozen: off.describe('A request cannot change the value.'),
  required: off.describe('A request must have a value.'),
});

const requestSettings = {
  device: word(8).default('').describe('LP, or DISC for a disc file.'),
  printFile: fileName.default('').describe("The print file's name. The default is the execution file's."),
  copies: integer(1, 127).optional(),
  cctl: flag().optional().describe('Whether a disc print file has carriage control.'),
  environment: fileName.default('').describe("The printer's environment file."),
  inputPriority: integer(1, 13).optional(),
  outputPriority: integer(1, 13).optional(),
  scheduled: word(40).default('').describe("When the job runs, in STREAM's words: AT=18:00."),
};
export type RequestSetting = keyof typeof requestSettings;

const selectionSet = mapping({
  name: name.default(''),
  parameters: list(selectionParameter, MAX_PARAMETERS).describe('The parameters that a request asks for, in order.'),
  condition: formula.describe('The selection condition, on the items of the final access table.'),
  ...requestSettings,
  frozen: list(choice(...(Object.keys(requestSettings) as RequestSetting[])), 8).describe(
    'The settings that a request cannot change.',
  ),
});

const page = mapping({
  length: integer(1, MAX_LINES).default(60).describe('Lines on a page.'),
  width: integer(1, MAX_WIDTH).default(132).describe('Columns in a line.'),
  paper: word(8).default('STANDARD').describe('Paper type. The printer has only STANDARD.'),
  resetOnLevel: integer(1, MAX_LEVEL).optional().describe('Each break at this level starts a new page, numbered 1.'),
});

const linesets = Object.fromEntries(LINESET_CODES.map((code) => [code, lineset.optional()]));

export const specificationSchema = mapping({
  format: integer(1, FORMAT).default(FORMAT).describe('The version of this file format.'),
  description: text(MAX_WIDTH).default('').describe('Its first 60 characters are the standard item REPORT-DESCRIPT.'),
  page: page.prefault({}),
  sortLanguage: word(16).default('NATIVE-3000').describe('How strings sort. NATIVE-3000 is byte order.'),
  tables: list(table, MAX_DEFINITIONS),
  final: name.default('').describe('The final access table, whose rows are reported. The default is the last table.'),
  sorts: list(sort, MAX_LEVEL).describe('Sort and break levels, level 1 first.'),
  parameters: list(parameter, MAX_DEFINITIONS),
  selectionSets: list(selectionSet, MAX_DEFINITIONS).describe('Each compiles to an execution file of its own.'),
  functions: list(userFunction, MAX_DEFINITIONS).describe('Global functions, for any formula.'),
  layoutItems: list(calculatedItem, MAX_DEFINITIONS).describe('Layout calculated items, worked out after the sort.'),
  layoutFunctions: list(userFunction, MAX_DEFINITIONS).describe('Functions for the formulas of the layout.'),
  linesets: mapping(linesets as Record<LinesetCode, z.ZodOptional<typeof lineset>>)
    .prefault({})
    .describe('Report (R), page (P) and break (1 to 9) headings (H) and footings (F), and the detail (D).'),
});

export type Specification = z.output<typeof specificationSchema>;
export type Table = z.output<typeof table>;
export type Source = z.output<typeof source>;
export type ProjectedItem = z.output<typeof projectedItem>;
export type CalculatedItem = z.output<typeof calculatedItem>;
export type UserFunction = z.output<typeof userFunction>;
export type Sort = z.output<typeof sort>;
export type Lineset = z.output<typeof lineset>;
export type Line = z.output<typeof line>;
export type PlacedItem = z.output<typeof placedItem>;
export type OutputFile = z.output<typeof outputFile>;
export type OutputItem = z.output<typeof outputItem>;
export type Parameter = z.output<typeof parameter>;
export type SelectionSet = z.output<typeof selectionSet>;
export type SelectionParameter = z.output<typeof selectionParameter>;

/** The schemas of the parts, by name. */
export const parts = {
  table,
  source,
  projectedItem,
  calculatedItem,
  userFunction,
  sort,
  lineset,
  line,
  placedItem,
  outputFile,
  outputItem,
  parameter,
  selectionSet,
  selectionParameter,
  specification: specificationSchema,
};

type Part<Kind extends keyof typeof parts> = z.output<(typeof parts)[Kind]>;

/** A new part with its defaults filled in: `create('source', { name: 'ORDERS' })`. */
export function create<Kind extends keyof typeof parts>(kind: Kind, values: Partial<Part<Kind>> = {}): Part<Kind> {
  return parts[kind].parse(values) as Part<Kind>;
}
