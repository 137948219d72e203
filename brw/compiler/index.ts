export { type Analysis, analyse } from './analysis.ts';
export { type Compilation, compile } from './compile.ts';
export { decodeExecutionFile, ExecutionFileError, encodeExecutionFile } from './execution-file.ts';
export { type CheckedLayout, checkLayout } from './layout.ts';
export type { Placement } from './layout-values.ts';
export { compileListing, listProblems } from './listing.ts';
export type { TableItem } from './projection.ts';
