// Gregorian dates, held as the number YYYYMMDD, and times of day, held as seconds.
import { INVALID_VALUE, OVERFLOW, type Value } from './value.ts';

export const SECONDS_A_DAY = 86_400;
const MILLISECONDS_A_DAY = 1000 * SECONDS_A_DAY;
const LAST_YEAR = 9999;
/** The calendar repeats after this many years. Adding them keeps `Date` from taking the years 0 to 99 for 19xx. */
const CYCLE = 400;
const MONTH_DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export const yearOf = (date: number): number => (date / 10_000) | 0;
export const monthOf = (date: number): number => ((date / 100) | 0) % 100;
export const dayOf = (date: number): number => date % 100;
export const hourOf = (time: number): number => (time / 3600) | 0;
export const minuteOf = (time: number): number => ((time / 60) | 0) % 60;
export const secondOf = (time: number): number => time % 60;

function daysInMonth(year: number, month: number): number {
  const leap = month === 2 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return leap ? 29 : (MONTH_DAYS[month - 1] ?? 0);
}

/** INVALID_VALUE if there is no such day. */
export function dateOf(year: number, month: number, day: number): Value {
  const valid = year >= 1 && year <= LAST_YEAR && day >= 1 && day <= daysInMonth(year, month);
  return valid ? year * 10_000 + month * 100 + day : INVALID_VALUE;
}

/** INVALID_VALUE if there is no such time. */
export function timeOf(hour: number, minute: number, second: number): Value {
  const valid = Math.min(hour, minute, second) >= 0 && hour < 24 && minute < 60 && second < 60;
  return valid ? hour * 3600 + minute * 60 + second : INVALID_VALUE;
}

/** The year that two digits stand for. Communicator e3000 MPE/iX 6.0 Express 1, "ALLBASE/BRW JCWs for Year 2000". */
export function fullYear(twoDigits: number, centuryRounding: boolean): number {
  return twoDigits + (centuryRounding && twoDigits < 50 ? 2000 : 1900);
}

/** The date whose parts are written so. A year of one or two digits is a short one, and one of three is none. */
export function dateOfDigits(year: string, month: number, day: number, centuryRounding: boolean): Value {
  if (year.length === 3) return INVALID_VALUE;
  return dateOf(year.length === 4 ? Number(year) : fullYear(Number(year), centuryRounding), month, day);
}

/** The local midnight that begins the day `mm/dd/yy` or `mm/dd/yyyy`, as MPE's commands take it. */
export function readMpeDate(text: string): Date | undefined {
  const [month = 0, day = 0, typed = 0] = /^(\d\d?)\/(\d\d?)\/(\d\d|\d{4})$/.exec(text)?.slice(1).map(Number) ?? [];
  const year = typed < 100 ? fullYear(typed, true) : typed;
  return dateOf(year, month, day) === INVALID_VALUE ? undefined : new Date(year, month - 1, day);
}

/** Counts days from an origin that was a Thursday. */
export function dayNumber(date: number): number {
  return Date.UTC(yearOf(date) + CYCLE, monthOf(date) - 1, dayOf(date)) / MILLISECONDS_A_DAY;
}

function dateOfDay(day: number): number {
  const moment = new Date(day * MILLISECONDS_A_DAY);
  return (moment.getUTCFullYear() - CYCLE) * 10_000 + (moment.getUTCMonth() + 1) * 100 + moment.getUTCDate();
}

/** From 1, Monday, to 7. */
export function dayOfWeek(date: number): number {
  return (((dayNumber(date) % 7) + 10) % 7) + 1;
}

export function dayOfYear(date: number): number {
  return dayNumber(date) - dayNumber(yearOf(date) * 10_000 + 101) + 1;
}

/** The ISO 8601 week, which belongs to the year of its Thursday. */
export function weekOf(date: number): number {
  return Math.ceil(dayOfYear(dateOfDay(dayNumber(date) - dayOfWeek(date) + 4)) / 7);
}

export function addDays(date: number, days: number): Value {
  const later = dateOfDay(dayNumber(date) + days);
  return yearOf(later) >= 1 && yearOf(later) <= LAST_YEAR ? later : OVERFLOW;
}

/** A day that the new month lacks becomes its last. */
export function addMonths(date: number, months: number): Value {
  const count = yearOf(date) * 12 + monthOf(date) - 1 + months;
  const [year, month] = [Math.floor(count / 12), (count % 12) + 1];
  if (year < 1 || year > LAST_YEAR) return OVERFLOW;
  return dateOf(year, month, Math.min(dayOf(date), daysInMonth(year, month)));
}

/** The whole months from `earlier` to `later`; negative if they are the other way round. */
export function monthsBetween(later: number, earlier: number): number {
  if (later < earlier) return 0 - monthsBetween(earlier, later);
  const months = (yearOf(later) - yearOf(earlier)) * 12 + monthOf(later) - monthOf(earlier);
  return (addMonths(earlier, months) as number) > later ? months - 1 : months;
}
