// How an intermediate report file describes itself. Its records are rows of cells, but the first few hold the text
// `BRW-IRF version length`, a line feed, and that many bytes of JSON that list the items, padded with blanks.
// Deviation: an intermediate report file's layout is ours, since HP's is not known.
import { isDeepStrictEqual } from 'node:util';
import type { RecordSource } from '../../records/index.ts';
import { type Cell, rowBytes } from './cells.ts';

const VERSION = 1;
const HEAD = /^BRW-IRF (\d{1,9}) (\d{1,6})\n/;
const MAX_HEAD_BYTES = 32;

const itemsText = (cells: readonly Cell[]): string =>
  JSON.stringify(cells.map(({ name, type, elements }) => ({ name, type, elements })));

/** The records of an empty file. */
export function irfHeader(cells: readonly Cell[]): Uint8Array[] {
  const items = itemsText(cells);
  const text = Buffer.from(`BRW-IRF ${VERSION} ${Buffer.byteLength(items)}\n${items}`);
  const size = rowBytes(cells);
  return Array.from({ length: Math.ceil(text.length / size) }, (_, index) => {
    const record = Buffer.alloc(size, ' ');
    text.copy(record, 0, index * size);
    return record;
  });
}

/** `items` is unchecked. Undefined if the file is not an intermediate report file of this version, or is damaged. */
export function readIrfItems(source: RecordSource): { items: unknown; headerRecords: number } | undefined {
  const [head, version, length] = HEAD.exec(leadingBytes(source, MAX_HEAD_BYTES).toString('latin1')) ?? [];
  if (head === undefined || Number(version) !== VERSION) return undefined;
  const end = head.length + Number(length);
  try {
    const items = JSON.parse(leadingBytes(source, end).toString('utf8', head.length, end));
    return { items, headerRecords: Math.ceil(end / source.recordBytes) };
  } catch {
    return undefined;
  }
}

/** How many records come before the rows, if those are rows of just these cells. */
export function recordsBeforeRows(source: RecordSource, cells: readonly Cell[]): number | undefined {
  const header = rowBytes(cells) === source.recordBytes ? readIrfItems(source) : undefined;
  return header && isDeepStrictEqual(header.items, JSON.parse(itemsText(cells))) ? header.headerRecords : undefined;
}

function leadingBytes(source: RecordSource, count: number): Buffer {
  const records: Uint8Array[] = [];
  for (const cursor = source.scan(); records.length * source.recordBytes < count && cursor.next(); ) {
    records.push(cursor.bytes.subarray(cursor.offset, cursor.offset + source.recordBytes));
  }
  return Buffer.concat(records);
}
