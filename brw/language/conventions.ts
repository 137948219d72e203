// How a site writes its dates, times and numbers.

/** What a site can choose. Masks are always written with a period and commas. */
export interface Conventions {
  readonly dateMask: string;
  readonly timeMask: string;
  readonly decimalPoint: string;
  readonly thousands: string;
  /** The characters that fill the field of a missing value, and of an error. */
  readonly noValueFill: string;
  readonly errorFill: string;
}

export const STANDARD_CONVENTIONS: Conventions = {
  dateMask: '0m/0d/yy',
  timeMask: '0h:0m',
  decimalPoint: '.',
  thousands: ',',
  noValueFill: ' ',
  errorFill: '*',
};
