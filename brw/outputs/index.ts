export type { OutputTarget, OutputWriter, Sink } from './format.ts';
export { OUTPUT_TYPES, ROW_FORMATS } from './formats.ts';
