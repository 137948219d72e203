import type { Process } from './process.ts';

interface InputMask {
  /** The line with `***` for each secret. */
  show(line: string): string;
}

/** A program in PUB.SYS. The same one runs at a terminal, in a job and in a script. */
export interface Program {
  /** Its file's name. */
  readonly name: string;
  /** Further names under which it is installed. */
  readonly aliases?: readonly string[];
  /** For HELP and the command reference. */
  readonly summary: string;
  readonly syntax: string;
  readonly operation: string;
  readonly example: string;
  /** The entry points that RUN may name. Any other is refused. */
  readonly entries?: readonly string[];
  /** The formal names of its $STDIN and $STDLIST, which file equations may redirect. */
  readonly formalFiles?: { readonly input: string; readonly output: string };
  /** On MPE its name is a command, which ends with END OF SUBSYSTEM. */
  readonly subsystem?: boolean;
  /**
   * Makes what hides this program's secrets in a listing or a transcript. It is shown each line that any program
   * reads, in order, since the same text may be typed into EDITOR.
   */
  inputMask?(): InputMask;
  /**
   * Keep this to `(await import('./x.ts')).run(process)`, so that unused programs cost nothing at start.
   * Throwing a HostError prints it and ends the program in an error state.
   */
  run(process: Process): Promise<void>;
}
