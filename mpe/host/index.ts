export {
  DAY_NAMES,
  dateDigits,
  formatDate,
  formatDateTime,
  formatTime,
  shortDate,
  stopwatch,
  timeDigits,
  twoDigits,
} from './clock.ts';
export { Host, type HostChange, type HostSettings, hostPart, type Log, SILENT } from './host.ts';
export { LogonMemory, type Reservation, textBytes } from './memory.ts';
export { PRODUCT, packagePath } from './product.ts';
export { type Guesser, lineThrottle, type Throttle } from './throttle.ts';
export { TimeSlice } from './time-slice.ts';
