export { describeSources } from './catalogue.ts';
export { describeIntermediate, INTERMEDIATE_FILE } from './intermediate-header.ts';
export { openSources, sourceRecords } from './kinds.ts';
export { checkLayouts } from './layout-check.ts';
export { sourceRefusals } from './messages.ts';
