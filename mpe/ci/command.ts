// One row of the command table. The same row serves the parser, HELP and docs/reference/commands.md.
import type { Capability } from '../accounts/index.ts';
import type { Process } from '../process/index.ts';
import type { Invocation } from './invocation.ts';
import { type Arguments, type Field, type Parameters, parseArguments } from './syntax/index.ts';

/** `program`: given through a running program, as with EDITOR's `:` prefix. */
export type Place = 'session' | 'job' | 'program' | 'break';

interface Description {
  readonly name: string;
  /** One sentence. */
  readonly summary: string;
  readonly syntax: string;
  readonly operation: string;
  readonly example: string;
  /** Any one of these capabilities will do. */
  readonly needs?: readonly Capability[];
  readonly refusedIn?: readonly Place[];
  /** `<` and `>` are part of its text, and do not redirect. */
  readonly neverRedirects?: boolean;
  /** Its line is not substituted beforehand. A `block` command is executed even among skipped lines. */
  readonly verbatim?: 'block' | 'remark';
  /** MPE's keywords for it that are refused by name, in upper case. */
  readonly unsupported?: readonly string[];
}

interface Definition<Declared extends Parameters> extends Description {
  readonly params: Declared;
  /** Throws a HostError to fail. One with a CIWARN number ends the command with a warning. */
  run(args: Arguments<Declared>, process: Process, ci: Invocation): Promise<void> | void;
}

export interface Command extends Description {
  readonly params: Parameters;
  /** `line` is what follows the command's name. */
  execute(line: Field, process: Process, ci: Invocation): Promise<void> | void;
}

export function command<Declared extends Parameters>({ run, ...row }: Definition<Declared>): Command {
  return {
    ...row,
    execute: (line, process, ci) => run(parseArguments(row.params, line, row.unsupported), process, ci),
  };
}
