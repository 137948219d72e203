// How an intermediate report file describes itself. Its records are rows of cells, but the first few hold the text
// `BRW-IRF version length`, a line feed, and that many bytes of JSON that list the items, padded with blanks.
// Deviation: HP's layout is not known.
import * as z from 'zod';
import type { RecordSource } from '../../mpe/index.ts';
import { valueTypeSchema } from '../language/index.ts';
import { type Cell, layOutCells, rowBytes } from './cells.ts';

const VERSION = 1;
const HEAD = /^BRW-IRF (\d{1,9}) (\d{1,6})\n/;
const MAX_HEAD_BYTES = 32;

const itemsSchema = z.array(
  z.strictObject({ name: z.string(), type: valueTypeSchema, elements: z.int().min(1).max(255).optional() }),
);

/** The records of an empty file. */
export function irfHeader(cells: readonly Cell[]): Uint8Array[] {
  const items = JSON.stringify(cells.map(({ name, type, elements }) => ({ name, type, elements })));
  const text = Buffer.from(`BRW-IRF ${VERSION} ${Buffer.byteLength(items)}\n${items}`);
  const size = rowBytes(cells);
  return Array.from({ length: Math.ceil(text.length / size) }, (_, index) => {
    const record = Buffer.alloc(size, ' ');
    text.copy(record, 0, index * size);
    return record;
  });
}

/** Undefined if the file is not an intermediate report file of this version, or is damaged. */
export function readIrfHeader(source: RecordSource): { cells: Cell[]; headerRecords: number } | undefined {
  const [head, version, length] = HEAD.exec(leadingBytes(source, MAX_HEAD_BYTES).toString('latin1')) ?? [];
  if (head === undefined || Number(version) !== VERSION) return undefined;
  const end = head.length + Number(length);
  try {
    const cells = layOutCells(
      itemsSchema.parse(JSON.parse(leadingBytes(source, end).toString('utf8', head.length, end))),
    );
    const headerRecords = Math.ceil(end / source.recordBytes);
    return rowBytes(cells) === source.recordBytes ? { cells, headerRecords } : undefined;
  } catch {
    // Bad JSON, or a bad shape.
    return undefined;
  }
}

function leadingBytes(source: RecordSource, count: number): Buffer {
  const records: Uint8Array[] = [];
  for (const cursor = source.scan(); records.length * source.recordBytes < count && cursor.next(); ) {
    records.push(cursor.bytes.subarray(cursor.offset, cursor.offset + source.recordBytes));
  }
  return Buffer.concat(records);
}
