import { distance } from 'fastest-levenshtein';

/** A place in a specification, such as `['tables', 0, 'condition']`. */
export type Path = readonly (string | number)[];

/** Something wrong with a specification. An error stops the compile; a warning does not. */
export interface Problem {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly path: Path;
  /** The offending stretch of the text at `path`, counted in characters from 0. */
  readonly span?: { readonly start: number; readonly end: number };
}

/** A fault in a source text. Lines count from 1. */
export interface LineFault {
  readonly line: number;
  readonly message: string;
}

/** A specification or dictionary source that cannot be read. The message has one line for each fault. */
export class SourceError extends Error {
  readonly faults: readonly LineFault[];

  constructor(faults: readonly LineFault[]) {
    super(faults.map(({ line, message }) => `Line ${line}: ${message}`).join('\n'));
    this.faults = faults;
  }
}

/** `; did you mean X?` for the known word nearest to `word`, or nothing if none is near. */
export function suggestion(word: string, known: Iterable<string>): string {
  let nearest = '';
  let least = Math.max(2, Math.floor(word.length / 3)) + 1;
  for (const candidate of known) {
    const steps = distance(word.toUpperCase(), candidate.toUpperCase());
    if (steps < least && steps < word.length) [nearest, least] = [candidate, steps];
  }
  return nearest && `; did you mean ${nearest}?`;
}
