// One step from a spreadsheet to a source for BRW: a new file of fixed-length records, described in the dictionary.
import {
  DEFAULT_ATTRIBUTES,
  DiscOutput,
  type FileReference,
  fullName,
  type Host,
  type OutsideFile,
  type Process,
} from '../../mpe/index.ts';
import { loadConfiguration } from '../programs/configuration.ts';
import { isStillThere, openDictionaries, readDictionary, storeDictionary } from '../programs/dictionaries.ts';
import { addToDictionary, type Dictionary, type Element, type Format, newDictionary } from '../spec/dictionary.ts';
import { MAX_ITEMS } from '../spec/dictionary-source.ts';
import { elementBytes } from '../spec/elements.ts';
import { MAX_RECORD_BYTES } from '../spec/limits.ts';
import { type Column, layoutOf } from './columns.ts';
import { Faults } from './faults.ts';
import { fileNameFor, itemNames, likelyHeadings } from './guess.ts';
import { wantedColumns } from './headings.ts';
import { Loader } from './load.ts';
import { type ChosenItem, importErrors, importReport } from './messages.ts';
import { Notation } from './notation.ts';
import type { ImportOptions, LoadOptions } from './options.ts';
import { fileDestination } from './places.ts';
import { Profile } from './profile.ts';
import { openSheet, type Sheet } from './sheet.ts';

const ROW_LABELS = 'Row label';

/** Each host's last change to a dictionary. Imports take turns at that, or one would undo another's. */
const lastEntry = new WeakMap<Host, Promise<unknown>>();

/** Gives the lines that say what was chosen, and what to type on Define Table. */
export function importCsv(parent: Process, file: OutsideFile, options: ImportOptions): Promise<string[]> {
  return parent.child().run(async (process) => {
    const name = process.files.name(options.as ?? fileNameFor(file.name));
    await checkPlace(process, name, options);
    const finder = likelyHeadings(file.name, options.headerRow !== undefined);
    const sheet = await withFirstHeading(await openSheet(file, options, finder));
    const notation = new Notation(sheet, options, () => process.pace());
    const items = await chooseItems(process, sheet, notation, options);
    const format = formatOf(name, items);
    const layout = layoutOf(fullName(name), format.elements, format.recordBytes);
    const ascii = format.elements.every(({ storage }) => storage.type === 'X');
    const output = await DiscOutput.open(process.files, name, {
      attributes: { ...DEFAULT_ATTRIBUTES, recordBytes: format.recordBytes, ascii },
      existing: options.replace ? 'replace' : 'refuse',
    });
    const destination = fileDestination(process, output, layout);
    const bindings = items.map(({ at }, index) => ({ at, column: layout.columns[index] as Column }));
    const rows = await new Loader(sheet, bindings, notation, destination).putAll(process, options);
    const dictionary = await inTurn(process.host, () => enter(process, name, format, destination.commit));
    return importReport({ name, dictionary, rows, items, sheet });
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

function inTurn<Result>(host: Host, work: () => Promise<Result>): Promise<Result> {
  const result = (lastEntry.get(host) ?? Promise.resolve()).then(work, work);
  lastEntry.set(host, result);
  return result;
}

async function checkPlace(process: Process, name: FileReference, { replace }: ImportOptions): Promise<void> {
  const old = process.files.find(name)?.label;
  if (old && (old.code !== 0 || old.ksam)) throw importErrors.otherKind(fullName(name));
  if (old && !replace) throw importErrors.exists(fullName(name));
  await dictionaryFor(process, name);
}

/** The nearest dictionary that the logon may change in its own account, or else a new one in its group. */
async function dictionaryFor(process: Process, name: FileReference): Promise<[FileReference, Dictionary | undefined]> {
  const { files } = process;
  const seen = await openDictionaries(process);
  const own = seen.find((file) => file.label.account === files.identity.account && files.may(file, 'W'));
  const dictionaries = seen.slice(0, own && seen.indexOf(own) + 1).map((file) => readDictionary(process, file));
  const isRival = (format: Format): boolean =>
    !format.file.database &&
    (format.name === name.file || format.file.name === name.file) &&
    format.file.imported !== fullName(name) &&
    (!format.file.imported || isStillThere(process, format));
  if (dictionaries.some(({ formats }) => formats.some(isRival))) throw importErrors.described(name.file);
  if (own) return [files.name(fullName(own.label)), dictionaries.at(-1)];
  const place = files.name((await loadConfiguration(process)).settings.dictionary);
  files.checkNew(place, 'permanent');
  return [place, undefined];
}

/** The description goes first, since it does no harm without its file. It is taken back if the file cannot be kept. */
async function enter(
  process: Process,
  name: FileReference,
  format: Format,
  keep: () => Promise<void>,
): Promise<string> {
  const [place, old] = await dictionaryFor(process, name);
  const addition = newDictionary('', [format]);
  await storeDictionary(process, place, old ? addToDictionary(old, addition) : addition);
  try {
    await keep();
  } catch (error) {
    await (old ? storeDictionary(process, place, old) : process.files.purge(place));
    throw error;
  }
  return fullName(place);
}

async function chooseItems(
  process: Process,
  sheet: Sheet,
  notation: Notation,
  options: LoadOptions,
): Promise<ChosenItem[]> {
  const columns = wantedColumns(sheet, options.ignore).map((at) => ({ at, profile: new Profile() }));
  if (columns.length === 0 || columns.length > MAX_ITEMS) throw importErrors.columnCount(sheet.name, MAX_ITEMS);
  const faults = new Faults(sheet);
  let count = 0;
  for await (const rows of sheet.batches()) {
    for (const { cells, number } of rows.filter((row) => faults.linesUp(row))) {
      for (const { at, profile } of columns) profile.add(cells[at] as string, number);
    }
    count += rows.length;
    await options.progress?.(count);
    await process.pace();
  }
  faults.check();
  if (count === 0) throw importErrors.noRows(sheet.name);
  const marked = columns.filter(({ profile }) => profile.needsMark);
  if (marked.length > 0) await notation.seekMark(marked.map(({ at }) => ({ at, decimals: Number.POSITIVE_INFINITY })));
  const names = itemNames(columns.map(({ at }) => sheet.headings.cells[at] as string));
  return columns.map(({ at, profile }, index) => ({
    at,
    name: names[index] as string,
    ...profile.choose(notation.mark),
  }));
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
