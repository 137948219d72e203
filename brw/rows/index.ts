export type { Cell } from './cells.ts';
export { cellBytes, cellReader, cellWriter, layOutCells, offsetsOf, rowBytes, writeWholeCell } from './cells.ts';
export { irfHeader, readIrfItems, recordsBeforeRows } from './intermediate.ts';
