export { roman8Bytes } from './bytes.ts';
export { LineDriver } from './driver.ts';
export type { Line } from './line.ts';
export type { Tty } from './tty.ts';
