export { type SampleLine, sampleLayout } from './layout-sample.ts';
export { ReportError, RUN_ERRORS } from './messages.ts';
export { FORM_FEED } from './print-file.ts';
export { type Run, type RunResult, runReport } from './run.ts';
export { listStatistics } from './statistics.ts';
export type { SourceRecords } from './stored-reader.ts';
