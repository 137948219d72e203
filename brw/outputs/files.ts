// Output files: a record for each occurrence of a lineset. HP ALLBASE/BRW Reference Manual, "Output Files".
import { viewOf } from '../../base/binary.ts';
import type { Value } from '../../base/value.ts';
import { FILE_CODES, type FileAttributes } from '../../mpe/files/label.ts';
import { irfHeader } from '../engine/intermediate.ts';
import type { LayoutValues } from '../engine/layout-values.ts';
import type { Sink } from '../engine/print-file.ts';
import { type Cell, cellBytes, cellWriter, layOutCells, rowBytes } from '../plan/cells.ts';
import type { OutputPlan } from '../plan/layout-plan.ts';
import { dictionaryWriter } from './dictionary.ts';
import { textRecordBytes, textWriter } from './text.ts';

export interface FileSink {
  readonly sink: Sink;
  /** Whether the file holds nothing yet, and so needs its heading. */
  readonly empty: boolean;
}

export interface RecordWriter {
  /** The values of all the columns, an array's one after another. */
  write(values: readonly Value[]): void;
  close?(): void;
}

/** The items of an intermediate report file. */
export function outputCells({ columns }: OutputPlan): Cell[] {
  return layOutCells(columns);
}

/** What the file is built with, if it is new. */
export function outputAttributes(output: OutputPlan): FileAttributes {
  const plain = { cctl: false, code: 0 };
  if (output.type === 'IRF') {
    return { ...plain, recordBytes: rowBytes(outputCells(output)), format: 'F', ascii: false, code: FILE_CODES.ROUTI };
  }
  if (!output.format) return { ...plain, recordBytes: textRecordBytes(output), format: 'V', ascii: true };
  const ascii = output.format.elements.every(({ storage }) => 'XUZ'.includes(storage.type));
  return { ...plain, recordBytes: output.format.recordBytes, format: 'F', ascii };
}

/** `close` gives the number of records, not counting any heading. */
export function openOutputFile(
  output: OutputPlan,
  file: FileSink,
  layout: LayoutValues,
): { write(): void; close(): number } {
  const evaluators = output.columns.flatMap(({ name, values }) => values.map((value) => layout.value(value, name)));
  const writer = recordWriter(output, file, layout);
  let records = 0;
  return {
    write: () => {
      writer.write(evaluators.map((evaluate) => evaluate()));
      records++;
    },
    close: () => {
      writer.close?.();
      return records;
    },
  };
}

function recordWriter(output: OutputPlan, file: FileSink, layout: LayoutValues): RecordWriter {
  if (output.type === 'IRF') return intermediateWriter(outputCells(output), file);
  return output.format ? dictionaryWriter(output.columns, output.format, file.sink, layout) : textWriter(output, file);
}

function intermediateWriter(cells: readonly Cell[], { sink, empty }: FileSink): RecordWriter {
  const record = new Uint8Array(rowBytes(cells));
  const view = viewOf(record);
  const places = cells.flatMap(({ type, offset, elements = 1 }) =>
    Array.from({ length: elements }, (_, element) => ({
      write: cellWriter(type),
      at: offset + element * cellBytes(type),
    })),
  );
  if (empty) for (const heading of irfHeader(cells)) sink.put(heading, 0, heading.length);
  return {
    write(values) {
      for (const [index, { write, at }] of places.entries()) write(record, at, values[index] as Value);
      sink.put(record, 0, record.length, view);
    },
  };
}
