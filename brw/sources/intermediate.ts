// Finds out what an intermediate report file holds.
import * as z from 'zod';
import type { RecordSource } from '../../records/source.ts';
import { valueTypeSchema } from '../language/schemas.ts';
import { type Cell, layOutCells, rowBytes } from '../rows/cells.ts';
import { readIrfItems } from '../rows/intermediate.ts';

const itemsSchema = z.array(
  z.strictObject({ name: z.string(), type: valueTypeSchema, elements: z.int().min(1).max(255).optional() }),
);

/** Undefined if the file is not an intermediate report file of this version, or is damaged. */
export function readIrfHeader(source: RecordSource): { cells: Cell[]; headerRecords: number } | undefined {
  const header = readIrfItems(source);
  const items = itemsSchema.safeParse(header?.items).data;
  const cells = items && layOutCells(items);
  if (!header || !cells || rowBytes(cells) !== source.recordBytes) return undefined;
  return { cells, headerRecords: header.headerRecords };
}
