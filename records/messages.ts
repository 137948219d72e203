import { HostError } from '../base/index.ts';

const quoted = (text: string): string => `"${text.length > 40 ? `${text.slice(0, 37)}...` : text}"`;

/** Why a value does not fit an item. Whoever catches one adds which item, and where. */
export const itemErrors = {
  notNumber: (text: string) => new HostError(`${quoted(text)} is not a number.`),
  tooPrecise: (text: string, decimals: number) =>
    new HostError(
      `${quoted(text)} ${decimals === 0 ? 'is not a whole number' : `has more decimal places than the item's ${decimals}`}.`,
    ),
  outOfRange: (text: string, type: string, [least, greatest]: readonly string[]) =>
    new HostError(`${quoted(text)} does not fit ${type}, which holds ${least} to ${greatest}.`),
  beyondReal: (text: string, type: string) => new HostError(`${quoted(text)} is too large or too small for ${type}.`),
  tooLong: (text: string, length: number, limit: number) =>
    new HostError(`${quoted(text)} has ${length} characters, but the item holds ${limit}.`),
  notRoman8: (text: string, character: string) =>
    new HostError(`${quoted(text)} holds "${character}", which Roman-8 lacks.`),
};

export class WorkLimitError extends HostError {
  readonly limitBytes: number;

  constructor(limitBytes: number) {
    super(`The work files would pass their limit of ${Math.ceil(limitBytes / 2 ** 20)} MB`);
    this.limitBytes = limitBytes;
  }
}

export const workErrors = {
  discFull: () => new HostError('The disc is too full for the work files of this report'),
  notKept: ({ code, message }: NodeJS.ErrnoException) =>
    new HostError(`A work file cannot be kept on disc: ${code ?? message}`),
};
