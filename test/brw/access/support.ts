// Files held in memory, described by a real dictionary, and the rows that a specification makes of them.

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { isException } from '../../../base/value.ts';
import { compile } from '../../../brw/compiler/compile.ts';
import { decodeExecutionFile, encodeExecutionFile } from '../../../brw/compiler/execution-file.ts';
import { buildFinalTable } from '../../../brw/engine/access.ts';
import { runReport } from '../../../brw/engine/run.ts';
import { requestValues } from '../../../brw/language/parameters.ts';
import { cellBytes, cellReader, rowBytes } from '../../../brw/rows/cells.ts';
import { KSAM_FILE } from '../../../brw/sources/ksam.ts';
import { MAX_SOURCES } from '../../../brw/spec/limits.ts';
import { checkSpecification } from '../../../brw/spec/read.ts';
import { findFormat } from '../../../dictionary/dictionary.ts';
import { subItemBytes } from '../../../dictionary/elements.ts';
import { parseDictionary } from '../../../dictionary/source.ts';
import { Pool } from '../../../records/pool.ts';
import { END } from '../../../records/sort.ts';

const dates = { order: 'MDY', centuryRounding: true, currentYear: 1992 } as const;

export const scratch = mkdtempSync(join(tmpdir(), 'brw-work-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** Every item marked KEY is a key. */
export function catalogueOf(dictionarySource) {
  const { dictionary } = parseDictionary(dictionarySource, () => []);
  const format = (name) => findFormat(dictionary, name);
  const describe = ({ name }) => {
    if (!format(name)) return { field: 'name', refusal: `${name} is not in the dictionary` };
    const { recordBytes, elements } = format(name);
    const keys = elements.filter(({ key }) => key).map((item) => ({ offset: item.offset, bytes: subItemBytes(item) }));
    return { stored: { kind: 'KSAM', recordBytes, elements, keys }, abilities: KSAM_FILE.abilities };
  };
  return { describe, format, dates };
}

/** Keyed reads give the latest record first, so that nothing can lean on their order. */
function recordSource(records) {
  const cursor = (numbers) => ({
    bytes: new Uint8Array(),
    offset: 0,
    recordNumber: -1,
    numbers,
    next() {
      this.recordNumber = this.numbers.pop();
      this.bytes = records[this.recordNumber];
      return this.bytes !== undefined;
    },
  });
  return {
    recordBytes: records[0]?.length ?? 1000,
    count: records.length,
    scan: () => cursor([...records.keys()].reverse()),
    record: (number) => cursor([number]),
    keyed: (offset) => ({
      ...cursor([]),
      seek(key) {
        this.numbers = [...records.keys()].filter((at) =>
          key.every((byte, place) => records[at][offset + place] === byte),
        );
      },
    }),
  };
}

const recordsOf = ({ source }, files) => ({
  records: recordSource(files[source.name]),
  words: { action: 'read-ksam', keyed: 'keyed', file: source.location },
});

/** Compiles a specification whose detail names `columns`, and takes the plan through an execution file. */
export function planOf(values, columns, catalogue, selectionSet = '') {
  const lines = columns.map((item) => ({ items: [{ item }] }));
  const specification = checkSpecification({ linesets: { D: { lines } }, ...values }, () => 1);
  const { plan, problems } = compile(specification, catalogue, selectionSet);
  if (!plan) throw new Error(JSON.stringify(problems, null, 1));
  return decodeExecutionFile(encodeExecutionFile(plan));
}

/** The final table's rows, with numbers as plain numbers and exceptions by name, and the statistics of its blocks. */
export function rowsOf(plan, files, columns, { parameters = {}, memoryBytes = 2 ** 22, workBytes = 2 ** 30 } = {}) {
  const typed = new Map<string, string>(Object.entries(parameters));
  const values = requestValues(plan.parameters, plan.selection.parameters, typed, dates);
  const environment = { date: 19920420, time: 0, user: 'MGR', description: '', selectionSet: '', parameters: values };
  const sources = plan.sources.map((planned) => ({
    planned,
    ...recordsOf(planned, files),
    centuryRounding: true,
  }));
  const widestRow = Math.max(...plan.blocks.map(({ cells }) => rowBytes(cells)));
  const pool = new Pool({ scratch, memoryBytes, workBytes, widestRow, filesAtOnce: MAX_SOURCES });
  try {
    const table = buildFinalTable(plan, sources, environment, pool);
    const readers = columns.map((name) => plainReader(table.file.cells.find((cell) => cell.name === name)));
    const rows = [];
    for (let at = table.rows.next(); at !== END; at = table.rows.next())
      rows.push(readers.map((read) => read(pool.bytes, at)));
    return { rows, blocks: table.blocks };
  } finally {
    pool.close();
  }
}

/** Runs the whole report. */
export async function printed(plan, files, options = {}) {
  const lines = [];
  const result = await runReport({
    plan,
    sources: plan.sources.map((planned) => recordsOf(planned, files)),
    parameters: new Map(),
    dates,
    centuryRounding: true,
    now: new Date(1992, 3, 20),
    user: 'MGR',
    printFile: 'REPORT',
    scratch,
    print: { put: (bytes, start, end) => lines.push(Buffer.from(bytes.subarray(start, end)).toString('latin1')) },
    cctl: false,
    files: [],
    ...options,
  });
  return { ...result, text: lines.join('\n') };
}

function plainReader({ type, elements, offset }) {
  const read = cellReader(type);
  const plain = (bytes, at) => {
    const value = read(bytes, at);
    if (isException(value)) return value.name;
    return type.kind === 'N' ? Number(value) / 10 ** type.decimals : value;
  };
  if (!elements) return (bytes, at) => plain(bytes, at + offset);
  return (bytes, at) =>
    Array.from({ length: elements }, (_, index) => plain(bytes, at + offset + index * cellBytes(type)));
}
