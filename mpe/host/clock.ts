/** The host's time of day. It runs at the real rate, from any starting point. */
export function startClock(start?: Date): { now(): Date } {
  const offset = start ? start.getTime() - Date.now() : 0;
  return { now: () => new Date(Date.now() + offset) };
}

/** Gives the milliseconds since it was made. Durations are measured so, since the time of day can be put back. */
export function stopwatch(): () => number {
  const start = performance.now();
  return () => performance.now() - start;
}

export const DAY_NAMES = ['SUN', 'MON', 'TUE', 'WED', 'THU', 'FRI', 'SAT'] as const;
const MONTH_NAMES = ['JAN', 'FEB', 'MAR', 'APR', 'MAY', 'JUN', 'JUL', 'AUG', 'SEP', 'OCT', 'NOV', 'DEC'] as const;

/** `FRI, MAR 14, 2003` */
export function formatDate(time: Date): string {
  const day = String(time.getDate()).padStart(2);
  return `${DAY_NAMES[time.getDay()]}, ${MONTH_NAMES[time.getMonth()]} ${day}, ${time.getFullYear()}`;
}

/** ` 9:05 AM` */
export function formatTime(time: Date): string {
  const hour = String(time.getHours() % 12 || 12).padStart(2);
  return `${hour}:${String(time.getMinutes()).padStart(2, '0')} ${time.getHours() < 12 ? 'AM' : 'PM'}`;
}

/** `FRI, MAR 14, 2003,  9:05 AM` */
export function formatDateTime(time: Date): string {
  return `${formatDate(time)}, ${formatTime(time)}`;
}

/** Each number's last two digits, as in `03/14/03`. */
export const twoDigits = (...parts: number[]): string[] => parts.map((part) => String(part % 100).padStart(2, '0'));

/** `20030314` */
export const dateDigits = (time: Date): string =>
  time.getFullYear() + twoDigits(time.getMonth() + 1, time.getDate()).join('');

/** `090500` */
export const timeDigits = (time: Date): string =>
  twoDigits(time.getHours(), time.getMinutes(), time.getSeconds()).join('');

/** `03/14/03` */
export const shortDate = (time: Date): string =>
  twoDigits(time.getMonth() + 1, time.getDate(), time.getFullYear()).join('/');
