// Finds out what an intermediate report file holds.

import * as z from 'zod';
import { type ContentKind, kindErrors } from '../../dictionary/index.ts';
import { FILE_CODES, type FileLabel, fileSource, fullName, type Process } from '../../mpe/index.ts';
import type { RecordSource } from '../../records/index.ts';
import { valueTypeSchema } from '../language/index.ts';
import { type Cell, layOutCells, readIrfItems, rowBytes } from '../rows/index.ts';

export const INTERMEDIATE_FILE: ContentKind = { code: FILE_CODES.ROUTI, title: 'an intermediate report file' };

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

export function describeIntermediate({ files }: Process, label: FileLabel): { cells: Cell[]; headerRecords: number } {
  const header = label.code === INTERMEDIATE_FILE.code && readIrfHeader(fileSource(files, label));
  if (!header) throw kindErrors.wrongKind(fullName(label), INTERMEDIATE_FILE.title);
  return header;
}
