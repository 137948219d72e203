// Dates and times as people spell them: 1991-06-01, 6/1/91, 01.06.1991, 1-Jun-91, June 1st, 1991, 4:22 PM.
import { dateOfDigits, timeOf } from '../base/index.ts';
import type { DateOrder } from './options.ts';

export const DATE_ORDERS: readonly DateOrder[] = ['mdy', 'dmy', 'ymd'];

const MAX_LENGTH = 60;
/** In English, German, French and Spanish, without accents. Three letters or more of a name stand for it. */
const MONTHS = [
  'january januar janvier enero',
  'february februar fevrier febrero',
  'march marz mrz mars marzo',
  'april avril abril',
  'may mai mayo',
  'june juni juin junio',
  'july juli juillet julio',
  'august aout agosto',
  'september septembre septiembre',
  'october oktober octobre octubre',
  'november novembre noviembre',
  'december dezember decembre diciembre',
].map((names) => names.split(' '));

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/;
const TIME_OF_DAY = /(?:t|,? +)(\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]m)?) ?(?:z|utc|[+-]\d\d:?\d\d)?$/;
const TIME = /^(\d\d?):(\d\d)(?::(\d\d)(?:[.,]0+)?)?(?: ?([ap])\.?m\.?)?$/;
const PARTS = /^(\d+|[a-z]+)[-/., ]+(\d+|[a-z]+)(?:[-/., ]+(\d+))?\.?$/;

export interface SpelledDate {
  /** The date as YYYYMMDD, by each order in which it is one. */
  readonly readings: Partial<Record<DateOrder, number>>;
  /** Its parts are all numbers and the first is no full year, so the file's order applies. */
  readonly ordered: boolean;
  readonly shortYear: boolean;
  /** It names only a month, and reads as the first of it. */
  readonly monthOnly: boolean;
  /** A time other than midnight follows it. */
  readonly timed: boolean;
}

const plain = (text: string): string =>
  text.normalize('NFD').replace(/\p{M}/gu, '').replace(/\s+/g, ' ').trim().toLowerCase();

function monthNumber(word: string): number {
  if (/^\d\d?$/.test(word)) return Number(word);
  const named = (names: string[]): boolean => word.length >= 3 && names.some((name) => name.startsWith(word));
  return MONTHS.filter(named).length === 1 ? MONTHS.findIndex(named) + 1 : 0;
}

function dateFrom(year = '', month = '', day = ''): number | undefined {
  if (!/^(\d\d){1,2}$/.test(year) || !/^\d\d?$/.test(day)) return undefined;
  const date = dateOfDigits(year, monthNumber(month), Number(day), true);
  return typeof date === 'number' ? date : undefined;
}

function readingsOf([first = '', second = '', third]: readonly (string | undefined)[]): SpelledDate['readings'] {
  const always = (date?: number): SpelledDate['readings'] => ({ dmy: date, mdy: date, ymd: date });
  if (first.length === 4 && /\d/.test(first)) return always(dateFrom(first, second, third ?? '1'));
  if (third === undefined) return always(second.length === 4 ? dateFrom(second, first, '1') : undefined);
  if (/[a-z]/.test(first)) return always(dateFrom(third, first, second));
  const [dmy, ymd] = [dateFrom(third, second, first), dateFrom(first, second, third)];
  if (/[a-z]/.test(second)) return { dmy, mdy: dmy, ymd: ymd ?? dmy };
  return { dmy, mdy: dateFrom(third, first, second), ymd };
}

/** Undefined if it is a date in no order. */
export function readSpelledDate(text: string): SpelledDate | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const whole = plain(text).replace(WEEKDAY, '');
  const time = TIME_OF_DAY.exec(whole);
  const day = whole
    .slice(0, time?.index)
    .replace(/(?<=\d)(?:st|nd|rd|th)\b| (?:of|de)\b/g, '')
    .replace(/^(\d\d?)([a-z]{3})(\d+)$/, '$1 $2 $3');
  const parts = (/^(\d{4})(\d\d)(\d\d)$/.exec(day) ?? PARTS.exec(day))?.slice(1);
  const readings = parts && readingsOf(parts);
  if (!readings || DATE_ORDERS.every((order) => readings[order] === undefined)) return undefined;
  return {
    readings,
    ordered: /^\d\d?[-/., ]+\d+[-/., ]+\d/.test(day),
    shortYear: !/\d{4}/.test(day),
    monthOnly: parts[2] === undefined,
    timed: time !== null && readSpelledTime(time[1] as string) !== 0,
  };
}

/** In seconds from midnight. */
export function readSpelledTime(text: string): number | undefined {
  const [, hours, minutes, seconds = '0', half] = (text.length <= MAX_LENGTH && TIME.exec(plain(text))) || [];
  if (hours === undefined || (half && Number(hours) > 12)) return undefined;
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  const time = timeOf(hour, Number(minutes), Number(seconds));
  return typeof time === 'number' ? time : undefined;
}
