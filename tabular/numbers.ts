// Numbers as spreadsheets spell them: 1,234.50, 1.234,50 €, ($12.00), 12-, 1.25E+03.
import type { DecimalMark } from './options.ts';

const MAX_LENGTH = 600;
const CURRENCY = /R\$|\p{Sc}|EUR|USD|GBP|CHF|CAD|AUD|JPY|SEK|NOK|DKK|PLN|CZK|kr\.?|zł|Kč/u;
const SIGNED = /^(?:\((.*)\)|-(.*)|(.*)-|\+?(.*))$/;

/** Thousands come in threes, or in India's twos before the last three. */
const BODIES: Readonly<Record<DecimalMark, RegExp>> = {
  '.': /^(\d*|[1-9]\d{0,2}(?:[, '’]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?(?:E([+-]?\d{1,4}))?$/i,
  ',': /^(\d*|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,(\d*))?(?:E([+-]?\d{1,4}))?$/i,
};

export interface Figure {
  readonly sign: '' | '+' | '-';
  /** The digits before and after the decimal mark. */
  readonly whole: string;
  readonly fraction: string;
  readonly exponent: number | undefined;
  readonly currency: string | undefined;
}

/** Undefined if the text is no number with this decimal mark. */
export function readFigure(text: string, mark: DecimalMark): Figure | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const spaced = text.replace(/\s/g, ' ').replace('\u2212', '-').trim();
  const currency = CURRENCY.exec(spaced)?.[0];
  if (currency && /\d/.test(spaced.split(currency, 1).join()) && /\d/.test(spaced.slice(spaced.indexOf(currency)))) {
    return undefined;
  }
  const bare = currency ? spaced.replace(currency, '').trim() : spaced;
  // Excel's accounting format shows zero as a dash beside the currency.
  if (currency && bare === '-') return { sign: '', whole: '0', fraction: '', exponent: undefined, currency };
  const [, bracketed, leading, trailing, positive] = SIGNED.exec(bare) ?? [];
  const body = BODIES[mark].exec((bracketed ?? leading ?? trailing ?? positive ?? '').trim());
  const [, grouped = '', fraction = '', exponent] = body ?? [];
  if (grouped === '' && fraction === '') return undefined;
  const sign = positive === undefined ? '-' : bare.startsWith('+') ? '+' : '';
  const whole = grouped.replace(/\D/g, '');
  return { sign, whole, fraction, exponent: exponent === undefined ? undefined : Number(exponent), currency };
}

/** As `-1234.5E3`. */
export function plainFigure({ sign, whole, fraction, exponent }: Figure): string {
  return `${sign}${whole}${fraction && `.${fraction}`}${exponent === undefined ? '' : `E${exponent}`}`;
}

/** A spreadsheet saves a number of twelve digits or more as 1.23457E+11, and the other digits are gone. */
export function hasLostDigits({ whole, fraction, exponent = 0 }: Figure): boolean {
  return exponent > fraction.length && whole.length + exponent >= 12;
}

export const hasMark = (text: string): boolean => text.includes('.') || text.includes(',');
