// Kinds of field that several screens share, and how their text becomes a specification's values.
import { upshift } from '../../base/index.ts';
import { choice, type Field, type FieldType, gridName, type Values } from '../../forms/index.ts';
import { isName } from '../../mpe/index.ts';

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
  return Object.fromEntries(Object.keys(columns).map((column) => [column, values[gridName(column, row)] ?? '']));
}

/** A part of a specification as the fields of the same names show it: `X` for true, blank for false or absent. */
export function fieldsOf(part: object = {}, suffix = ''): Values {
  const shown = (value: unknown): string => (value === true ? 'X' : value === false ? '' : String(value ?? ''));
  const simple = Object.entries(part).filter(([, value]) => typeof value !== 'object');
  return Object.fromEntries(simple.map(([key, value]) => [key + suffix, shown(value)]));
}

/** The fields of a grid that shows these parts, one to a row. */
export function gridOf(parts: readonly object[]): Values {
  return Object.assign({}, ...parts.map((part, row) => fieldsOf(part, `.${row}`)));
}

/** Fields that stand one below the other, from this place down. */
export function stacked<Name extends string>(
  row: number,
  col: number,
  fields: Record<Name, Omit<Field, 'row' | 'col'>>,
): Record<Name, Field> {
  const placed = Object.entries<object>(fields).map(([name, field], index) => [
    name,
    { ...field, row: row + index, col },
  ]);
  return Object.fromEntries(placed);
}

/** The indexes of the grid's rows in which `column` is filled in. */
export function filledRows(values: Values, column: string, count: number): number[] {
  return Array.from({ length: count }, (_, index) => index).filter((index) => values[gridName(column, index)]?.trim());
}
