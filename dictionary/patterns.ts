// The patterns by which a dictionary describes a stored date or time, such as `yymmdd` or `hh:mm`.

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
