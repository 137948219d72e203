/** The words that a command answers to. */
export interface CommandName {
  readonly name: string;
  /** The shortest start of the name that will do. Absent, the name must be typed in full. */
  readonly short?: string;
  /** Other words for it, which cannot be shortened. */
  readonly aliases?: readonly string[];
}

/** A row of a subsystem's table of commands. `Operands` is what the subsystem makes of the rest of the line. */
export interface SubsystemCommand<Session, Operands> extends CommandName {
  run(session: Session, operands: Operands): Promise<void> | void;
}

/** The command that a word in upper case stands for. Where a short form fits two, the earlier row has it. */
export function findCommand<Row extends CommandName>(commands: readonly Row[], word: string): Row | undefined {
  return commands.find(
    ({ name, short = name, aliases }) => (word.startsWith(short) && name.startsWith(word)) || aliases?.includes(word),
  );
}
