/** A number from one of HP's catalogues. Messages of our own carry none. */
interface MessageNumber {
  readonly catalogue: 'CIERR' | 'CIWARN' | 'FSERR';
  readonly number: number;
}

export interface ErrorDetail {
  readonly id?: MessageNumber;
  /** Printed first, as MPE prints a file system error above the command's own. */
  readonly cause?: HostError;
  /** Where the caret goes: an index into the command line. */
  readonly column?: number;
}

/** A failure that the user can understand and mend. Anything else that is thrown is a fault of ours. */
export class HostError extends Error {
  readonly text: string;
  readonly detail: ErrorDetail;

  constructor(text: string, detail: ErrorDetail = {}) {
    const gap = detail.id?.catalogue === 'FSERR' ? '  ' : ' ';
    const line = detail.id ? `${text}${gap}(${detail.id.catalogue} ${detail.id.number})` : text;
    super(detail.cause ? `${detail.cause.message}\n${line}` : line);
    this.text = text;
    this.detail = detail;
  }

  /** The same error, with a cause or a caret. */
  with(detail: ErrorDetail): HostError {
    return new HostError(this.text, { ...this.detail, ...detail });
  }
}

function catalogue(name: MessageNumber['catalogue']): (number: number, text: string) => HostError {
  return (number, text) => new HostError(text, { id: { catalogue: name, number } });
}

export const cierr = catalogue('CIERR');
export const ciwarn = catalogue('CIWARN');
export const fserr = catalogue('FSERR');

/** Runs `work`. If that fails with a HostError, throws `failure` with it as the cause. */
export async function failingAs<Result>(failure: HostError, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof HostError ? failure.with({ cause: error }) : error;
  }
}
/** A message of ours, which has no number. */
export const own = (text: string): HostError => new HostError(text);
