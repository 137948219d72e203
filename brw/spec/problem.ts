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
