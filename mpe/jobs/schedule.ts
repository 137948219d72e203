// STREAM's AT, DAY, DATE and IN.
import { readMpeDate } from '../../base/index.ts';
import type { Arguments, Field } from '../ci/index.ts';
import { integer, keyword, parseArguments, sequence, syntaxErrors, text } from '../ci/index.ts';
import { jobErrors } from './messages.ts';

const WEEKDAYS = ['SUNDAY', 'MONDAY', 'TUESDAY', 'WEDNESDAY', 'THURSDAY', 'FRIDAY', 'SATURDAY'];
const MINUTE_MS = 60_000;

type DayTest = (day: Date) => boolean;

/** Minutes since midnight. */
function timeOfDay(field: Field): number {
  const [, hour, minute = '0'] = /^([01]?\d|2[0-3])(?::([0-5]?\d))?$/.exec(text(field)) ?? [];
  if (hour === undefined) throw jobErrors.badTime();
  return Number(hour) * 60 + Number(minute);
}

function dayTest(field: Field): DayTest {
  const word = text(field).toUpperCase();
  const weekday = WEEKDAYS.findIndex((name) => word.length >= 3 && name.startsWith(word));
  if (weekday >= 0) return (day) => day.getDay() === weekday;
  const number = /^-?\d\d?$/.test(word) ? Number(word) : 0;
  if (number === 0 || Math.abs(number) > 31) throw jobErrors.badDay();
  const daysIn = (day: Date): number => new Date(day.getFullYear(), day.getMonth() + 1, 0).getDate();
  return (day) => day.getDate() === (number > 0 ? number : daysIn(day) + 1 + number);
}

/** A year of four digits must begin with 1 or 2. */
function calendarDate(field: Field): Date {
  const date = readMpeDate(text(field));
  if (!date || /\/[^12]\d{3}$/.test(text(field))) throw jobErrors.badDate();
  return date;
}

export const SCHEDULE_PARAMETERS = {
  at: keyword(
    timeOfDay,
    'The time of day, hh:mm. An earlier one means tomorrow. The present minute means at once, but in a job tomorrow.',
  ),
  day: keyword(dayTest, 'A day of the week (MON), of the month (15), or from its end (-1 is the last).'),
  date: keyword(calendarDate, 'The date, mm/dd/yy.'),
  in: keyword(sequence(integer(0, 999), integer(0, 999), integer(0, 999)), 'After so many days,hours,minutes.'),
};

export type Schedule = Partial<Arguments<typeof SCHEDULE_PARAMETERS>>;

/** Reads `AT=22:00;DAY=FRI`. */
export function parseSchedule(options: string): Schedule {
  const schedule = parseArguments(SCHEDULE_PARAMETERS, { text: `;${options}`, column: 0 });
  checkCombination(schedule);
  return schedule;
}

function checkCombination({ at, day, date, in: delay }: Schedule): void {
  if (day && date) throw syntaxErrors.conflict(['DAY', 'DATE']);
  if (delay && (day || date || at !== undefined)) throw syntaxErrors.conflict(['IN', 'AT, DAY and DATE']);
}

/** How long IN asks to wait. */
export function delayMs({ in: delay }: Schedule): number | undefined {
  const [days = 0, hours = 0, minutes = 0] = delay ?? [];
  return delay && ((days * 24 + hours) * 60 + minutes) * MINUTE_MS;
}

/** When the job is to start; undefined for now. Without AT, a day or date keeps the present time of day. */
export function dueTime(schedule: Schedule, now: Date, streamsItself = false): Date | undefined {
  checkCombination(schedule);
  const { at, day, date } = schedule;
  const delay = delayMs(schedule);
  if (delay !== undefined) return new Date(now.getTime() + delay);
  if (at === undefined && !day && !date) return undefined;
  const minutes = at ?? now.getHours() * 60 + now.getMinutes();
  const on = (base: Date, later = 0): Date =>
    new Date(base.getFullYear(), base.getMonth(), base.getDate() + later, 0, minutes);
  const isPast = (time: Date): boolean => time.getTime() + MINUTE_MS <= now.getTime();
  if (date) {
    if (isPast(on(date))) throw jobErrors.past();
    return on(date);
  }
  // Deviation: for a job that streams itself with AT= or DAY=, the present minute counts as past, so that it does not
  // run again at once.
  let later = (streamsItself ? on(now) <= now : isPast(on(now))) ? 1 : 0;
  while (day && !day(on(now, later))) later++;
  return on(now, later);
}
