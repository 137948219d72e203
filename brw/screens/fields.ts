// Kinds of field that several screens share, and how their text becomes a specification's values.

import { upshift } from '../../base/text.ts';
import { choice, type FieldType, gridName, type Values } from '../../forms/form.ts';
import { isName } from '../../mpe/files/names.ts';

export const NAME = { width: 20, type: upshift } as const;
export const FILE_NAME = { width: 35, type: upshift } as const;
export const MARK = { width: 1, type: choice('X') } as const;
export const VALUE_TYPE = { width: 1, type: choice('N', 'I', 'R', 'S', 'D', 'T') } as const;
export const TYPE_LEGEND = 'N number, I integer, R real, S string, D date, T time';

export const PRECISION = {
  width: 3,
  type: upshift,
  help:
    'Rounds a number: a power of ten, then R to the nearest, T toward zero, C up or F down. -2R gives hundredths; ' +
    '3C goes up to the next thousand.',
} as const;

export const COLUMN_CALCULATION = {
  label: 'ColCalc',
  width: 9,
  type: upshift,
  help:
    'Prints TOTAL, AVG, MIN, MAX or COUNT of the item, or with CALC works a layout item out afresh from this ' +
    "lineset's figures. Two levels may follow: where to start again, and where to take the values. TOTAL 1,2 " +
    'starts again at each level 1 break and adds one value for each level 2 break. R is the report, P the page.',
} as const;

/** A password, account or other MPE name. */
export const mpeName: FieldType = (text) =>
  isName(text) ? upshift(text) : { mustBe: '1 to 8 letters or digits, with a letter first' };

const STARS = '********';

/** A password that has been stored is not shown again. */
export function starred(password: string | undefined): string {
  return password ? STARS : '';
}

/** The password in a field that `starred` filled: `old` if the stars are untouched, else what was typed over them. */
export function unstarred(text: string | undefined, old: string | undefined): string {
  return text === STARS ? (old ?? '') : (text ?? '').replace(/\*+$/, '');
}

export function numberIn(text: string | undefined): number | undefined {
  return text ? Number(text) : undefined;
}

/** The fields of one row of a grid, by the names of their columns. */
export function rowOf(values: Values, row: number, columns: object): Values {
  const own: Record<string, string> = {};
  for (const column in columns) {
    const value = values[gridName(column, row)];
    if (value !== undefined) own[column] = value;
  }
  return own;
}

/** A part of a specification as the fields of the same names show it: `X` for true, blank for false or absent. */
export function fieldsOf(part: object | undefined, suffix = ''): Values {
  return addFields({}, part ?? {}, (key) => key + suffix);
}

/** The fields of a grid that shows these parts, one to a row, after the form's `others`. */
export function gridOf(parts: readonly object[], others: Record<string, string> = {}): Values {
  for (const [row, part] of parts.entries()) addFields(others, part, (key) => gridName(key, row));
  return others;
}

function addFields(fields: Record<string, string>, part: object, nameOf: (key: string) => string): Values {
  for (const key in part) {
    const value = (part as Record<string, unknown>)[key];
    if (typeof value !== 'object')
      fields[nameOf(key)] = value === true ? 'X' : value === false ? '' : String(value ?? '');
  }
  return fields;
}

/** The indexes of the grid's rows in which `column` is filled in. */
export function filledRows(values: Values, column: string, count: number): number[] {
  return Array.from({ length: count }, (_, index) => index).filter((index) => values[gridName(column, index)]?.trim());
}
