// Intermediate report files, which other reports read.
import { type Value, viewOf } from '../../base/index.ts';
import { FILE_CODES } from '../../mpe/index.ts';
import { cellWriter, irfHeader, layOutCells, offsetsOf, rowBytes } from '../rows/index.ts';
import type { OutputTable, OutputTarget, OutputWriter, RowFormat } from './format.ts';

export const INTERMEDIATE_FORMAT: RowFormat = {
  title: 'Intermediate report file',
  help: 'IRF is an intermediate report file, which another report reads with >NAME as its Location.',
  appendable: true,
  listsItems: true,
  attributes({ columns }) {
    const recordBytes = rowBytes(layOutCells(columns));
    return { cctl: false, code: FILE_CODES.ROUTI, recordBytes, format: 'F', ascii: false };
  },
  open: intermediateWriter,
};

function intermediateWriter({ columns }: OutputTable, { sink, empty }: OutputTarget): OutputWriter {
  const cells = layOutCells(columns);
  const record = new Uint8Array(rowBytes(cells));
  const view = viewOf(record);
  const places = cells.flatMap((cell) => offsetsOf(cell).map((at) => ({ write: cellWriter(cell.type), at })));
  if (empty) for (const heading of irfHeader(cells)) sink.put(heading, 0, heading.length);
  return {
    write(values) {
      for (const [index, { write, at }] of places.entries()) write(record, at, values[index] as Value);
      sink.put(record, 0, record.length, view);
    },
  };
}
