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
