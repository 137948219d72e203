// The names of a job control word's values: OK, WARN, FATAL and SYSTEM, with an offset as in WARN3.
import { Jcw } from '../../process/variables.ts';

export const MAX_JCW = 0xffff;

export function jcwValue(name: string): number | undefined {
  const [, level, offset] = /^(OK|WARN|FATAL|SYSTEM)(\d*)$/.exec(name) ?? [];
  return level ? Jcw[level as keyof typeof Jcw] + Number(offset) : undefined;
}

/** As SHOWJCW prints it. */
export function jcwText(value: number): string {
  const [level, base] = Object.entries(Jcw).findLast(([, lowest]) => value >= lowest) ?? ['OK', 0];
  return base === 0 ? String(value) : `${level}${value - base || ''}`;
}
