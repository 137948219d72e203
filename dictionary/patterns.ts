// The patterns by which a dictionary describes a stored date or time, such as `yymmdd` or `hh:mm`.

import { dayOf, dayOfYear, hourOf, minuteOf, monthOf, secondOf, type ValueType, yearOf } from '../base/index.ts';

/** A run of one letter, which stands for that many digits. */
export interface PatternField {
  readonly letter: string;
  readonly at: number;
  readonly digits: number;
}

const FIELD_SETS = {
  date: ['dd mm yy', 'dd mm yyyy', 'ddd yy', 'ddd yyyy', 'mm yy', 'mm yyyy'],
  time: ['hh mm', 'hh mm ss'],
};

export function patternFields(pattern: string): PatternField[] {
  return [...pattern.matchAll(/([a-z])\1*/g)].map(({ 0: run, index }) => ({
    letter: run.charAt(0),
    at: index,
    digits: run.length,
  }));
}

export function isPattern(kind: 'date' | 'time', pattern: string): boolean {
  const runs = patternFields(pattern).map(({ letter, digits }) => letter.repeat(digits));
  return /^[a-z/.: -]{1,12}$/.test(pattern) && FIELD_SETS[kind].includes(runs.sort().join(' '));
}

const PARTS: Readonly<Record<string, Record<string, (value: number) => number>>> = {
  D: { yy: yearOf, yyyy: yearOf, mm: monthOf, dd: dayOf, ddd: dayOfYear },
  T: { hh: hourOf, mm: minuteOf, ss: secondOf },
};

/** A date or a time in a pattern such as `yymmdd`. */
export function spelled(value: number, pattern: string, { kind }: ValueType): string {
  return pattern.replace(/([a-z])\1*/g, (run) =>
    String(PARTS[kind]?.[run]?.(value) ?? 0)
      .padStart(run.length, '0')
      .slice(-run.length),
  );
}
