export { LineDriver } from './driver.ts';
export type { Line } from './line.ts';
export { defineSoftkey, isControl, SHOW_LABELS } from './sequences.ts';
export type { BreakKey, CommandPlace, ReadRequest, ReadResult, Tty, TtyMode } from './tty.ts';
