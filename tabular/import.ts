// One step from a spreadsheet to a source for BRW: a new file of fixed-length records, described in the dictionary.
import { type Element, elementBytes, type Format, layoutDigest, MAX_RECORD_BYTES } from '../dictionary/index.ts';
import type { FileReference, OutsideFile, Process } from '../mpe/index.ts';
import { DEFAULT_ATTRIBUTES, DiscOutput, fullName } from '../mpe/index.ts';
import { chooseItems } from './choose-items.ts';
import { type Column, layoutOf } from './columns.ts';
import { dictionaryFor, keepDescribed } from './description.ts';
import { fileNameFor, likelyHeadings } from './guess.ts';
import { type ChosenItem, importReport } from './import-report.ts';
import { putRows } from './load.ts';
import { importErrors } from './messages.ts';
import { Notation } from './notation.ts';
import type { ImportOptions, ImportRules } from './options.ts';
import { fileDestination } from './places.ts';
import { openSheet, type Sheet } from './sheet.ts';

const ROW_LABELS = 'Row label';

/** Gives the lines that say what was chosen, and what to type on Define Table. */
export function importTable(
  parent: Process,
  file: OutsideFile,
  options: ImportOptions & ImportRules,
): Promise<string[]> {
  return parent.child().run(async (process) => {
    const name = process.files.name(options.as ?? fileNameFor(file.name));
    await checkPlace(process, name, options);
    const finder = likelyHeadings(file.name, options.headerRow !== undefined);
    const sheet = await withFirstHeading(await openSheet(file, options, finder));
    const notation = new Notation(sheet, options, () => process.pace());
    const items = await chooseItems(process, sheet, notation, options);
    const format = formatOf(name, items);
    const { recordBytes, elements } = format;
    const layout = layoutOf(fullName(name), elements, recordBytes);
    const ascii = elements.every(({ storage }) => storage.type === 'X');
    const attributes = { ...DEFAULT_ATTRIBUTES, recordBytes, ascii, layout: layoutDigest(elements) };
    const existing = options.replace ? 'replace' : 'refuse';
    const output = await DiscOutput.open(process.files, name, { attributes, existing });
    const destination = fileDestination(process, output, layout);
    const bindings = items.map(({ at }, index) => ({ at, column: layout.columns[index] as Column }));
    const rows = await putRows(process, { sheet, notation, bindings }, destination, options);
    const dictionaries = await keepDescribed(process, options.dictionary, name, format, output);
    return importReport({ name, dictionaries, rows, items, sheet });
  });
}

/** Pivot tables, R and pandas leave the heading above their row labels empty. */
async function withFirstHeading(sheet: Sheet): Promise<Sheet> {
  const [first, ...others] = sheet.headings.cells;
  if (first !== '') return sheet;
  for await (const [row] of sheet.batches()) {
    if (!row) continue;
    return row.cells[0] ? { ...sheet, headings: { ...sheet.headings, cells: [ROW_LABELS, ...others] } } : sheet;
  }
  return sheet;
}

async function checkPlace(
  process: Process,
  name: FileReference,
  { replace, dictionary }: ImportOptions & ImportRules,
): Promise<void> {
  const old = process.files.find(name)?.label;
  if (old && (old.code !== 0 || old.ksam)) throw importErrors.otherKind(fullName(name));
  if (old && !replace) throw importErrors.exists(fullName(name));
  await dictionaryFor(process, dictionary, name);
}

function formatOf(name: FileReference, items: readonly ChosenItem[]): Format {
  const elements: Element[] = [];
  let recordBytes = 0;
  for (const item of items) {
    const element = { name: item.name, offset: recordBytes, count: 1, ...item.meaning };
    elements.push(element);
    recordBytes += elementBytes(element);
  }
  if (recordBytes > MAX_RECORD_BYTES) throw importErrors.tooWide(recordBytes, MAX_RECORD_BYTES);
  return { name: name.file, file: { name: name.file, type: 'MPE', imported: fullName(name) }, recordBytes, elements };
}
